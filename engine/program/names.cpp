#include "engine/program/names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/terms/characters.hpp"

namespace abduce {
namespace {

constexpr uint16_t operand_of_not = 900;

/// What an atom of a hidden predicate stands for.
std::string shown_text(Program& program, Term atom, PrintStyle style, uint16_t priority) {
  const Term shown = program.predicates[program.predicate_of(atom)].shown;
  style.priority = priority;
  if (!shown) return term_text(program, atom, style);
  const Role role = program.role_of(atom);
  style.is_goal = role == Role::choice || role == Role::negated || role == Role::query;
  const auto argument = [&](uint32_t position) { return program.terms.argument(atom, position); };
  return term_text(program, program.terms.substitute(shown, argument), style);
}

/// Without its comments, and with each run of spaces as one. It is cut after about `length` bytes.
std::string on_one_line(std::string_view statement, size_t length) {
  std::string line;
  bool is_quoted = false;
  for (size_t at = 0; at < statement.size(); ++at) {
    const char c = statement[at];
    const bool is_comment = c == '%' && !is_quoted;
    if (is_comment) {
      const char* const end = statement.data() + statement.size();
      const char* const after = statement.substr(at).starts_with("%*")
                                    ? after_clingo_comment(&statement[at], end)
                                    : std::find(&statement[at], end, '\n');
      at = (after == nullptr ? end : after) - statement.data() - 1;
    }
    if (is_comment || (!is_quoted && static_cast<unsigned char>(c) <= ' ')) {
      if (line.size() > length) return line + " …";
      if (!line.ends_with(' ')) line += ' ';
      continue;
    }
    line += c;
    if (c == '\\' && is_quoted) line += statement[++at];
    if (c == '"') is_quoted = !is_quoted;
  }
  return line;
}

}  // namespace

std::string atom_text(Program& program, Term atom, const PrintStyle& style) {
  switch (program.role_of(atom)) {
    case Role::denial: return "[denial violated]";
    case Role::complement:
      if (style.shows_reduction) return "against " + shown_text(program, atom, style, operand_of_not);
      return shown_text(program, atom, style, operand_of_not) +
             (program.is_framework() ? " is defeated" : " is ruled out");
    case Role::assumed: return "assumed " + shown_text(program, atom, style, operand_of_not);
    case Role::query: return shown_text(program, atom, style, 1200);
    default: return shown_text(program, atom, style, style.priority);
  }
}

std::string hypothesis_text(Program& program, Term atom, const PrintStyle& style) {
  switch (program.role_of(atom)) {
    case Role::denial: return "[denials hold]";
    case Role::complement: return shown_text(program, atom, style, style.priority);
    case Role::assumed: return "not " + atom_text(program, atom, style);
    default: return "not " + shown_text(program, atom, style, operand_of_not);
  }
}

bool is_settled_aggregate(const Program& program, LiteralKind kind, Term atom) {
  return (kind == LiteralKind::fail || kind == LiteralKind::succeed) &&
         program.terms.kind(program.terms.name(atom)) == SymbolKind::hidden;
}

bool is_inner_test(const Terms& terms, const Literal& literal) {
  if (literal.kind == LiteralKind::test) return literal.builtin().name.starts_with('$');
  return literal.kind == LiteralKind::evaluate &&
         terms.is_listed_as(terms.functor(terms.argument(literal.atom, 0)), "$ground", 1);
}

std::string literal_text(Program& program, LiteralKind kind, Term atom, const PrintStyle& style) {
  if (kind == LiteralKind::positive) return atom_text(program, atom, style);
  if (kind == LiteralKind::negative) return hypothesis_text(program, atom, style);
  if (is_settled_aggregate(program, kind, atom)) return atom_text(program, atom, style);
  return term_text(program, atom, style);
}

PrintStyle clause_style(const Program& program, ClauseId clause) {
  return {[&program, clause](uint32_t number) {
    return std::string(program.terms.text(program.variable_names(clause)[number]));
  }};
}

std::string body_text(Program& program, ClauseId clause, size_t length, bool shows_reduction) {
  PrintStyle style = clause_style(program, clause);
  style.length = length;
  style.shows_reduction = shows_reduction;
  std::vector<std::string> parts;
  for (const Literal& literal : program.body(clause)) {
    if (!shows_reduction && is_inner_test(program.terms, literal)) continue;
    parts.push_back((literal.retractible ? "retractible " : "") +
                    literal_text(program, literal.kind, literal.atom, style));
  }
  return joined(parts);
}

bool is_assuming_clause(const Program& program, ClauseId clause) {
  const auto body = program.body(clause);
  if (body.empty() || !body.back().is_negative()) return false;
  const Term head = program.clauses[clause].head;
  return body.back().predicate == program.predicates[program.predicate_of(head)].complement &&
         std::ranges::equal(program.terms.arguments(head), program.terms.arguments(body.back().atom));
}

bool is_excluding_clause(const Program& program, ClauseId clause) {
  return program.clauses[clause].location == none<Location> &&
         program.role_of(program.clauses[clause].head) == Role::complement;
}

ClauseId denial_behind(const Program& program, ClauseId clause) {
  const Location place = program.clauses[clause].location;
  const Predicate& head = program.predicates[program.predicate_of(program.clauses[clause].head)];
  if (head.role == Role::denial) return clause;
  if (head.abducible == Abducible::no || place == none<Location> || program.conventions.is_ground)
    return none<ClauseId>;
  const std::vector<ClauseId>& denials = program.declared().denials;
  const auto found =
      std::ranges::find(denials, place, [&](ClauseId one) { return program.clauses[one].location; });
  return found == denials.end() ? none<ClauseId> : *found;
}

uint64_t statement_of(const Program& program, ClauseId clause) {
  const Location place = program.clauses[clause].location;
  if (program.declared().statements.contains(place)) return uint64_t{1} << 32U | index(place);
  const ClauseId denial = denial_behind(program, clause);
  return index(denial == none<ClauseId> ? clause : denial);
}

std::string written_text(Program& program, ClauseId clause, size_t length) {
  const auto& statements = program.declared().statements;
  if (const auto found = statements.find(program.clauses[clause].location); found != statements.end())
    return program.conventions.is_ground ? on_one_line(found->second, 3 * length)
                                         : std::string(found->second);
  if (const ClauseId denial = denial_behind(program, clause); denial != none<ClauseId>)
    return clause_text(program, denial, length);
  const Term head = program.clauses[clause].head;
  PrintStyle style = clause_style(program, clause);
  style.length = length;
  if (program.role_of(head) == Role::complement) {
    const std::string assumption = hypothesis_text(program, head, style);
    if (is_excluding_clause(program, clause)) return assumption + " may be left out.";
    if (!program.is_framework()) return assumption + ".";  // a copy of an abducible's fact
    return fmt::format("{} attacks {}.", body_text(program, clause, length), assumption);
  }
  if (!is_assuming_clause(program, clause) || program.body(clause).size() == 1)
    return clause_text(program, clause, length);
  std::vector<std::string> conditions;
  for (const Literal& literal : program.body(clause).first(program.body(clause).size() - 1))
    conditions.push_back(literal_text(program, literal.kind, literal.atom, style));
  return fmt::format("{} may be assumed if {}.", atom_text(program, head, style), joined(conditions));
}

std::string clause_text(Program& program, ClauseId clause, size_t length, bool shows_reduction) {
  const Term head = program.clauses[clause].head;
  const std::string body = body_text(program, clause, length, shows_reduction);
  if (program.role_of(head) == Role::denial) return ":- " + body + ".";
  PrintStyle style = clause_style(program, clause);
  style.length = length;
  style.shows_reduction = shows_reduction;
  if (is_assuming_clause(program, clause) && program.body(clause).size() == 1)
    return body + " may be assumed.";
  return atom_text(program, head, style) + (body.empty() ? "" : " :- " + body) + ".";
}

std::string predicate_text(const Program& program, PredicateId id) {
  const Terms& terms = program.terms;
  const Predicate& predicate = program.predicates[id];
  if (predicate.role == Role::denial) return "the denials";
  if (predicate.role == Role::query) return "the query";
  if (predicate.role == Role::display) return "#show";
  if (is_of_aggregate(predicate.role)) return "an aggregate";
  if (predicate.shown && !predicate.shown.is_structure()) return "the framework";
  return functor_text(terms, predicate.shown ? terms.functor(predicate.shown) : predicate.functor);
}

std::string functor_text(const Terms& terms, Functor functor) {
  const Symbol name = terms.name(functor);
  return fmt::format("{}{}/{}", terms.kind(name) == SymbolKind::negated ? "-" : "", terms.text(name),
                     terms.arity(functor));
}

}  // namespace abduce
