#include "procedures/ptree/li.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "engine/base/odometer.hpp"
#include "engine/ground/well_founded.hpp"
#include "engine/program/names.hpp"
#include "procedures/explain/dispute.hpp"
#include "procedures/ptree/proof_tree.hpp"

namespace abduce {
namespace {

constexpr size_t most_table_rows = 2000;

/// The procedure for one ground query. With a builder it draws what it does.
class LiProcedure {
 public:
  LiProcedure(Program& source, const GroundProgram& program, const Occurrences& occurrences, Budget& budget,
              TraceBuilder* builder)
      : source_(source), program_(program), occurrences_(occurrences), budget_(budget), builder_(builder) {}

  bool proves(Atom query) {
    std::vector<Leaf> active;
    for (const Leaf& leaf : tree(query, "P-tree", false)) {
      if (is_active(leaf)) active.push_back(leaf);
    }
    if (active.empty()) return conclude(false, "The P-tree has no active leaf");
    if (std::any_of(active.begin(), active.end(), [&](const Leaf& leaf) { return is_successful(leaf); })) {
      return conclude(true, "The P-tree has a successful leaf");
    }
    active = minimal_leaves(active, budget_);
    std::vector<const Leaf*> all;
    all.reserve(active.size());
    for (const Leaf& leaf : active) all.push_back(&leaf);
    if (w(united(all)).clash == none<Atom>)
      return conclude(false, "The P-tree is consistent, and no leaf is successful");
    return cross_checks_fail(active)
               ? conclude(true, "The P-tree is inconsistent, and so is every cross check")
               : conclude(false,
                          "One cross check is consistent, so an extension may block every active leaf");
  }

 private:
  /// W(P ∪ N)
  Model w(const std::vector<Atom>& assumed) {
    budget_.step();
    return well_founded(program_, occurrences_, budget_, assumed);
  }

  /// An atom that makes W ∪ F inconsistent, or none.
  static Atom clash(const Model& model, const Leaf& f) {
    if (model.clash != none<Atom>) return model.clash;
    const auto at = std::find_if(f.atoms.begin(), f.atoms.end(),
                                 [&](Atom atom) { return model.truth[atom] == Truth::yes; });
    return at == f.atoms.end() ? none<Atom> : *at;
  }

  static std::vector<Atom> united(const std::vector<const Leaf*>& leaves, size_t except = SIZE_MAX) {
    std::vector<Atom> atoms;
    for (size_t i = 0; i < leaves.size(); ++i) {
      if (i != except) atoms.insert(atoms.end(), leaves[i]->atoms.begin(), leaves[i]->atoms.end());
    }
    std::sort(atoms.begin(), atoms.end());
    atoms.erase(std::unique(atoms.begin(), atoms.end()), atoms.end());
    return atoms;
  }

  std::vector<Leaf> tree(Atom root, const std::string& title, bool bold) {
    const bool drawn = builder_ != nullptr && !builder_->is_full();
    const auto box =
        drawn ? builder_->trace.boxes.add({none<Trace::BoxId>, bold, title}) : none<Trace::BoxId>;
    return negative_leaves(source_, program_, root, budget_, drawn ? builder_ : nullptr, box);
  }

  const std::vector<Leaf>& a_tree(Atom atom) {
    const auto known = a_trees_.find(atom);
    return known != a_trees_.end() ? known->second
                                   : a_trees_[atom] = tree(atom, "A-tree for " + text(atom), true);
  }

