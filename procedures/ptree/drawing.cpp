#include "procedures/ptree/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/strings.hpp"

namespace abduce::ptree {
namespace {

constexpr size_t literals_in_a_node = 24;
constexpr size_t members_in_a_model = 12;
constexpr size_t most_table_rows = 2000;

Trace::NodeId in_trace(NodeId node) { return Trace::NodeId{index(node)}; }

const char* sentence_for(Conclusion conclusion) {
  switch (conclusion) {
    case Conclusion::no_active_leaf: return "The P-tree has no active leaf: the query is not proved.";
    case Conclusion::successful: return "The P-tree has a successful leaf: the query is proved.";
    case Conclusion::consistent:
      return "The P-tree is consistent, and no leaf is successful: the query is not proved.";
    case Conclusion::all_checks_inconsistent:
      return "The P-tree is inconsistent, and so is every cross check: the query is proved.";
    case Conclusion::one_check_consistent: break;
  }
  return "One cross check is consistent, so an extension may block every active leaf: the query is not "
         "proved.";
}

}  // namespace

void Drawing::starts_p_tree() { start_tree({.title = "P-tree"}); }
void Drawing::starts_a_tree(Atom root) { start_tree({.bold = true, .title = "A-tree for " + text(root)}); }

void Drawing::start_tree(Trace::Box box) {
  if (!builder_.is_full()) box_ = trace().boxes.add(std::move(box));
}

/// One more than is shown, to tell whether there are more.
size_t Drawing::literals_wanted() const { return builder_.is_full() ? 0 : literals_in_a_node + 1; }

NodeId Drawing::grew(const std::vector<GroundLiteral>& goal, NodeId parent, RuleId rule) {
  trace().truncated = trace().truncated || builder_.is_full();
  if (builder_.is_full()) return none<NodeId>;
  Trace::Node node{.box = box_, .goal = false, .selected = goal.empty() || goal[0].negative() ? -1 : 0};
  for (size_t i = 0; i < goal.size(); ++i) {
    const std::string literal =
        i == literals_in_a_node
            ? "…"
            : text(goal[i].atom(), goal[i].negative() ? LiteralKind::negative : LiteralKind::positive);
    if (!goal[i].negative() || std::ranges::count(node.literals, literal) == 0)
      node.literals.push_back(literal);
  }
  if (node.literals.empty()) node.literals.emplace_back("□");
  if (parent == none<NodeId>) {
    const std::string sentence = fmt::format("The {} starts here.", trace().boxes[box_].title);
    return NodeId{index(builder_.grow(std::move(node), no_edge(), sentence))};
  }
  const ClauseId clause = program_.clause(rule);
  const Trace::NodeId id =
      builder_.grow(std::move(node), {.from = in_trace(parent), .clause = builder_.clause(clause)},
                    fmt::format("Resolve {} with {}.", text(program_.head(rule)), builder_.citation(clause)));
  trace().steps.back().rule = "resolve";
  return NodeId{index(id)};
}

void Drawing::has_no_rule(NodeId node, Atom selected) {
  mark_dead(node, Trace::Mark::failure, "dead", text(selected) + " has no clause, so this is a dead leaf.");
}

void Drawing::loops(NodeId node, Atom selected) {
  mark_dead(node, Trace::Mark::loop, "dead: loop",
            text(selected) + " is its own ancestor, so the branch is dead.");
}

void Drawing::is_inconsistent(const Leaf& leaf, const Model& w) {
  mark_failed(leaf, Trace::Mark::failure, w);
}

void Drawing::fails_to_refute(const Leaf& leaf, const Model& w, const Leaf& evidence, Atom against) {
  show_model(leaf, w);
  mark(leaf, Trace::Mark::failure, "failed", "nothing refutes " + set(evidence.atoms),
       fmt::format("{} is consistent with {}, which is evidence for {}", equation(leaf.atoms, w),
                   set(evidence.atoms), text(against)));
}

void Drawing::is_active(const Leaf& leaf, const Model& w) {
  show_model(leaf, w);
  mark(leaf, Trace::Mark::active, "active", "",
       equation(leaf.atoms, w) + " is consistent, and contradicts every leaf of the A-trees");
}

void Drawing::tested_evidence(const Leaf& evidence, const Model& w) {
  if (w.clash != none<Atom>) return mark_failed(evidence, Trace::Mark::closed, w);
  show_model(evidence, w);
  mark(evidence, Trace::Mark::active, "consistent", "", equation(evidence.atoms, w) + " is consistent");
}

void Drawing::is_successful(const Leaf& leaf) {
  mark(leaf, Trace::Mark::success, "successful", "",
       leaf.atoms.empty() ? "nothing is assumed" : "each of its A-trees is dead or failed");
}

void Drawing::tested_together(const std::vector<Atom>& active, const Model& w) {
  if (builder_.is_full()) return;
  start_tree({.title = "the active leaves together (definition 31)"});
  const bool clashes = w.clash != none<Atom>;
  builder_.grow(
      {.box = box_,
       .literals = {set(active)},
       .goal = false,
       .note = clashes ? "inconsistent: " + pair(w.clash) : "consistent, so the query is not proved",
       .detail = "W = " + set(w)},
      no_edge(),
      fmt::format("No leaf is successful. The active leaves together give {}, which is {}.",
                  equation(active, w), clashes ? "inconsistent" : "consistent"));
  trace().steps.back().rule = "together";
}

void Drawing::chose(const std::vector<const Leaf*>& chosen) {
  std::vector<std::string> sets;
  for (size_t i = 0; i < std::min(chosen.size(), literals_in_a_node); ++i)
    sets.push_back(set(chosen[i]->atoms));
  choice_ = joined(sets, " and ");
}

void Drawing::cross_checked(const std::vector<Atom>& others, const Model& w, const Leaf& evidence,
                            Atom clash) {
  if (trace().tables.empty())
    trace().tables.push_back(
        {"cross consistency checks", {"N", "F", "W(P ∪ N) ∪ F", "W(P ∪ N)", "evidence chosen"}});
  Trace::Table& table = trace().tables[0];
  trace().truncated = trace().truncated || table.rows.size() >= most_table_rows;
  if (table.rows.size() >= most_table_rows && clash != none<Atom>) return;
  const auto row = static_cast<int32_t>(table.rows.size());
  if (clash == none<Atom>) table.decisive = row;
  const std::string result = clash == none<Atom> ? "consistent" : "inconsistent: " + pair(clash);
  trace().steps.push_back(
      {.rule = "cross check",
       .sentence = fmt::format("{}{}, and with {} it is {}.",
                               choice_.empty() ? "" : "Against the active leaves, choose " + choice_ + ". ",
                               equation(others, w), set(evidence.atoms), result),
       .row = row});
  table.rows.push_back({set(others), set(evidence.atoms), result, set(w), std::exchange(choice_, "")});
}

void Drawing::passes_cross_check(const Leaf& evidence) {
  mark(evidence, Trace::Mark::active, "consistent", "", "it takes part in a consistent cross check");
}

void Drawing::concluded(Conclusion conclusion) {
  trace().steps.push_back({"verdict", sentence_for(conclusion)});
}

void Drawing::mark_dead(NodeId node, Trace::Mark sign, const char* note, const std::string& sentence) {
  if (node != none<NodeId>) builder_.mark(in_trace(node), sign, note, "dead", sentence);
}

void Drawing::mark(const Leaf& leaf, Trace::Mark sign, const std::string& status, const std::string& brief,
                   const std::string& reason) {
  if (leaf.node == none<NodeId> || trace().nodes[in_trace(leaf.node)].mark == sign) return;
  builder_.mark(in_trace(leaf.node), sign, brief.empty() ? status : status + ": " + brief, status,
                fmt::format("The leaf {} is {}: {}.", set(leaf.atoms), status, reason));
}

void Drawing::mark_failed(const Leaf& leaf, Trace::Mark sign, const Model& w) {
  show_model(leaf, w);
  mark(leaf, sign, "failed", pair(w.clash),
       fmt::format("{} holds both {}", equation(leaf.atoms, w), pair(w.clash)));
}

void Drawing::show_model(const Leaf& leaf, const Model& w) {
  if (leaf.node != none<NodeId>) trace().nodes[in_trace(leaf.node)].detail = "W = " + set(w);
}

/// The atoms first, and then the hypotheses, as Li has them. An inconsistent set goes as far as its clash.
std::string Drawing::set(const Model& w) const {
  std::vector<std::string> atoms;
  std::vector<std::string> hypotheses;
  bool is_cut = w.clash != none<Atom>;
  for (const Atom atom : program_.atoms()) {
    const Role role = source_.role_of(program_.term(atom));
    if (role == Role::query || role == Role::choice || w.truth[atom] == Truth::undefined) continue;
    if (atom != w.clash && atoms.size() + hypotheses.size() >= members_in_a_model) {
      is_cut = true;
      continue;
    }
    if (w.truth[atom] == Truth::yes || atom == w.clash) atoms.push_back(text(atom));
    if (w.truth[atom] == Truth::no) hypotheses.push_back(text(atom, LiteralKind::negative));
  }
  std::ranges::sort(atoms);
  std::ranges::sort(hypotheses);
  // An assumption and the hypothesis behind it read the same.
  std::erase_if(hypotheses, [&](const std::string& one) { return std::ranges::binary_search(atoms, one); });
  atoms.insert(atoms.end(), hypotheses.begin(), hypotheses.end());
  if (is_cut) atoms.emplace_back("…");
  return "{" + joined(atoms) + "}";
}

std::string Drawing::equation(const std::vector<Atom>& assumed, const Model& w) const {
  return fmt::format("W(P ∪ {}) = {}", set(assumed), set(w));
}

std::string Drawing::text(Atom atom, LiteralKind kind) const {
  return builder_.literal(kind, program_.term(atom));
}

std::string Drawing::pair(Atom atom) const {
  return text(atom) + " and " + text(atom, LiteralKind::negative);
}

std::string Drawing::set(const std::vector<Atom>& atoms) const {
  std::vector<std::string> texts;
  texts.reserve(atoms.size());
  for (const Atom atom : atoms) texts.push_back(text(atom, LiteralKind::negative));
  return "{" + joined(texts) + "}";
}

}  // namespace abduce::ptree
