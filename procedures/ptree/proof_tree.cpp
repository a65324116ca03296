#include "procedures/ptree/proof_tree.hpp"

#include <algorithm>

#include "procedures/core/ancestors.hpp"

namespace abduce::ptree {
namespace {

class ProofTree {
 public:
  ProofTree(const GroundProgram& program, Budget& budget, Observer& observer)
      : program_(program), budget_(budget), observer_(observer) {}

  std::vector<Leaf> grow(Root root) {
    open_.push_back(
        {.rest = {root.rule == none<RuleId> ? link(root.atom, none<CallId>, end) : end}, .rule = root.rule});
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
    NodeId parent = none<NodeId>;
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
    const NodeId node =
        observer_.grew(first_literals(goal, observer_.literals_wanted()), branch.parent, branch.rule);
    if (goal.atoms == end) return add_leaf(goal, node);
    const Link selected = links_[goal.atoms];
    const Term term = program_.term(selected.atom);
    if (ancestors_.contains(term, selected.caller)) return observer_.loops(node, selected.atom);
    std::vector<RuleId> rules;
    for (const RuleId rule : program_.rules(selected.atom)) rules.push_back(rule);
    if (rules.empty()) return observer_.has_no_rule(node, selected.atom);
    std::stable_sort(rules.begin(), rules.end(),
                     [&](RuleId a, RuleId b) { return program_.clause(a) < program_.clause(b); });
    const CallId call = ancestors_.add(term, selected.caller);
    for (size_t i = rules.size(); i-- > 0;)
      open_.push_back({{selected.next, goal.hypotheses}, call, rules[i], node});
  }

  void add_leaf(Goal goal, NodeId node) {
    Leaf& leaf = leaves_.emplace_back();
    leaf.node = node;
    for (uint32_t at = goal.hypotheses; at != end; at = links_[at].next)
      leaf.atoms.push_back(links_[at].atom);
    std::sort(leaf.atoms.begin(), leaf.atoms.end());
    leaf.atoms.erase(std::unique(leaf.atoms.begin(), leaf.atoms.end()), leaf.atoms.end());
  }

  std::vector<GroundLiteral> first_literals(Goal goal, size_t count) const {
    std::vector<GroundLiteral> literals;
    for (const bool negative : {false, true}) {
      for (uint32_t at = negative ? goal.hypotheses : goal.atoms; at != end && literals.size() < count;
           at = links_[at].next)
        literals.emplace_back(links_[at].atom, negative);
    }
    return literals;
  }

  const GroundProgram& program_;
  Budget& budget_;
  Observer& observer_;
  Ancestors ancestors_;
  std::vector<Link> links_;
  std::vector<Branch> open_;
  std::vector<Leaf> leaves_;
};

}  // namespace

std::vector<Leaf> negative_leaves(const GroundProgram& program, Root root, Budget& budget,
                                  Observer& observer) {
  return ProofTree(program, budget, observer).grow(root);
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

}  // namespace abduce::ptree
