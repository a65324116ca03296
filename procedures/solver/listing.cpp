// From one extension to the next. Where the extensions are just the models of the encoding, the SAT solver
// lists them by backtracking. Otherwise each needs a clause that rules it out. Those would pile up, so they
// are made for the independent parts of the program, whose extensions are then combined.
#include "engine/sat/gates.hpp"
#include "procedures/solver/extensions.hpp"

namespace abduce {

bool GroundExtensions::is_two_valued() {
  if (task_.semantics != Semantics::stable && task_.semantics != Semantics::preferred) return false;
  encoding();
  return measure_.empty();
}

bool GroundExtensions::find_another() {
  if (is_two_valued() ? !find_by_backtracking() : !find_by_parts()) return false;
  verify();
  return true;
}

bool GroundExtensions::find_by_backtracking() {
  if (unseen_ != Lit()) {
    sat().pass_over_model();
  } else {
    std::vector<Lit> distinct;
    std::vector<Lit> differs;
    for (const Atom atom : residual().outer) {
      distinct.push_back(derives(atom));
      differs.push_back(assumed_[atom] ? distinct.back() : ~distinct.back());
    }
    std::vector<Lit> conditions = with_denials(cheapest_);
    conditions.push_back(unseen_ = ask_for_one(sat(), std::move(differs)));
    sat().start_listing(distinct, conditions);
  }
  return sat().find_listed() && (adopt_model(), true);
}

bool GroundExtensions::find_by_parts() {
  budget_.step();
  if (unseen_ == Lit()) start_parts();
  while (!combinations_.next()) {
    if (!find_unseen()) return false;
    for (size_t number = 0; number < parts_.size(); ++number) {
      if (note_piece(parts_[number])) combinations_.add_piece(number);
    }
    if (parts_.size() == 1) return true;
    for (size_t number = 0; number < parts_.size(); ++number) take_piece(number);
  }
  for (const size_t number : combinations_.varying()) take_piece(number);
  return true;
}

/// If being unseen is all that is asked, a greater set is unseen too. A search that tries to assume
/// everything then mostly reaches an extension at once, and the next one goes on from there.
bool GroundExtensions::find_unseen() {
  if (grows_freely()) {
    if (!solve(with_denials({unseen_}))) return false;
    if (sat().has_most_leading()) return adopt_model(), true;
  }
  return find({unseen_});
}

bool GroundExtensions::grows_freely() const {
  return (task_.semantics == Semantics::preferred || task_.semantics == Semantics::naive) &&
         task_.hidden.empty() && task_.costs.empty();
}

void GroundExtensions::start_parts() {
  if (grows_freely()) sat().lead_with(measure_);
  // Whether the hypothesis of the denials is covered depends on all of them together.
  const bool are_denials_linked = definition(task_.semantics).maximal_in == Definition::Measure::cover;
  std::vector<Lit> some_is_new;
  for (std::vector<Atom>& atoms :
       independent_parts(residual(), are_denials_linked ? none<Atom> : task_.violation))
    parts_.push_back({std::move(atoms), some_is_new.emplace_back(sat().fresh())});
  unseen_ = ask_for_one(sat(), std::move(some_is_new));
  combinations_ = Combinations(parts_.size());
  for (Part& part : parts_) note_piece(part);
}

/// Rules out what the present extension has in this part. True if that is a further piece to combine.
bool GroundExtensions::note_piece(Part& part) {
  // If no extension lies within another, each other one must have a hypothesis that this one lacks.
  const bool has_hidden = !task_.hidden.empty();
  const bool incomparable = is_antichain(task_.semantics) && !has_hidden;
  std::vector<Lit> differs{~part.is_new};
  for (const Atom atom : part.atoms) {
    if (!task_.assumable[atom] || (has_hidden ? task_.hidden[atom] : incomparable && assumed_[atom]))
      continue;
    differs.push_back(assumed_[atom] ? ~assumes(atom) : assumes(atom));
    if (has_hidden) differs.push_back(model_.truth[atom] == Truth::yes ? ~derives(atom) : derives(atom));
  }
  if (parts_.size() == 1) return sat().add(differs), false;
  if (!part.known.insert(differs).second) return false;
  sat().add(differs);
  for (const Atom atom : part.atoms)
    part.pieces.push_back({assumed_[atom], model_.truth[atom], model_.reason[atom]});
  return true;
}

void GroundExtensions::take_piece(size_t number) {
  const Part& part = parts_[number];
  for (size_t at = combinations_.chosen(number) * part.atoms.size(); const Atom atom : part.atoms) {
    const AtomInPiece standing = part.pieces[at++];
    assumed_[atom] = standing.is_assumed;
    model_.truth[atom] = standing.truth;
    model_.reason[atom] = standing.reason;
  }
}

}  // namespace abduce
