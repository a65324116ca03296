#include "procedures/ptree/proof_tree.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "procedures/core/ancestors.hpp"

namespace abduce {
namespace {

constexpr size_t literals_in_a_node = 24;

class ProofTree {
 public:
  ProofTree(Program& source, const GroundProgram& program, Budget& budget, TraceBuilder* builder,
            Trace::BoxId box)
      : source_(source), program_(program), budget_(budget), builder_(builder), box_(box) {}

  std::vector<Leaf> grow(Atom root) {
    const RuleId only = program_.only_rule(root);
    if (source_.role_of(program_.term(root)) == Role::query && only != none<RuleId>) {
      open_.push_back({{}, none<CallId>, only});
    } else {
      open_.push_back({{.atoms = link(root, none<CallId>, end)}});
    }
    while (!open_.empty()) {
      budget_.step();
      const Branch next = open_.back();
      open_.pop_back();
      visit(next);
    }
    return std::move(leaves_);
  }

 private:
  static constexpr uint32_t end = UINT32_MAX;
  struct Link {
    Atom atom;
    CallId caller;
    uint32_t next;
  };
  /// Two lists that share their tails with other nodes'.
  struct Goal {
    uint32_t atoms = end;
    uint32_t hypotheses = end;
  };
  /// A goal to which the body of `rule` is still to be added.
  struct Branch {
    Goal rest;
    CallId caller = none<CallId>;
    RuleId rule = none<RuleId>;
    Trace::NodeId parent = none<Trace::NodeId>;
  };

  uint32_t link(Atom atom, CallId caller, uint32_t next) {
    links_.push_back({atom, caller, next});
    return links_.size() - 1;
  }

  void visit(const Branch& branch) {
    Goal goal = branch.rest;
    if (branch.rule != none<RuleId>) {
      const auto body = program_.body(branch.rule);
      for (size_t i = body.size(); i-- > 0;) {
        uint32_t& list = body[i].negative() ? goal.hypotheses : goal.atoms;
        list = link(body[i].atom(), branch.caller, list);
      }
    }
    const Trace::NodeId node = draw(goal, branch);
    if (goal.atoms == end) return add_leaf(goal, node);
    const Link selected = links_[goal.atoms];
    const Term term = program_.term(selected.atom);
    if (ancestors_.contains(term, selected.caller))
      return mark(node, Trace::Mark::loop, "dead: loop", "{} is its own ancestor, so the branch is dead.",
                  term);
    std::vector<RuleId> rules;
    for (const RuleId rule : program_.rules(selected.atom)) rules.push_back(rule);
    if (rules.empty())
      return mark(node, Trace::Mark::failure, "dead", "{} has no clause, so this is a dead leaf.", term);
    std::stable_sort(rules.begin(), rules.end(),
                     [&](RuleId a, RuleId b) { return program_.clause(a) < program_.clause(b); });
    const CallId call = ancestors_.add(term, selected.caller);
    for (size_t i = rules.size(); i-- > 0;)
      open_.push_back({{selected.next, goal.hypotheses}, call, rules[i], node});
  }

  void add_leaf(Goal goal, Trace::NodeId node) {
    Leaf& leaf = leaves_.emplace_back();
    leaf.node = node;
    for (uint32_t at = goal.hypotheses; at != end; at = links_[at].next)
      leaf.atoms.push_back(links_[at].atom);
    std::sort(leaf.atoms.begin(), leaf.atoms.end());
    leaf.atoms.erase(std::unique(leaf.atoms.begin(), leaf.atoms.end()), leaf.atoms.end());
  }

  Trace::NodeId draw(Goal goal, const Branch& branch) {
    if (builder_ == nullptr) return none<Trace::NodeId>;
    builder_->trace.truncated = builder_->is_full();
    if (builder_->trace.truncated) return none<Trace::NodeId>;
    Trace::Node node{.box = box_, .goal = false, .selected = goal.atoms == end ? -1 : 0};
    size_t seen = 0;
    for (const auto& [first, kind] :
         {std::pair(goal.atoms, LiteralKind::positive), std::pair(goal.hypotheses, LiteralKind::negative)}) {
      for (uint32_t at = first; at != end && seen <= literals_in_a_node; at = links_[at].next) {
        const std::string text =
            ++seen > literals_in_a_node ? "…" : builder_->literal(kind, program_.term(links_[at].atom));
        if (kind == LiteralKind::positive || std::ranges::count(node.literals, text) == 0)
          node.literals.push_back(text);
      }
    }
    if (node.literals.empty()) node.literals.emplace_back("□");
    if (branch.parent == none<Trace::NodeId>) {
      return builder_->grow(std::move(node), no_edge(),
                            fmt::format("The {} starts here.", builder_->trace.boxes[box_].title));
    }
    const ClauseId clause = program_.clause(branch.rule);
    const auto id = builder_->grow(
        std::move(node), {.from = branch.parent, .clause = builder_->clause(clause)},
        fmt::format("Resolve {} with {}.",
                    builder_->literal(LiteralKind::positive, program_.term(program_.head(branch.rule))),
                    builder_->citation(clause)));
    builder_->trace.steps.back().rule = "resolve";
    return id;
  }

  void mark(Trace::NodeId node, Trace::Mark sign, const char* note, fmt::format_string<std::string> sentence,
            Term atom) {
    if (node != none<Trace::NodeId>)
      builder_->mark(node, sign, note, "dead",
                     fmt::format(sentence, builder_->literal(LiteralKind::positive, atom)));
  }

  Program& source_;
  const GroundProgram& program_;
  Budget& budget_;
  TraceBuilder* builder_;
  Trace::BoxId box_;
  Ancestors ancestors_;
  std::vector<Link> links_;
  std::vector<Branch> open_;
  std::vector<Leaf> leaves_;
};

}  // namespace

std::vector<Leaf> negative_leaves(Program& source, const GroundProgram& program, Atom root, Budget& budget,
                                  TraceBuilder* builder, Trace::BoxId box) {
  return ProofTree(source, program, budget, builder, box).grow(root);
}

std::vector<Leaf> minimal_leaves(const std::vector<Leaf>& leaves, Budget& budget) {
  std::vector<Leaf> minimal;
  for (const Leaf& leaf : leaves) {
    const bool covered = std::any_of(leaves.begin(), leaves.end(), [&](const Leaf& other) {
      budget.poll();
      return (other.atoms.size() < leaf.atoms.size() || &other < &leaf) &&
             std::ranges::includes(leaf.atoms, other.atoms);
    });
    if (!covered) minimal.push_back(leaf);
  }
  return minimal;
}

}  // namespace abduce
