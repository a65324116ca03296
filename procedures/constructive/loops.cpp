// Ways to see that a goal adds nothing, where unfolding it would not end.
#include <algorithm>

#include "procedures/constructive/machine.hpp"

namespace abduce::constructive {
namespace {

// The search for an earlier attack is recursive and may be exponential, so it is kept small.
constexpr size_t longest_remembered_attack = 6;
constexpr size_t most_compared_attacks = 8;

/// A call is compared with so many of its ancestors. For the rest, the index is asked first.
constexpr size_t near_ancestors = 8;

}  // namespace

bool Machine::is_in_list(Term atom, Term list) const {
  while (list != nil_ && terms_.argument(list, 0) != atom) list = terms_.argument(list, 1);
  return list != nil_;
}

bool Machine::is_own_ancestor(const Item& item, bool is_resolved) {
  if (is_resolved || item.ancestors == nil_) return is_in_list(item.atom, item.ancestors);
  size_t compared = 0;
  for (Term rest = item.ancestors; rest != nil_; rest = terms_.argument(rest, 1)) {
    if (substitution_.are_identical(item.atom, terms_.argument(rest, 0))) return true;
    if (++compared != near_ancestors) continue;
    const Term call = substitution_.resolve_if_small(item.atom);
    if (calls_.effort_for(call) < item.depth && !is_among(call, calls_)) break;
  }
  return false;
}

/// The position of a hypothesis `not k` with a universal variable, if the attack also has k. One of the two
/// is false, provided that k is sure to be decided. This is what answers the denial of `p(X), -p(X)` if
/// `-p(X) :- not p(X).`
size_t Machine::contradiction_in(const Task& attack) {
  return first_of(attack.items, [&](const Item& one) {
    if (one.form != Item::Form::hypothesis || one.atom.is_ground()) return false;
    const Features reached = literals_.traits(one).reaches;
    const bool is_undefined = defence_ == Defence::well_founded && reached.has(Feature::abducible);
    const auto is_contrary = [&](const Item& other) {
      return other.form == Item::Form::atom && other.atom == one.atom;
    };
    return !reached.has(Feature::indecision) && !is_undefined &&
           std::ranges::any_of(attack.items, is_contrary) && literals_.has(one, Quantifier::universal);
  });
}

/// Notes an attack as it is before a recursive call is unfolded. Its universal variables become local ones,
/// which are the ones that a later comparison may bind.
void Machine::remember(Task& attack) {
  if (attack.items.size() > longest_remembered_attack) return;
  Items pattern = attack.items;
  const Term whole = terms_.list(literals_.as_terms(pattern));
  if (!substitution_.has(whole, Quantifier::universal) || has_own_variables(whole)) return;
  literals_.requantify(pattern, whole, Quantifier::universal, Quantifier::local);
  const Term noted = terms_.list(literals_.as_terms(pattern));
  attack.earlier = terms_.list({&noted, 1}, attack.earlier);
}

bool Machine::has_own_variables(Term literal) {
  return substitution_.has(literal, Quantifier::local) || substitution_.has(literal, Quantifier::inner);
}

/// Whether each term of the list can be made equal to a different one of the literals, by binding local
/// variables alone.
bool Machine::embeds(Term pattern, std::vector<Term>& literals) {
  if (pattern == nil_) return true;
  for (Term& slot : literals) {
    const Term literal = std::exchange(slot, Term());
    const Trial trial(trail_);
    const size_t before = substitution_.bound().size();
    const bool found = literal && substitution_.unify(terms_.argument(pattern, 0), literal) &&
                       substitution_.bound_since(before, Quantifier::universal).empty() &&
                       embeds(terms_.argument(pattern, 1), literals);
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
  std::vector<Term> literals = literals_.as_terms(attack.items);
  std::erase_if(literals, [&](Term one) { return has_own_variables(one); });
  Term rest = attack.earlier;
  for (size_t compared = 0; rest != nil_ && compared < most_compared_attacks;
       ++compared, rest = terms_.argument(rest, 1)) {
    if (embeds(terms_.argument(rest, 0), literals)) return true;
  }
  return false;
}

}  // namespace abduce::constructive
