// Definitions 27 to 32 of Li's thesis on skeptical reasoning (1993), and the procedure that follows them.
//
// A proof tree resolves atoms until only hypotheses are left, which form a *negative leaf*. The *P-tree* is
// the one for the query. An *A-tree* is the one for an atom that some leaf assumes false, and its negative
// leaves are the *evidence* against that hypothesis. W(P ∪ N) is the well-founded model of the program P with
// the hypotheses N.

#include "procedures/ptree/li.hpp"

#include <algorithm>
#include <map>

#include "engine/base/odometer.hpp"
#include "engine/ground/well_founded.hpp"

namespace abduce::ptree {
namespace {

class LiProcedure {
 public:
  LiProcedure(const GroundProgram& program, const Occurrences& occurrences, Budget& budget,
              Observer& observer)
      : program_(program), occurrences_(occurrences), budget_(budget), observer_(observer) {}

  /// The query is proved if one leaf holds in every extension, or if no extension can block all the active
  /// leaves.
  Conclusion run(Root query) {
    observer_.starts_p_tree();
    const std::vector<Leaf> active = active_branches(negative_leaves(program_, query, budget_, observer_));
    if (active.empty()) return Conclusion::no_active_leaf;
    if (is_successful_p_tree(active)) return Conclusion::successful;
    // From here on, an active leaf that contains another does not count, as definition 32 asks.
    const std::vector<Leaf> minimal = minimal_leaves(active, budget_);
    if (!is_inconsistent_p_tree(minimal)) return Conclusion::consistent;
    return all_cross_checks_fail(minimal) ? Conclusion::all_checks_inconsistent
                                          : Conclusion::one_check_consistent;
  }

 private:
  /// Definition 27: a leaf N is active if W(P ∪ N) is consistent, and contradicts all evidence against N.
  bool is_active_leaf(const Leaf& leaf) {
    const Model model = w(leaf.atoms);
    if (model.clash != none<Atom>) {
      observer_.is_inconsistent(leaf, model);
      return false;
    }
    for (const Atom atom : leaf.atoms) {
      for (const Leaf& evidence : a_tree(atom)) {
        if (contradiction(model, evidence) != none<Atom>) continue;
        observer_.fails_to_refute(leaf, model, evidence, atom);
        return false;
      }
    }
    observer_.is_active(leaf, model);
    return true;
  }

  /// Definition 28: an active leaf is successful if no evidence against it can itself be assumed.
  bool is_successful_leaf(const Leaf& leaf) {
    if (std::ranges::any_of(leaf.atoms, [&](Atom atom) { return is_successful_a_tree(atom); })) return false;
    observer_.is_successful(leaf);
    return true;
  }

  /// Definition 29: a branch is named after its leaf, so the leaf stands for it here.
  std::vector<Leaf> active_branches(const std::vector<Leaf>& negative) {
    std::vector<Leaf> active;
    std::ranges::copy_if(negative, std::back_inserter(active),
                         [&](const Leaf& leaf) { return is_active_leaf(leaf); });
    return active;
  }

  /// Definition 30: a P-tree is successful if one of its branches is.
  bool is_successful_p_tree(const std::vector<Leaf>& active) {
    return std::ranges::any_of(active, [&](const Leaf& leaf) { return is_successful_leaf(leaf); });
  }

  /// Definition 30: an A-tree is successful if W(P ∪ L) is consistent for one of its negative leaves L.
  bool is_successful_a_tree(Atom root) {
    return std::ranges::any_of(a_tree(root), [&](const Leaf& evidence) {
      const Model model = w(evidence.atoms);
      observer_.tested_evidence(evidence, model);
      return model.clash == none<Atom>;
    });
  }

  /// Definition 31: a P-tree is inconsistent if its active leaves cannot all be assumed together.
  bool is_inconsistent_p_tree(const std::vector<Leaf>& active) {
    std::vector<const Leaf*> all(active.size());
    std::ranges::transform(active, all.begin(), [](const Leaf& leaf) { return &leaf; });
    const Model model = w(united(all));
    observer_.tested_together(united(all), model);
    return model.clash != none<Atom>;
  }

  /// Definition 32: choose one piece of evidence against each active leaf, and check each piece against what
  /// the others give. If every such check is inconsistent, no extension blocks all the leaves.
  bool all_cross_checks_fail(const std::vector<Leaf>& active) {
    std::vector<std::vector<const Leaf*>> against(active.size());
    std::vector<size_t> sizes;
    for (size_t i = 0; i < active.size(); ++i) {
      for (const Atom atom : active[i].atoms) {
        for (const Leaf& evidence : a_tree(atom)) against[i].push_back(&evidence);
      }
      sizes.push_back(against[i].size());
    }
    for (Odometer choice(sizes); choice.is_valid(); choice.advance()) {
      std::vector<const Leaf*> chosen;
      for (size_t i = 0; i < active.size(); ++i) chosen.push_back(against[i][choice[i]]);
      observer_.chose(chosen);
      for (size_t i = 0; i < chosen.size(); ++i) {
        const std::vector<Atom> others = united(chosen, i);
        const Model model = w(others);
        const Atom conflict = contradiction(model, *chosen[i]);
        observer_.cross_checked(others, model, *chosen[i], conflict);
        if (conflict != none<Atom>) continue;
        for (const Leaf* evidence : chosen) observer_.passes_cross_check(*evidence);
        return false;
      }
    }
    return true;
  }

  /// W(P ∪ N)
  Model w(const std::vector<Atom>& assumed) {
    budget_.step();
    return well_founded(program_, occurrences_, budget_, assumed);
  }

  /// An atom that makes W ∪ F inconsistent, or none.
  static Atom contradiction(const Model& model, const Leaf& f) {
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

  /// Its negative leaves. Each tree is grown once.
  const std::vector<Leaf>& a_tree(Atom root) {
    if (const auto known = a_trees_.find(root); known != a_trees_.end()) return known->second;
    observer_.starts_a_tree(root);
    return a_trees_[root] = negative_leaves(program_, {root}, budget_, observer_);
  }

  const GroundProgram& program_;
  const Occurrences& occurrences_;
  Budget& budget_;
  Observer& observer_;
  std::map<Atom, std::vector<Leaf>> a_trees_;
};

}  // namespace

bool li_proves(const GroundProgram& program, const Occurrences& occurrences, Root query, Budget& budget,
               Observer& observer) {
  const Conclusion conclusion = LiProcedure(program, occurrences, budget, observer).run(query);
  observer.concluded(conclusion);
  return conclusion == Conclusion::successful || conclusion == Conclusion::all_checks_inconsistent;
}

}  // namespace abduce::ptree
