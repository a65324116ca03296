#include "procedures/solver/listing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"
#include "procedures/explain/blame.hpp"

namespace abduce {
namespace {

std::vector<std::string> sorted_texts(Program& program, std::vector<Term> atoms, LiteralKind kind) {
  const Terms& terms = program.terms;
  const auto name = [&](Term atom) {
    const Term shown = program.predicates[program.predicate_of(atom)].shown;
    return terms.text(terms.name(shown && shown.is_structure() ? shown : atom));
  };
  std::sort(atoms.begin(), atoms.end(), [&](Term a, Term b) {
    return terms.functor(a) == terms.functor(b) || name(a) == name(b) ? terms.before(a, b)
                                                                      : name(a) < name(b);
  });
  std::vector<std::string> texts;
  texts.reserve(atoms.size());
  for (const Term atom : atoms) texts.push_back(literal_text(program, kind, atom));
  return texts;
}

}  // namespace

Extensions::Task task_for(const Program& program, const Grounding& grounding, Semantics semantics,
                          unsigned threads) {
  const GroundProgram& ground = grounding.program();
  AtomSet assumable(ground.atom_count());
  for (const Atom atom : ground.atoms()) {
    const Role role = program.role_of(ground.term(atom));
    assumable[atom] = role != Role::choice && role != Role::query && role != Role::sentence &&
                      grounding.grounder().is_grounded(atom);
  }
  return {.semantics = semantics,
          .assumable = std::move(assumable),
          .violation = grounding.violation(),
          .threads = threads};
}

Extension describe(Program& program, const Grounding& grounding, const Extensions& search) {
  const GroundProgram& ground = grounding.program();
  std::vector<Term> derived;
  std::vector<Term> undefined;
  std::vector<Term> assumed;
  for (const Atom atom : ground.atoms()) {
    if (!grounding.grounder().is_grounded(atom)) continue;
    const Term term = ground.term(atom);
    const PredicateId id = program.predicate_of(term);
    const Predicate& predicate = program.predicates[id];
    const Truth truth = search.model().truth[atom];
    if (predicate.role == Role::sentence) {
      if (truth != Truth::no) (truth == Truth::yes ? derived : undefined).push_back(term);
    } else if (is_shown(program, id)) {
      (truth == Truth::yes ? derived : search.is_assumed(atom) ? assumed : undefined).push_back(term);
    } else if (predicate.role == Role::complement && search.is_assumed(atom)) {
      if (program.shown.empty() || is_shown(program, program.predicate_of(predicate.shown)))
        assumed.push_back(term);
    } else if (predicate.role >= Role::negand && predicate.role != Role::query &&
               predicate.role != Role::denial && !predicate.of_query && program.shown.empty() &&
               search.is_assumed(atom)) {
      assumed.push_back(term);
    }
  }
  return {sorted_texts(program, derived, LiteralKind::positive),
          sorted_texts(program, undefined, LiteralKind::positive),
          sorted_texts(program, assumed, LiteralKind::negative), !grounding.skipped().empty()};
}

bool list_extensions(Context& context, const Options& options, Budget& budget,
                     const std::function<bool(const Extension&)>& take, std::vector<Diagnostic>& remarks) {
  Program& program = context.program;
  const Semantics semantics = options.semantics.value_or(Semantics::preferred);
  Grounding grounding(context, budget, Grounder::Mode::folded, Scope::whole);
  for (const PredicateId id : grounding.skipped()) {
    remarks.push_back(program.sources.at(
        program.clauses[program.predicates[id].clauses[0]].location, Severity::note,
        fmt::format("{} leads to input or output, and is left out", predicate_text(program, id))));
  }
  try {
    grounding.run();
  } catch (const Stopped& stop) {
    if (stop.reason == Reason::floundered) throw;
    throw Stopped(stop.reason,
                  fmt::format("{}; {} kept growing", stop.what(), grounding.grounder().largest_predicate()));
  }
  Extensions::Task task = task_for(program, grounding, semantics, options.threads);
  task.whole = true;
  task.from_well_founded = semantics != Semantics::admissible;
  Extensions search(grounding.program(), std::move(task), budget);
  if (!search.find({})) {
    if (options.terse) return true;
    for (Diagnostic& line : blame(context, semantics, budget)) remarks.push_back(std::move(line));
    return true;
  }
  const bool single = search.is_decided() || semantics == Semantics::ideal;
  for (const Lit unseen = single ? Lit() : search.sat().fresh();
       take(describe(program, grounding, search)) || single;) {
    if (single) return true;
    search.exclude(unseen);
    if (!search.find({unseen})) return true;
  }
  return false;
}

}  // namespace abduce