  /// Definition 27: the leaf can be assumed, and then contradicts all evidence against it.
  bool is_active(const Leaf& leaf) {
    const Model model = w(leaf.atoms);
    if (model.clash != none<Atom>) {
      mark(leaf, Trace::Mark::failure, "failed", pair(model.clash),
           fmt::format("W(P ∪ {}) holds both {}", set(leaf.atoms), pair(model.clash)));
      return false;
    }
    for (const Atom atom : leaf.atoms) {
      for (const Leaf& evidence : a_tree(atom)) {
        if (clash(model, evidence) != none<Atom>) continue;
        mark(leaf, Trace::Mark::failure, "failed", "nothing refutes " + set(evidence.atoms),
             fmt::format("W(P ∪ {}) is consistent with {}, which is evidence for {}", set(leaf.atoms),
                         set(evidence.atoms), text(atom)));
        return false;
      }
    }
    mark(leaf, Trace::Mark::active, "active", "",
         fmt::format("W(P ∪ {}) is consistent, and contradicts every leaf of the A-trees", set(leaf.atoms)));
    return true;
  }

  /// Definition 28: no evidence against the leaf can itself be assumed.
  bool is_successful(const Leaf& leaf) {
    for (const Atom atom : leaf.atoms) {
      for (const Leaf& evidence : a_tree(atom)) {
        const Atom conflict = w(evidence.atoms).clash;
        if (conflict == none<Atom>) {
          mark(evidence, Trace::Mark::active, "consistent", "",
               fmt::format("W(P ∪ {}) is consistent", set(evidence.atoms)));
          return false;
        }
        mark(evidence, Trace::Mark::closed, "failed", pair(conflict),
             fmt::format("W(P ∪ {}) holds both {}", set(evidence.atoms), pair(conflict)));
      }
    }
    mark(leaf, Trace::Mark::success, "successful", "",
         leaf.atoms.empty() ? "nothing is assumed" : "each of its A-trees is dead or failed");
    return true;
  }

  /// Definition 32: however one piece of evidence is chosen against each active leaf, each piece contradicts
  /// what the others give. Then no extension blocks all the leaves.
  bool cross_checks_fail(const std::vector<Leaf>& active) {
    std::vector<std::vector<const Leaf*>> against(active.size());
    for (size_t i = 0; i < active.size(); ++i) {
      for (const Atom atom : active[i].atoms) {
        for (const Leaf& evidence : a_tree(atom)) against[i].push_back(&evidence);
      }
    }
    std::vector<size_t> sizes(active.size());
    std::transform(against.begin(), against.end(), sizes.begin(), [](const auto& all) { return all.size(); });
    for (Odometer choice(sizes); choice.is_valid(); choice.advance()) {
      std::vector<const Leaf*> chosen;
      for (size_t i = 0; i < active.size(); ++i) chosen.push_back(against[i][choice[i]]);
      for (size_t i = 0; i < chosen.size(); ++i) {
        const std::vector<Atom> others = united(chosen, i);
        const Atom conflict = clash(w(others), *chosen[i]);
        add_row(others, *chosen[i], conflict);
        if (conflict != none<Atom>) continue;
        for (const Leaf* evidence : chosen)
          mark(*evidence, Trace::Mark::active, "consistent", "", "it takes part in a consistent cross check");
        return false;
      }
    }
    return true;
  }

  std::string text(Atom atom, LiteralKind kind = LiteralKind::positive) const {
    return builder_ == nullptr ? "" : builder_->literal(kind, program_.term(atom));
  }
  std::string pair(Atom atom) const { return text(atom) + " and " + text(atom, LiteralKind::negative); }
  std::string set(const std::vector<Atom>& atoms) const {
    if (builder_ == nullptr) return "";
    std::vector<std::string> texts;
    texts.reserve(atoms.size());
    for (const Atom atom : atoms) texts.push_back(text(atom, LiteralKind::negative));
    return "{" + joined(texts) + "}";
  }

  void mark(const Leaf& leaf, Trace::Mark sign, const std::string& status, const std::string& brief,
            const std::string& reason) {
    if (leaf.node == none<Trace::NodeId> || builder_->trace.nodes[leaf.node].mark == sign) return;
    builder_->mark(leaf.node, sign, brief.empty() ? status : status + ": " + brief, status,
                   fmt::format("The leaf {} is {}: {}.", set(leaf.atoms), status, reason));
  }

