// From the arguments of a dispute to the form that every reasoner's proofs have.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "procedures/core/trace_draft.hpp"
#include "procedures/frameworks/dispute.hpp"

namespace abduce::logics {
namespace {

class Conversion {
 public:
  Conversion(const Debate& debate, const Deduction& deduction, const Sources& sources,
             Dispute::Wording wording)
      : debate_(debate), deduction_(deduction), sources_(sources), dispute_{.wording = wording} {}

  Dispute run(SentenceId goal, Truth truth) {
    list_small_theory();
    dispute_.nodes.add({Kind::remark});
    const NodeId failure =
        truth == Truth::yes
            ? none<NodeId>
            : dispute_.add(Dispute::root,
                           {truth == Truth::no ? Kind::failure : Kind::undefined, literal(goal), truth});
    for (const Argument& argument : debate_.arguments) {
      dispute_.truncated = dispute_.nodes.size() + argument.proof.size() >= Trace::max_nodes;
      if (dispute_.truncated) break;
      const bool is_first = argument.parent == Argument::no_parent;
      if (argument.fate == Argument::Fate::held) {
        const NodeId claim = add_proof(argument);
        dispute_.nodes[is_first ? Dispute::root : defeats_[argument.parent]].below.push_back(claim);
        if (!is_first) dispute_.nodes[defeats_[argument.parent]].body = {literal(argument.claim)};
        defeats_.push_back(none<NodeId>);
      } else {
        defeats_.push_back(add_attack(is_first ? failure : attacked(argument), argument));
      }
    }
    dispute_.clauses = std::move(citer_.trace.clauses);
    return std::move(dispute_);
  }

 private:
  using Kind = Dispute::Kind;
  using NodeId = Dispute::NodeId;

  void list_small_theory() {
    constexpr size_t small_theory = 20;
    if (framework_.statements.size() > small_theory) return;
    std::multimap<Location, StatementId> in_order;
    for (const StatementId id : framework_.statements.ids())
      in_order.emplace(framework_.statements[id].location, id);
    for (const auto& [location, id] : in_order) cite(id);
  }

  Dispute::Literal literal(SentenceId sentence) {
    const auto [at, is_new] = subjects_.try_emplace(sentence, dispute_.subjects.next_id());
    const Framework::Entry& entry = framework_.sentences[sentence];
    if (is_new) {
      dispute_.subjects.add(
          {entry.assumption ? Dispute::Subject::Sort::assumable : Dispute::Subject::Sort::atom, entry.name,
           "not " + entry.name});
    }
    return {at->second};
  }

  std::vector<Dispute::Literal> literals(const Sentences& sentences) {
    std::vector<Dispute::Literal> all;
    for (const SentenceId one : sentences) all.push_back(literal(one));
    return all;
  }

  Trace::ClauseId cite(StatementId id) {
    const Framework::Statement& statement = framework_.statements[id];
    const Trace::ClauseId cited = citer_.cite(index(id), statement.location, [&] { return statement.text; });
    if (index(cited) == dispute_.citations.size()) {
      const bool has_line =
          dispute_.wording == Dispute::Wording::program && statement.location != none<Location>;
      dispute_.citations.add({!has_line ? ""
                              : sources_.file(statement.location).start == 0
                                  ? fmt::format("line {}", sources_.line(statement.location))
                                  : sources_.place(statement.location)});
    }
    return cited;
  }

  void cite_rule(const Derivation::Step& step, std::vector<Trace::ClauseId>& clauses) {
    const StatementId id =
        step.rule == none<InferenceId> ? none<StatementId> : framework_.rules[step.rule].statement;
    if (id != none<StatementId>) clauses.push_back(cite(id));
  }

  /// The extension's arguments share their nodes.
  NodeId add_proof(const Argument& argument) {
    for (const auto& [sentence, step] : argument.proof) {
      if (held_.contains(sentence)) continue;
      Dispute::Node node{.kind = step.given ? Kind::assumption : Kind::claim,
                         .literal = literal(sentence),
                         .body = literals(step.from)};
      cite_rule(step, node.clauses);
      for (const SentenceId premise : step.from) node.below.push_back(held_.at(premise));
      held_[sentence] = dispute_.nodes.add(std::move(node));
    }
    claims_[&argument - debate_.arguments.data()] = held_.at(argument.claim);
    return held_.at(argument.claim);
  }

  /// An assumption that an argument only implies has no node yet.
  NodeId attacked(const Argument& attack) {
    if (!held_.contains(attack.target))
      held_[attack.target] =
          dispute_.add(claims_.at(attack.parent), {Kind::assumption, literal(attack.target)});
    return held_.at(attack.target);
  }

  /// Returns the defeat that the extension's answer is to go below, if it has one.
  NodeId add_attack(NodeId target, const Argument& argument) {
    using Fate = Argument::Fate;
    Dispute::Node attack{.kind = Kind::attack,
                         .truth = argument.fate == Fate::undecided ? Truth::undefined : Truth::no,
                         .body = literals(argument.support)};
    if (argument.parent != Argument::no_parent) attack.literal = literal(argument.claim);
    for (const auto& [sentence, step] : argument.proof) cite_rule(step, attack.clauses);
    Dispute::Node defence{.kind = Kind::remark, .text = "the extension takes another side of a disjunction"};
    if (argument.fate != Fate::other_choice) {
      defence = {argument.fate == Fate::answered    ? Kind::defeat
                 : argument.fate == Fate::undecided ? Kind::undefined
                                                    : Kind::self_defeat,
                 literal(argument.culprit), attack.truth};
      if (std::ranges::count(attack.body, defence.literal) == 0) attack.body.push_back(defence.literal);
    }
    attack.obstacle = std::ranges::find(attack.body, defence.literal) - attack.body.begin();
    return dispute_.add(dispute_.add(target, std::move(attack)), std::move(defence));
  }

  const Debate& debate_;
  const Deduction& deduction_;
  const Framework& framework_ = deduction_.framework();
  const Sources& sources_;
  Dispute dispute_;
  TraceDraft citer_{sources_, Trace::Kind::dispute};
  std::map<SentenceId, Dispute::SubjectId> subjects_;
  std::map<SentenceId, NodeId> held_;
  std::map<size_t, NodeId> claims_;  ///< of the extension's arguments
  std::vector<NodeId> defeats_;      ///< for each argument
};

}  // namespace

Dispute as_dispute(const Debate& debate, SentenceId goal, Truth truth, const Deduction& deduction,
                   const Sources& sources, Dispute::Wording wording) {
  return Conversion(debate, deduction, sources, wording).run(goal, truth);
}

}  // namespace abduce::logics
