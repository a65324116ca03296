#include "procedures/solver/extensions.hpp"

#include <algorithm>

#include <bit>
#include "engine/base/log.hpp"
#include "engine/sat/maximal.hpp"
#include "procedures/core/checker.hpp"
#include "procedures/solver/support.hpp"

namespace abduce {
namespace {

using Measure = Definition::Measure;

/// The sets that the SAT solver proposes. There is no default, so that a new semantics must be named here.
Encoding::Sets candidates_for(Semantics semantics) {
  switch (semantics) {
    case Semantics::stable: return Encoding::Sets::stable;
    case Semantics::naive:
    case Semantics::max_cover: return Encoding::Sets::conflict_free;
    case Semantics::admissible: return Encoding::Sets::admissible;
    case Semantics::preferred: return Encoding::Sets::around_preferred;
    // In a normal program these extensions are complete, and there are fewer complete sets than admissible
    // ones.
    case Semantics::complete:
    case Semantics::well_founded:
    case Semantics::semi_stable:
    case Semantics::ideal: break;
  }
  return Encoding::Sets::complete;
}

static_assert(
    std::ranges::all_of(definitions,
                        [](const Definition& one) {
                          return !one.within_all || one.semantics == Semantics::well_founded ||
                                 one.semantics == Semantics::ideal;
                        }),
    "each intersection needs a method of its own, as encoding() calls fix_ideal() for the ideal extension");

}  // namespace

GroundExtensions::GroundExtensions(const GroundProgram& program, Task task, Budget& budget)
    : program_(program),
      task_(std::move(task)),
      budget_(budget),
      assumed_(program.atom_count()),
      open_(program.atom_count()) {
  size_t undefined = 0;
  const Phase phase(budget, "simplifying", [&] {
    return fmt::format("{} of {} atoms are left open", undefined, program.atom_count());
  });
  if (task_.from_well_founded && !ignores_defence(task_.semantics)) {
    model_ = well_founded(program, Occurrences(program), budget);
  } else {
    model_.truth.resize(program.atom_count());
    model_.reason.resize(program.atom_count());
    model_.rank.resize(program.atom_count(), UINT32_MAX);
  }
  for (const Atom atom : program.atoms()) {
    assumed_[atom] = model_.truth[atom] == Truth::no;
    open_[atom] = model_.truth[atom] == Truth::undefined && task_.semantics != Semantics::well_founded;
    undefined += is_open(atom) ? 1 : 0;
  }
  has_open_ = undefined > 0;
}

const Residual& GroundExtensions::residual() {
  if (!residual_) residual_ = std::make_unique<Residual>(program_, model_);
  return *residual_;
}

Encoding& GroundExtensions::encoding() {
  if (encoding_) return *encoding_;
  // Under the other semantics, a set that violates a denial still keeps those within it from being
  // extensions.
  const bool all_are_stable = task_.semantics == Semantics::preferred && !task_.may_have_odd_loops;
  const bool may_deny = follows_admissibility(task_.semantics) || task_.semantics == Semantics::stable;
  const Atom denied =
      may_deny && task_.violation != none<Atom> ? residual().inner[task_.violation] : none<Atom>;
  encoding_ = std::make_unique<Encoding>(
      residual().program, all_are_stable ? Encoding::Sets::stable : candidates_for(task_.semantics), denied,
      budget_, task_.threads);
  budget_.set_phase("searching");
  always_ = sat().fresh();
  sat().add({always_});
  choose_measure();
  // Where any set will do, a small one is found with the fewest conflicts.
  if (task_.semantics == Semantics::complete) sat().try_false_first();
  if (task_.semantics == Semantics::ideal) fix_ideal();
  // Without defence, a set that violates a denial is no set at all. Otherwise denials only filter extensions.
  if (ignores_defence(task_.semantics) && task_.violation != none<Atom>)
    sat().add({assumes(task_.violation)});
  // A stable extension covers everything. So if there is one, no other set has a maximal cover.
  if (definition(task_.semantics).maximal_in == Measure::cover && solve(measure_)) {
    for (const Lit covered : std::exchange(measure_, {})) sat().add({covered});
  }
  return *encoding_;
}

void GroundExtensions::choose_measure() {
  const Semantics semantics = task_.semantics;
  const Measure measure = definition(semantics).maximal_in;
  if (measure == Measure::nothing) return;
  for (const Atom atom : residual().program.atoms()) {
    const Lit assumed = encoding_->assumed(atom);
    // A hidden hypothesis follows from the others in a complete set, so there it may as well count.
    const bool counts = (measure == Measure::hypotheses && rests_on_defence(semantics)) ||
                        task_.assumable[residual().outer[atom]];
    if (!counts) continue;
    measure_.push_back(measure == Measure::hypotheses ? assumed : sat().fresh());
    if (measure == Measure::hypotheses) continue;
    sat().add({~measure_.back(), assumed, encoding_->derived(atom)});
    sat().add({measure_.back(), ~assumed});
    sat().add({measure_.back(), ~encoding_->derived(atom)});
  }
  const auto atoms = residual().program.atoms();
  bool total = semantics == Semantics::preferred;
  for (const Atom atom : atoms) total = total && encoding_->is_total(atom);
  if (total) measure_.clear();  // every model is stable, and so maximal
  std::sort(measure_.begin(), measure_.end());
  measure_.erase(std::unique(measure_.begin(), measure_.end()), measure_.end());
}

/// To find(), a constant means that the well-founded model meets the condition. One from the encoding does
/// not.
Lit GroundExtensions::as_variable(Lit literal) const {
  return literal == Lit::constant(true) ? always_ : literal == Lit::constant(false) ? ~always_ : literal;
}

Lit GroundExtensions::derives(Atom atom) {
  return is_open(atom) ? as_variable(encoding().derived(residual().inner[atom]))
                       : Lit::constant(model_.truth[atom] == Truth::yes);
}

Lit GroundExtensions::assumes(Atom atom) {
  return is_open(atom) ? as_variable(encoding().assumed(residual().inner[atom]))
                       : Lit::constant(assumed_[atom]);
}

void GroundExtensions::avoid(std::span<const Atom> hypotheses) {
  std::vector<Lit> absences;
  for (const Atom one : hypotheses) {
    if (is_open(one)) sat().prefer(absences.emplace_back(~assumes(one)));
  }
  if (!absences.empty()) sat().lead_with(absences);
}

const std::vector<Lit>& GroundExtensions::cheapest() {
  if (!std::exchange(is_optimised_, true)) optimum_ = find_optimum(*this);
  return optimum_.conditions;
}

bool GroundExtensions::is_two_valued() {
  return (task_.semantics == Semantics::stable || task_.semantics == Semantics::preferred) &&
         measure().empty();
}

bool GroundExtensions::find(std::vector<Lit> conditions) {
  conditions.insert(conditions.end(), cheapest().begin(), cheapest().end());
  if (!find_at_any_cost(std::move(conditions))) return false;
  verify();
  return true;
}

/// A check reads the whole program, which the search for a further extension need not. So after the first few
/// it takes ever fewer.
void GroundExtensions::verify() {
  constexpr uint64_t all_checked = 16;
  const bool is_stable = task_.semantics == Semantics::stable;
  ++given_;
  if ((!is_stable && task_.costs.empty()) || (given_ > all_checked && !std::has_single_bit(given_))) return;
  const std::string objection = objection_to({assumed_, model_.truth, is_stable, optimum_.cost}, program_,
                                             task_.violation, task_.costs);
  if (!objection.empty()) throw failed_check("solver", objection);
}

std::vector<Lit> GroundExtensions::with_denials(std::vector<Lit> conditions) {
  if (task_.violation != none<Atom>) {
    conditions.push_back(task_.semantics == Semantics::well_founded ? ~derives(task_.violation)
                                                                    : assumes(task_.violation));
  }
  return conditions;
}

bool GroundExtensions::find_at_any_cost(std::vector<Lit> conditions) {
  conditions = with_denials(std::move(conditions));
  has_avoided_most_ = false;
  if (std::ranges::count(conditions, Lit::constant(false)) > 0) return false;
  std::erase(conditions, Lit::constant(true));
  // An admissible set grows into a preferred one, and a set without conflict into a naive one. So unless the
  // whole extension is wanted, the growing can be left out. The well-founded model is admissible and
  // complete.
  const bool part_will_do =
      !task_.whole && (follows_admissibility(task_.semantics) || task_.semantics == Semantics::naive);
  const bool well_founded_will_do =
      task_.from_well_founded &&
      (part_will_do ? task_.semantics != Semantics::naive : task_.semantics == Semantics::complete);
  if (conditions.empty() && (is_decided() || well_founded_will_do)) return true;
  encoding();
  const bool is_one_call = part_will_do || measure_.empty();
  if (is_one_call ? !solve(conditions) : !find_maximal(conditions)) return false;
  has_found_ = true;
  has_avoided_most_ = is_one_call && sat().has_most_leading();
  adopt_model();
  return true;
}

/// A candidate that meets the conditions is grown without them. If the maximal set that it reaches can meet
/// them too, that is the extension. Otherwise no set within it is of use, and the next candidate must have
/// something beyond it. Each round excludes a maximal set, so this ends.
bool GroundExtensions::find_maximal(std::vector<Lit> conditions) {
  const Lit this_search = sat().fresh();
  conditions.push_back(this_search);
  bool found = false;
  while (!found && solve(conditions)) {
    std::vector<Lit> reached = grow({});
    std::vector<Lit> beyond{~this_search};
    std::ranges::set_difference(measure_, reached, std::back_inserter(beyond));
    reached.insert(reached.end(), conditions.begin(), conditions.end());
    found = solve(reached);
    if (!found) sat().add(beyond);
  }
  sat().add({~this_search});
  return found;
}

std::vector<Lit> GroundExtensions::grow(const std::vector<Lit>& conditions) {
  const auto holds = [&](size_t i) { return sat().value(measure_[i]); };
  abduce::grow(sat(), measure_, conditions, holds,
               [&](const std::vector<Lit>& demands) { return solve(demands); });
  return held_measure();
}

std::vector<Lit> GroundExtensions::held_measure() {
  std::vector<Lit> held;
  std::ranges::copy_if(measure_, std::back_inserter(held), [&](Lit member) { return sat().value(member); });
  assert(std::ranges::is_sorted(held));
  return held;
}

bool GroundExtensions::find_whole(std::vector<Lit> conditions) {
  const bool was_whole = std::exchange(task_.whole, true);
  const bool found = find(std::move(conditions));
  task_.whole = was_whole;
  return found;
}

/// The ideal extension is the largest admissible set that no admissible set attacks.
void GroundExtensions::fix_ideal() {
  std::vector<Atom> unattacked;
  for (const Atom atom : residual().program.atoms()) unattacked.push_back(atom);
  std::vector<Lit> avoided;
  for (bool found = true; found;) {
    std::vector<Lit> attack{~sat().fresh()};
    for (const Atom atom : unattacked) sat().suggest(attack.emplace_back(encoding_->derived(atom)));
    sat().add(attack);
    found = solve({~attack[0]});
    sat().add({attack[0]});
    std::erase_if(unattacked, [&](Atom atom) {
      if (!found || !sat().value(encoding_->derived(atom))) return false;
      avoided.push_back(~encoding_->assumed(atom));
      return true;
    });
  }
  solve(avoided);
  const std::vector<Lit> ideal = grow(avoided);
  for (const Lit member : std::exchange(measure_, {}))
    sat().add({std::ranges::binary_search(ideal, member) ? member : ~member});
}

void GroundExtensions::adopt_model() {
  const Residual& part = residual();
  if (!task_.needs_reasons && is_two_valued()) {
    for (const Atom atom : part.program.atoms()) {
      const bool holds = encoding_->sat().value(encoding_->derived(atom));
      assumed_[part.outer[atom]] = !holds;
      model_.truth[part.outer[atom]] = holds ? Truth::yes : Truth::no;
    }
    return;
  }
  AtomSet assumed(part.program.atom_count());
  for (const Atom atom : part.program.atoms()) assumed[atom] = sat().value(encoding_->assumed(atom));
  const Model found = model_of(part.program, encoding_->occurrences(), assumed);
  for (const Atom atom : part.program.atoms()) {
    const Atom outer = part.outer[atom];
    assumed_[outer] = assumed[atom];
    model_.truth[outer] = found.truth[atom];
    if (found.truth[atom] == Truth::yes) model_.reason[outer] = part.outer_rule(found.reason[atom]);
  }
}

}  // namespace abduce
