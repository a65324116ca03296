// The proof of a verdict, as data. Every reasoner yields one, for `no` and for undefined too.
// procedures/proofs/ renders it as sentences and as a picture, and the library as JSON.
//
// It names literals and clauses as the user knows them, but holds no sentence, so the wording is chosen last.
// The nodes form a graph: each atom is argued once, and a defence may lead back to what it defends.
#pragma once

#include <string>
#include <vector>

#include "engine/ground/well_founded.hpp"
#include "traces/model/trace.hpp"

namespace abduce {

struct Dispute {
  enum class NodeId : uint32_t {};
  enum class SubjectId : uint32_t {};

  /// Whose words it takes.
  enum class Wording { program, assumptions, arguments };

  /// An atom, or something that stands where one could.
  struct Subject {
    enum class Sort { atom, assumable, aggregate, test, query, violation };
    Sort sort = Sort::atom;
    std::string text;
    std::string negation;
    std::string phrase;  ///< the user's own sentence for it, if there is one
    std::string negated_phrase;
  };

  struct Literal {
    SubjectId subject = none<SubjectId>;
    bool is_negative = false;

    explicit operator bool() const { return subject != none<SubjectId>; }
    Literal opposite() const { return {subject, !is_negative}; }
    bool operator==(const Literal&) const = default;
  };

  /// How a clause is referred to.
  struct Citation {
    std::string text;  ///< such as "line 3"
    bool is_denial = false;
  };

  /// Each comment says what the node states, and then what stands below it.
  enum class Kind {
    // Roots, and other nodes that only hold their children together.
    answer,          ///< the proof of the query, and that of the denials
    example,         ///< the same for one ground case of an answer with variables
    counterexample,  ///< how the query stands in an extension that lacks it
    remark,          ///< `text` says it
    step,            ///< of a search that is its own proof; `text` is its sentence
    instances,       ///< of a query with variables
    reasons,         ///< different proofs of one answer
    reason,          ///< one of those
    cases,           ///< that cover every extension, if the node is true
    one_case,        ///< the extensions with the hypotheses in `body`

    // About one extension.
    claim,        ///< the literal follows by the clause from `body`; a node for each of those
    test,         ///< a built-in, with its truth
    assumption,   ///< the literal is assumed; the failure of the atom under `not`, or conditions and attacks
    left_out,     ///< the abducible is not assumed
    defeat,       ///< the clause rules the abducible out, since `body` holds; a node for each of those
    failure,      ///< the atom has no proof; an attack for each way to prove it
    undefined,    ///< it is neither proved nor ruled out; the same
    attack,       ///< an instance of a clause, which `body[obstacle]` keeps from firing; the defence
    self_defeat,  ///< the attack above this node attacks its own assumption
    denials,      ///< none is violated; an attack for each way to violate one
    aggregate,    ///< it has this truth because of the members in `body`; a node for each that needs one

    // About all extensions.
    unprovable,    ///< none derives the literal; an attempt for each clause
    indefensible,  ///< none has the hypothesis; a violation, a threat without an answer, or answers that
                   ///< clash
    attempt,       ///< a body that can hold up to `body[obstacle]`; why that cannot be added
    threat,        ///< a step of an attack: the literal follows from `body`; more steps, and why they stand
    answerable,    ///< an attack that the literal would answer; `body` is the attacker
    clash,       ///< the last of `body` can hold, and so can the others, but not with it; needs and a threat
    need,        ///< `body` rests on the hypothesis, and cannot do without it if the node is true
    violation,   ///< these denials are in the way; the culprits
    blame,       ///< there is no extension, because of these clauses; the culprits
    culprit,     ///< a clause
    too_costly,  ///< each extension with the literal costs more than the cheapest
  };

  struct Node {
    Kind kind;
    Literal literal;
    Truth truth = Truth::yes;
    std::vector<Trace::ClauseId> clauses;  ///< one, unless a theory's argument takes several
    std::vector<Literal> body;
    uint32_t obstacle = 0;
    uint64_t others = 0;      ///< further instances of an attack's clause, which were too many to list
    bool is_example = false;  ///< its values are one choice among several
    bool is_certain = false;  ///< it depends on no hypothesis
    bool is_cut = false;      ///< there was no room for what stands below it
    std::string text;
    std::vector<NodeId> below;
  };

  Wording wording = Wording::program;
  std::string semantics;
  IdVector<SubjectId, Subject> subjects;
  IdVector<Trace::ClauseId, Trace::Clause> clauses;  ///< as in a trace
  IdVector<Trace::ClauseId, Citation> citations;
  IdVector<NodeId, Node> nodes;  ///< the first is the root
  bool truncated = false;        ///< some node is cut

  static constexpr NodeId root{0};
  static bool is_about_all(Kind kind) { return kind >= Kind::unprovable; }
  static bool is_impossible(Kind kind) { return kind == Kind::unprovable || kind == Kind::indefensible; }

  const Subject& subject(Literal literal) const { return subjects[literal.subject]; }
  const std::string& text(Literal literal) const {
    return literal.is_negative ? subject(literal).negation : subject(literal).text;
  }
  bool is_by_denial(const Node& node) const {
    return !node.clauses.empty() && citations[node.clauses[0]].is_denial;
  }
  /// For a hypothesis `not a`, the failure of a. For any other node, itself.
  NodeId core(NodeId id) const {
    const Node& node = nodes[id];
    const bool is_negation = node.kind == Kind::assumption && node.literal.is_negative &&
                             node.below.size() == 1 && nodes[node.below[0]].kind == Kind::failure;
    return is_negation ? node.below[0] : id;
  }

  /// A node below `parent`.
  NodeId add(NodeId parent, Node node) {
    const NodeId id = nodes.add(std::move(node));
    nodes[parent].below.push_back(id);
    return id;
  }
  static Dispute saying(std::string remark) {
    return {.nodes = {Node{.kind = Kind::remark, .text = std::move(remark)}}};
  }
};

}  // namespace abduce
