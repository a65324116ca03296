// Ways to see that a goal adds nothing, where unfolding it would not end.
#include <algorithm>

#include "procedures/constructive/machine.hpp"

namespace abduce::constructive {
namespace {

// The search for an earlier attack is recursive and may be exponential, so it is kept small.
constexpr size_t longest_remembered_attack = 6;
constexpr size_t most_compared_attacks = 8;
constexpr size_t most_unfolded_atoms = 4;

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

/// The position of a hypothesis `not k` with a universal variable, if the attack also needs k, and what k
/// reaches makes sure that it is decided. One of the two is then false. This is what answers the denial of
/// `p(X), -p(X)` if `-p(X) :- not p(X).`
size_t Machine::contradicted_hypothesis(const Task& attack, const std::function<bool(Features)>& is_decided) {
  return first_of(attack.items, [&](const Item& one) {
    if (one.form != Item::Form::hypothesis || one.atom.is_ground()) return false;
    const auto is_contrary = [&](const Item& other) {
      return other.form == Item::Form::atom && other.atom == one.atom;
    };
    const bool is_needed = std::ranges::any_of(attack.items, is_contrary) ||
                           (attack.unfolded && is_in_list(one.atom, attack.unfolded));
    return is_needed && is_decided(literals_.traits(one).reaches) &&
           literals_.has(one, Quantifier::universal);
  });
}

/// For a k that the abduced atoms decide.
size_t Machine::contradiction_in(const Task& attack) {
  return contradicted_hypothesis(attack, [&](Features reached) {
    return !reached.has(Feature::indecision) &&
           !(defence_ == Defence::well_founded && reached.has(Feature::abducible));
  });
}

/// For a k that depends on no odd loop. H can then grow into a set that is stable on all that k depends on,
/// and any such set defeats the attack. But H alone may not, so this comes after the atoms that could bind k.
///
/// To ask for a stable extension would not do instead. The denial `B, not h` of a clause on an odd loop
/// contradicts itself as soon as `not h` is unfolded.
size_t Machine::contradiction_on_even_loop(const Task& attack) {
  if (defence_ != Defence::admissible) return attack.items.size();
  return contradicted_hypothesis(attack, [](Features reached) { return !reached.has(Feature::odd_loop); });
}

/// An attack needs an atom even after it has been resolved, and the contrary hypothesis may turn up only
/// then.
void Machine::note_unfolding(Task& attack, const Item& atom) {
  const Traits traits = literals_.traits(atom);
  if (defence_ != Defence::admissible || !traits.recursion.through_not ||
      !traits.reaches.has(Feature::indecision) || traits.reaches.has(Feature::odd_loop) ||
      !literals_.has(atom, Quantifier::universal))
    return;
  const Term earlier = attack.unfolded ? attack.unfolded : nil_;
  if (terms_.as_list(earlier).value_or(std::vector<Term>()).size() < most_unfolded_atoms)
    attack.unfolded = terms_.list({&atom.atom, 1}, earlier);
}

/// Its literals and its unfolded atoms, since its failure may rest on either. None of those unifies with one
/// of these.
std::vector<Term> Machine::all_that_holds_in(const Task& attack) {
  std::vector<Term> all = literals_.as_terms(attack.items);
  for (Term rest = attack.unfolded; rest && rest != nil_; rest = terms_.argument(rest, 1))
    all.push_back(terms_.make("unfolded", {terms_.argument(rest, 0)}));
  return all;
}

/// Notes an attack as it is before a recursive call is unfolded. Its universal variables become local ones,
/// which are the ones that a later comparison may bind.
void Machine::remember(Task& attack) {
  if (attack.items.size() > longest_remembered_attack) return;
  const Term whole = terms_.list(all_that_holds_in(attack));
  if (!substitution_.has(whole, Quantifier::universal) || has_own_variables(whole)) return;
  Items pattern{{.atom = whole, .ancestors = nil_}};
  literals_.requantify(pattern, whole, Quantifier::universal, Quantifier::local);
  attack.earlier = terms_.list({&pattern[0].atom, 1}, attack.earlier);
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
  std::vector<Term> literals = all_that_holds_in(attack);
  std::erase_if(literals, [&](Term one) { return has_own_variables(one); });
  Term rest = attack.earlier;
  for (size_t compared = 0; rest != nil_ && compared < most_compared_attacks;
       ++compared, rest = terms_.argument(rest, 1)) {
    if (embeds(terms_.argument(rest, 0), literals)) return true;
  }
  return false;
}

}  // namespace abduce::constructive
