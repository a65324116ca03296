#include "procedures/solver/description.hpp"

#include <algorithm>
#include <map>

#include "engine/program/names.hpp"

namespace abduce {
namespace {

/// In the standard order. Most comparisons need only a key, made of the first three arguments if they are
/// small integers.
template <class T>
void sort_by_terms(const Terms& terms, std::vector<std::pair<Term, T>>& list) {
  constexpr uint32_t key_bits = 21;
  constexpr int64_t beyond = (int64_t{1} << key_bits) - 1;
  struct Keyed {
    uint64_t key;
    Functor functor;
    uint32_t place;
  };
  std::vector<Keyed> keyed;
  keyed.reserve(list.size());
  for (const auto& [term, value] : list) {
    uint64_t key = 0;
    for (uint32_t i = 0; i < std::min(terms.arity(term), 3U); ++i) {
      const int64_t number = terms.as_integer(terms.argument(term, i)).value_or(-1);
      key = number >= 0 && number < beyond && (i == 0 || key != 0)
                ? key << key_bits | static_cast<uint64_t>(number + 1)
                : 0;
    }
    keyed.push_back({key, terms.functor(term), static_cast<uint32_t>(keyed.size())});
  }
  std::sort(keyed.begin(), keyed.end(), [&](const Keyed& a, const Keyed& b) {
    return a.functor == b.functor && a.key != b.key && a.key != 0 && b.key != 0
               ? a.key < b.key
               : terms.before(list[a.place].first, list[b.place].first);
  });
  std::vector<std::pair<Term, T>> sorted;
  sorted.reserve(list.size());
  for (const Keyed& one : keyed) sorted.push_back(list[one.place]);
  list = std::move(sorted);
}

/// Writes over the texts of an earlier list, which spares allocating them again.
struct Refill {
  std::vector<std::string> texts;
  size_t size = 0;

  std::string& next() { return size++ < texts.size() ? texts[size - 1] : texts.emplace_back(); }
  std::vector<std::string> finish() {
    texts.resize(size);
    return std::move(texts);
  }
};

}  // namespace

GroundExtensions::Task task_for(const Program& program, const Grounding& grounding, Semantics semantics,
                                const Options& options) {
  const GroundProgram& ground = grounding.program();
  GroundExtensions::Task task{.semantics = semantics,
                              .assumable = AtomSet(ground.atom_count()),
                              .violation = grounding.violation(),
                              .threads = options.threads};
  task.may_have_odd_loops = grounding.may_have_odd_loops();
  if (program.has_aggregates) task.hidden.resize(ground.atom_count());
  for (const Atom atom : ground.atoms()) {
    const Role role = program.role_of(ground.term(atom));
    task.assumable[atom] = role != Role::choice && role != Role::query && role != Role::sentence &&
                           role != Role::display && grounding.grounder().is_grounded(atom);
    if (is_of_aggregate(role)) task.hidden[atom] = true;
  }
  for (const Cost& cost : options.ignores_costs ? std::span<const Cost>() : program.declared().costs) {
    task.costs.push_back({grounding.grounder().find(cost.atom), cost.weight, cost.priority});
    task.whole = true;
  }
  return task;
}

bool is_listed_hypothesis(const Program& program, const Grounding& grounding, Atom atom) {
  if (!grounding.grounder().is_grounded(atom)) return false;
  const PredicateId id = program.predicate_of(grounding.program().term(atom));
  const Predicate& predicate = program.predicates[id];
  const bool shows_all = program.declared().shown.empty();
  if (predicate.role == Role::user) return is_shown(program, id);
  if (predicate.role == Role::complement)
    return shows_all || is_shown(program, program.predicate_of(predicate.shown));
  return (predicate.role == Role::negated || predicate.role == Role::assumed) && shows_all &&
         !program.is_of_query(id);
}

GroundExtensions::Task whole_task_for(const Program& program, const Grounding& grounding,
                                      const Options& options) {
  const Semantics semantics = options.semantics.value_or(Semantics::preferred);
  GroundExtensions::Task task = task_for(program, grounding, semantics, options);
  task.whole = true;
  task.from_well_founded = extends_well_founded(semantics);
  return task;
}

Describer::Describer(Program& program, const Grounding& grounding)
    : program_(program), grounding_(grounding) {
  const GroundProgram& ground = grounding.program();
  const Terms& terms = program.terms;
  std::map<std::string_view, std::vector<std::pair<Term, Entry>>> by_name;
  struct Kind {
    std::vector<std::pair<Term, Entry>>* list = nullptr;
    Entry entry{};
  };
  IdVector<PredicateId, Kind> kinds(program.predicates.size());
  for (const Atom atom : ground.atoms()) {
    if (!grounding.grounder().is_grounded(atom)) continue;
    const Term term = ground.term(atom);
    const PredicateId id = program.predicate_of(term);
    Kind& kind = kinds[id];
    if (kind.list == nullptr) {
      const Predicate& predicate = program.predicates[id];
      kind.list = &by_name[terms.text(
          terms.name(predicate.shown && predicate.shown.is_structure() ? predicate.shown : term))];
      kind.entry = {atom, predicate.role, is_shown(program, id),
                    is_listed_hypothesis(program, grounding, atom)};
    }
    kind.entry.atom = atom;
    if (kind.entry.is_shown || kind.entry.is_hypothesis) kind.list->emplace_back(term, kind.entry);
  }
  for (auto& [name, list] : by_name) {
    sort_by_terms(terms, list);
    for (const auto& [term, entry] : list) entries_.push_back(entry);
  }
}

void Describer::write(size_t entry, LiteralKind kind, std::string& text) {
  const Term atom = grounding_.program().term(entries_[entry].atom);
  if (!has_described_) {
    text = literal_text(program_, kind, atom);
    return;
  }
  std::string& kept = texts_[2 * entry + (kind == LiteralKind::negative ? 1 : 0)];
  if (kept.empty()) kept = literal_text(program_, kind, atom);
  text = kept;
}

Extension Describer::describe(const GroundExtensions& search, Extension spare) {
  if (has_described_) texts_.resize(2 * entries_.size());
  Refill true_atoms{std::move(spare.true_atoms)};
  Refill undefined{std::move(spare.undefined)};
  Refill hypotheses{std::move(spare.hypotheses)};
  // `#show` may list a term that is listed as an atom too.
  const auto is_repeated = [&](Atom display, Truth truth) {
    const Term term = program_.terms.argument(grounding_.program().term(display), 0);
    const Atom twin = term.is_structure() ? grounding_.grounder().find(term) : none<Atom>;
    return twin != none<Atom> && is_shown(program_, program_.predicate_of(term)) &&
           search.model().truth[twin] == truth;
  };
  for (size_t i = 0; i < entries_.size(); ++i) {
    const Entry& entry = entries_[i];
    const Truth truth = search.model().truth[entry.atom];
    if (entry.is_hypothesis && search.is_assumed(entry.atom) &&
        (truth != Truth::yes || entry.role != Role::user)) {
      write(i, LiteralKind::negative, hypotheses.next());
    } else if (entry.is_shown && (truth != Truth::no || entry.role == Role::user) &&
               (entry.role != Role::display || !is_repeated(entry.atom, truth))) {
      write(i, LiteralKind::positive, (truth == Truth::yes ? true_atoms : undefined).next());
    }
  }
  has_described_ = true;
  Extension found{.partial = !grounding_.skipped().empty(), .cost = search.least_cost()};
  found.true_atoms = true_atoms.finish();
  found.undefined = undefined.finish();
  found.hypotheses = hypotheses.finish();
  return found;
}

}  // namespace abduce