  void add_row(const std::vector<Atom>& others, const Leaf& evidence, Atom conflict) {
    if (builder_ == nullptr) return;
    Trace& trace = builder_->trace;
    if (trace.tables.empty())
      trace.tables.push_back({"cross consistency checks", {"N", "F", "W(P ∪ N) ∪ F"}});
    auto& rows = trace.tables[0].rows;
    trace.truncated = trace.truncated || rows.size() >= most_table_rows;
    if (rows.size() >= most_table_rows && conflict != none<Atom>) return;
    rows.push_back({set(others), set(evidence.atoms),
                    conflict == none<Atom> ? "consistent" : "inconsistent: " + pair(conflict)});
    trace.steps.push_back(
        {.rule = "cross check",
         .sentence = fmt::format("W(P ∪ {}) ∪ {} is {}.", rows.back()[0], rows.back()[1], rows.back()[2]),
         .row = static_cast<int32_t>(rows.size() - 1)});
  }

  bool conclude(bool proved, const std::string& reason) {
    if (builder_ != nullptr)
      builder_->trace.steps.push_back(
          {"verdict", reason + (proved ? ": the query is proved." : ": the query is not proved.")});
    return proved;
  }

  Program& source_;
  const GroundProgram& program_;
  const Occurrences& occurrences_;
  Budget& budget_;
  TraceBuilder* builder_;
  std::map<Atom, std::vector<Leaf>> a_trees_;
};

class PtreeProver : public Prover {
 public:
  PtreeProver(Inquiry& inquiry, Budget& budget) : inquiry_(inquiry), budget_(budget) {}

  Procedure procedure() const override { return Procedure::ptree; }
  std::string growing() const override { return ""; }

  Status run(uint64_t /*steps*/, Outcome& /*outcome*/) override {
    if (!grounding_) {
      grounding_ = ground_for_display(inquiry_, inquiry_.head(), budget_);
      occurrences_ = std::make_unique<Occurrences>(grounding_->program());
      grounding_->require_exact();
    }
    budget_.set_phase("checking leaves");
    while (next_ < grounding_->instances().size()) {
      const Term instance = grounding_->instances()[next_++];
      if (instance.is_ground() && !proves(instance, budget_, nullptr)) continue;
      proof_ = {instance};
      return Status::answer;
    }
    throw Stopped(Reason::not_proved, "the P-tree procedure finds no proof, and it is not complete");
  }

  /// The trees of the last instance proved, or else of the first.
  Trace trace(Budget& budget) override {
    if (!grounding_) return empty_dispute(inquiry_, "The search stopped while grounding.");
    const Term instance =
        proof_.instance || grounding_->instances().empty() ? proof_.instance : grounding_->instances()[0];
    if (!instance || !instance.is_ground())
      return dispute_graph(inquiry_, inquiry_.head(), std::nullopt, budget);
    TraceBuilder builder(inquiry_.program(), Trace::Kind::ptree);
    try {
      Budget allowance = budget.allowance(2 * uint64_t{Trace::max_nodes});
      proves(instance, allowance, &builder);
    } catch (const Stopped& stop) {
      if (stop.reason != Reason::step_limit) throw;
      builder.trace.truncated = true;
    }
    return std::move(builder.trace);
  }

 private:
  bool proves(Term instance, Budget& budget, TraceBuilder* builder) {
    return LiProcedure(inquiry_.program(), grounding_->program(), *occurrences_, budget, builder)
        .proves(grounding_->grounder().find(instance));
  }

  Inquiry& inquiry_;
  Budget& budget_;
  std::unique_ptr<Grounding> grounding_;
  std::unique_ptr<Occurrences> occurrences_;
  size_t next_ = 0;
};

}  // namespace

std::unique_ptr<Prover> ptree_prover(Inquiry& inquiry, Budget& budget) {
  return std::make_unique<PtreeProver>(inquiry, budget);
}

}  // namespace abduce
