// Two ways to see that an attack with universal variables fails, where unfolding it would not end or not
// suffice.

#include "procedures/constructive/machine.hpp"

namespace abduce::constructive {
namespace {

// Both searches are recursive and may be exponential, so they are kept small.
constexpr uint32_t deepest_outright_proof = 4;
constexpr size_t longest_remembered_attack = 6;
constexpr size_t most_compared_attacks = 8;

}  // namespace

/// Whether the atom holds for all values of its variables, on hypotheses that nothing attacks. Then `not
/// atom` is a culprit in every instance of an attack.
bool Machine::holds_outright(Term atom, uint32_t depth) {
  if (depth == deepest_outright_proof) return false;
  return std::ranges::any_of(clauses_for(item_for(LiteralKind::positive, atom)), [&](ClauseId clause) {
    std::vector<Term> values;
    if (!terms_.matches(program_.clauses[clause].head, atom, values)) return false;
    // A variable that is only in the body may have any value, so it is enough that all values would do.
    const std::vector<Item> body = body_of(clause, Quantifier::universal, values, {});
    return std::ranges::all_of(body, [&](const Item& one) {
      if (one.form > Item::Form::hypothesis ||
          context_.traits[program_.predicate_of(one.atom)].reaches.has(Feature::unsupported))
        return false;
      return one.form == Item::Form::atom ? holds_outright(one.atom, depth + 1) : clauses_for(one).empty();
    });
  });
}

/// Each literal as one term, so that an atom and its hypothesis do not unify.
std::vector<Term> Machine::as_terms(const std::vector<Item>& items) {
  std::vector<Term> all(items.size());
  std::ranges::transform(items, all.begin(), [&](const Item& one) {
    return terms_.make("-", {terms_.integer(256 * index(one.row) + index(one.kind)), one.atom});
  });
  return all;
}

/// Notes an attack as it is before a recursive call is unfolded. Its universal variables become local ones,
/// which are the ones that a later comparison may bind.
void Machine::remember(Task& attack) {
  if (attack.items.size() > longest_remembered_attack) return;
  std::vector<Item> pattern = attack.items;
  const Term whole = terms_.list(as_terms(pattern));
  if (!has_universal(whole) || !substitution_.variables(whole, Quantifier::local).empty()) return;
  substitute(pattern, substitution_.variables(whole, Quantifier::universal), Quantifier::local);
  const Term noted = terms_.list(as_terms(pattern));
  attack.earlier = terms_.list({&noted, 1}, attack.earlier);
}

/// Whether each term of the list can be made equal to a different one of the literals, by binding local
/// variables alone.
bool Machine::embeds(Term pattern, std::vector<Term>& literals) {
  if (pattern == nil_) return true;
  for (Term& slot : literals) {
    const Term literal = std::exchange(slot, Term());
    const Substitution::Mark mark = substitution_.mark();
    const bool found = literal && substitution_.unify(terms_.argument(pattern, 0), literal) &&
                       substitution_.bound_since(mark, Quantifier::universal).empty() &&
                       embeds(terms_.argument(pattern, 1), literals);
    substitution_.unbind(mark);
    slot = literal;
    if (found) return true;
  }
  return false;
}

/// The loop check for universal variables. If an attack contains an instance of one that it descends from,
/// every way to complete it contains a shorter way to complete that one. So it adds nothing to what must be
/// defeated.
bool Machine::repeats_earlier(const Task& attack) {
  if (!attack.earlier || attack.earlier == nil_ || attack.items.size() > 3 * longest_remembered_attack)
    return false;
  std::vector<Term> literals = as_terms(attack.items);
  std::erase_if(literals, [&](Term one) { return !substitution_.variables(one, Quantifier::local).empty(); });
  Term rest = attack.earlier;
  for (size_t compared = 0; rest != nil_ && compared < most_compared_attacks;
       ++compared, rest = terms_.argument(rest, 1)) {
    if (embeds(terms_.argument(rest, 0), literals)) return true;
  }
  return false;
}

}  // namespace abduce::constructive
