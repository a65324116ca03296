#include "parser/programs/slips.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "engine/terms/characters.hpp"

namespace abduce {
namespace {

constexpr size_t most_lone_variables = 200;

/// A capital and then two small letters, unlike X, Xs and T1.
bool looks_like_a_name(std::string_view variable) {
  for (int i = 0; i < 2; ++i) {
    variable.remove_prefix(first_character(variable).bytes);
    if (variable.empty() || first_character(variable).letter != Letter::small) return false;
  }
  return true;
}

/// Papers print `man(A). man(B).` and `prefer(A,b,a).` So a letter is suspect if its predicate's facts also
/// have it in lower case, or have another lone letter in its place.
bool is_used_as_a_name(Loader& loader, const Loader::LoneVariable& lone) {
  Program& program = loader.program;
  Terms& terms = program.terms;
  const PredicateId predicate = lone.fact ? program.predicate_of(lone.fact) : none<PredicateId>;
  if (predicate == none<PredicateId>) return false;
  std::string lower(terms.text(lone.name));
  lower[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(lower[0])));
  const Term twin = terms.constant(lower);
  const auto has_twin = [&](ClauseId one) {
    return std::ranges::count(terms.arguments(program.clauses[one].head), twin) > 0;
  };
  const auto repeats_the_fact = [&](const Loader::LoneVariable& other) {
    return other.fact == lone.fact && other.name != lone.name && terms.variable_count(lone.fact) == 1;
  };
  return std::ranges::any_of(program.predicates[predicate].clauses, has_twin) ||
         std::ranges::any_of(loader.lone_variables, repeats_the_fact);
}

}  // namespace

void note_lone_variables(Loader& loader, const Sentence& sentence, Term fact) {
  const Terms& terms = loader.program.terms;
  std::vector<uint32_t> occurrences(sentence.names.size());
  terms.for_variables(sentence.term, [&](uint32_t number) { ++occurrences[number]; });
  for (uint32_t i = 0; i < occurrences.size() && loader.lone_variables.size() < most_lone_variables; ++i) {
    const std::string_view name = terms.text(sentence.names[i]);
    if (occurrences[i] != 1 || name.starts_with('_') || i >= sentence.first_places.size()) continue;
    const bool is_argument =
        fact && fact.is_structure() && std::ranges::count(terms.arguments(fact), Term::variable(i)) > 0;
    if (is_argument || looks_like_a_name(name))
      loader.lone_variables.push_back({sentence.names[i], sentence.first_places[i], fact});
  }
}

void warn_of_lone_variables(Loader& loader) {
  std::set<Symbol> named;
  for (const Loader::LoneVariable& lone : loader.lone_variables) {
    const std::string_view name = loader.program.terms.text(lone.name);
    if (named.size() == Loader::max_errors || named.contains(lone.name)) continue;
    if (!looks_like_a_name(name) && !is_used_as_a_name(loader, lone)) continue;
    named.insert(lone.name);
    loader.warn(
        lone.location,
        fmt::format("{0} is a variable that occurs once, so it matches anything; for a name, write it with a "
                    "small letter or declare `#constant {0}.`, and otherwise write _{0}",
                    name));
  }
}

void warn_of_listed_denials(Loader& loader) {
  Program& program = loader.program;
  const PredicateId id = program.find(program.terms.functor("ic", 1));
  if (id == none<PredicateId> || std::ranges::count(program.literals.own(), id, &Literal::predicate) > 0)
    return;
  for (const ClauseId clause : program.predicates[id].clauses) {
    if (!program.terms.is(program.terms.argument(program.clauses[clause].head, 0), Terms::list_name, 2))
      continue;
    return loader.warn(program.clauses[clause].location,
                       "this is a plain fact, which nothing calls; for a denial, write `:- a, b.`");
  }
}

}  // namespace abduce
