#include "procedures/solver/listing.hpp"

#include <algorithm>

#include "engine/sat/gates.hpp"
#include "engine/sat/maximal.hpp"

namespace abduce {

bool ExtensionLister::find_another() {
  if (extensions_.is_two_valued() ? !find_by_backtracking() : !find_by_parts()) return false;
  extensions_.verify();
  return true;
}

bool ExtensionLister::find_by_backtracking() {
  if (unseen_ != Lit()) {
    extensions_.sat().pass_over_model();
  } else {
    std::vector<Lit> distinct;
    std::vector<Lit> differs;
    for (const Atom atom : extensions_.residual().outer) {
      distinct.push_back(extensions_.derives(atom));
      differs.push_back(extensions_.is_assumed(atom) ? distinct.back() : ~distinct.back());
    }
    std::vector<Lit> conditions = extensions_.with_denials(extensions_.cheapest());
    unseen_ = ask_for_one(extensions_.sat(), std::move(differs));
    conditions.push_back(unseen_);
    extensions_.sat().start_listing(distinct, conditions);
  }
  if (!extensions_.sat().find_listed()) return false;
  extensions_.adopt_model();
  return true;
}

bool ExtensionLister::find_by_parts() {
  extensions_.budget().step();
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
bool ExtensionLister::find_unseen() {
  if (grows_freely()) {
    if (!extensions_.sat().solve(extensions_.with_denials({unseen_}))) return false;
    if (extensions_.sat().has_most_leading()) {
      extensions_.adopt_model();
      return true;
    }
  }
  return extensions_.find({unseen_});
}

bool ExtensionLister::grows_freely() const {
  return (task_.semantics == Semantics::preferred || task_.semantics == Semantics::naive) &&
         task_.hidden.empty() && task_.costs.empty();
}

void ExtensionLister::start_parts() {
  if (grows_freely()) extensions_.sat().lead_with(extensions_.measure());
  // Whether the hypothesis of the denials is covered depends on all of them together.
  const bool are_denials_linked = definition(task_.semantics).maximal_in == Definition::Measure::cover;
  std::vector<Lit> some_is_new;
  for (std::vector<Atom>& atoms :
       independent_parts(extensions_.residual(), are_denials_linked ? none<Atom> : task_.violation))
    parts_.push_back({std::move(atoms), some_is_new.emplace_back(extensions_.sat().fresh())});
  unseen_ = ask_for_one(extensions_.sat(), std::move(some_is_new));
  combinations_ = Combinations(parts_.size());
  for (Part& part : parts_) note_piece(part);
}

/// Rules out what the present extension has in this part. True if that is a further piece to combine.
bool ExtensionLister::note_piece(Part& part) {
  // If no extension lies within another, each other one must have a hypothesis that this one lacks.
  const bool has_hidden = !task_.hidden.empty();
  const bool incomparable = is_antichain(task_.semantics) && !has_hidden;
  std::vector<Lit> differs{~part.is_new};
  for (const Atom atom : part.atoms) {
    if (!task_.assumable[atom] ||
        (has_hidden ? task_.hidden[atom] : incomparable && extensions_.is_assumed(atom)))
      continue;
    differs.push_back(extensions_.is_assumed(atom) ? ~extensions_.assumes(atom) : extensions_.assumes(atom));
    if (has_hidden)
      differs.push_back(extensions_.model().truth[atom] == Truth::yes ? ~extensions_.derives(atom)
                                                                      : extensions_.derives(atom));
  }
  const bool is_alone = parts_.size() == 1;
  if (!is_alone && !part.known.insert(differs).second) return false;
  extensions_.sat().add(differs);
  if (is_alone) return false;
  for (const Atom atom : part.atoms)
    part.pieces.push_back(
        {extensions_.is_assumed(atom), extensions_.model().truth[atom], extensions_.model().reason[atom]});
  return true;
}

void ExtensionLister::take_piece(size_t number) {
  const Part& part = parts_[number];
  for (size_t at = combinations_.chosen(number) * part.atoms.size(); const Atom atom : part.atoms) {
    const AtomInPiece known = part.pieces[at++];
    extensions_.set(atom, known.is_assumed, known.truth, known.reason);
  }
}

}  // namespace abduce
