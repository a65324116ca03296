#include "procedures/explain/draft.hpp"

#include <algorithm>

#include "engine/program/names.hpp"
#include "engine/program/phrases.hpp"

namespace abduce {

using SubjectSort = Dispute::Subject::Sort;

DisputeDraft::DisputeDraft(Program& scope, Semantics semantics, View view)
    : program(scope), citer_(scope, Trace::Kind::dispute, view) {
  if (scope.is_framework() && !shows_reduction())
    dispute.wording =
        scope.conventions.has_only_arguments ? Dispute::Wording::arguments : Dispute::Wording::assumptions;
  dispute.semantics = name(semantics);
  dispute.nodes.add({Kind::answer});
}

Dispute DisputeDraft::finish() {
  dispute.clauses = std::move(citer_.trace.clauses);
  dispute.citations.resize(dispute.clauses.size());
  return std::move(dispute);
}

bool DisputeDraft::is_test(const Literal& literal, const TraitTable& traits) const {
  return literal.is_builtin() ||
         (literal.is_positive() && !shows_reduction() && program.role_of(literal.atom) == Role::library &&
          !traits[literal.predicate].reaches.has(Feature::hypothesis));
}

Dispute::Subject DisputeDraft::subject_for(LiteralKind kind, Term atom, const PrintStyle& style) {
  if (kind > LiteralKind::negative) {
    const std::string text = literal_text(program, kind, atom, style);
    return {is_settled_aggregate(program, kind, atom) ? SubjectSort::aggregate : SubjectSort::test, text,
            "not " + text};
  }
  const Predicate& predicate = program.predicates[program.predicate_of(atom)];
  const LiteralKind holds = is_complement(atom) ? LiteralKind::negative : LiteralKind::positive;
  const LiteralKind fails = is_complement(atom) ? LiteralKind::positive : LiteralKind::negative;
  Dispute::Subject made{.text = literal_text(program, holds, atom, style)};
  made.negation = is_complement(atom) ? "not " + made.text : literal_text(program, fails, atom, style);
  if (shows_reduction()) return made;
  made.phrase = phrase_for(program, holds, atom, style).value_or("");
  made.negated_phrase = phrase_for(program, fails, atom, style).value_or("");
  if (predicate.role == Role::complement || predicate.abducible != Abducible::no)
    made.sort = SubjectSort::assumable;
  if (predicate.role == Role::library) made.sort = SubjectSort::test;
  if (is_of_aggregate(predicate.role)) made.sort = SubjectSort::aggregate;
  if (predicate.role == Role::query) made.sort = SubjectSort::query;
  if (predicate.role == Role::denial)
    made = {SubjectSort::violation, "a denial is violated", "no denial is violated"};
  return made;
}

Dispute::Literal DisputeDraft::literal(LiteralKind kind, Term atom, const std::vector<Symbol>& names) {
  const bool is_negative =
      kind <= LiteralKind::negative && (kind == LiteralKind::negative) != is_complement(atom);
  if (const auto known = by_atom_.find(atom); known != by_atom_.end()) return {known->second, is_negative};
  const auto variable = [&](uint32_t number) {
    return std::string(number < names.size() ? program.terms.text(names[number]) : "_");
  };
  Dispute::Subject made = subject_for(
      kind, atom,
      {.variable = variable, .length = TraceBuilder::text_length, .shows_reduction = shows_reduction()});
  // An abducible and its complement are one subject, but a query is another than its only atom.
  const auto [at, is_new] = by_text_.try_emplace((made.sort == SubjectSort::query ? "?" : " ") + made.text,
                                                 dispute.subjects.next_id());
  if (is_new || made.sort == SubjectSort::assumable) {
    dispute.subjects.resize(std::max<size_t>(dispute.subjects.size(), index(at->second) + 1));
    dispute.subjects[at->second] = std::move(made);
  }
  if (atom.is_ground()) by_atom_[atom] = at->second;
  return {at->second, is_negative};
}

std::vector<size_t> DisputeDraft::shown_in(const Conjunction& body) const {
  const Terms& terms = program.terms;
  std::vector<size_t> positions;
  for (size_t i = 0; i < body.literals.size(); ++i) {
    const Literal& one = body.literals[i];
    const bool is_trivial =
        (one.kind == LiteralKind::succeed && !is_settled_aggregate(program, one.kind, one.atom)) ||
        (one.kind == LiteralKind::unify && terms.argument(one.atom, 0) == terms.argument(one.atom, 1));
    if (!is_trivial && !is_inner_test(terms, one)) positions.push_back(i);
  }
  return positions;
}

std::vector<Dispute::Literal> DisputeDraft::literals(const Conjunction& body) {
  std::vector<Dispute::Literal> all;
  for (const size_t i : shown_in(body))
    all.push_back(literal(body.literals[i].kind, body.literals[i].atom, body.names));
  return all;
}

std::vector<Trace::ClauseId> DisputeDraft::cite(ClauseId clause) {
  const Trace::ClauseId id = clause == none<ClauseId> ? none<Trace::ClauseId> : citer_.clause(clause);
  if (id == none<Trace::ClauseId>) return {};
  dispute.citations.resize(citer_.trace.clauses.size());
  Dispute::Citation& citation = dispute.citations[id];
  if (citation.text.empty() && dispute.wording == Dispute::Wording::program) {
    citation.is_denial = !shows_reduction() && denial_behind(program, clause) != none<ClauseId>;
    citation.text = citation.is_denial ? denial_citation(program, clause) : citer_.citation(clause);
  }
  return {id};
}

Dispute::Node DisputeDraft::node_for(Kind kind, const Instance& instance) {
  const std::vector<size_t> shown = shown_in(instance.body);
  Dispute::Node node{.kind = kind,
                     .truth = Truth::no,
                     .clauses = cite(instance.clause),
                     .body = literals(instance.body),
                     .others = instance.others};
  node.obstacle = std::ranges::lower_bound(shown, instance.obstacle) - shown.begin();
  if (!std::ranges::binary_search(shown, instance.obstacle)) {
    const Literal& inner = instance.body.literals[instance.obstacle];
    node.body.insert(node.body.begin() + node.obstacle, literal(inner.kind, inner.atom, instance.body.names));
  }
  return node;
}

DisputeDraft::NodeId DisputeDraft::add_test(const Literal& test, const std::vector<Symbol>& names,
                                            Truth truth) {
  Dispute::Node node{.kind = Kind::test, .literal = literal(test.kind, test.atom, names), .truth = truth};
  if (is_settled_aggregate(program, test.kind, test.atom)) {
    const auto members = program.declared().settled_members.find(test.atom);
    node.kind = Kind::aggregate;
    node.is_certain = members != program.declared().settled_members.end();
    for (const Term atom : node.is_certain ? members->second : std::vector<Term>())
      node.body.push_back(literal(LiteralKind::positive, atom));
  }
  return dispute.nodes.add(std::move(node));
}

void DisputeDraft::add_culprits(NodeId parent, Dispute::Node node, const std::vector<ClauseId>& clauses) {
  const NodeId own = dispute.add(parent, std::move(node));
  for (const ClauseId clause : clauses)
    dispute.add(own, {.kind = Kind::culprit, .clauses = cite(clause), .text = citer_.citation(clause)});
}

}  // namespace abduce
