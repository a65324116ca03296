#include "parser/programs/numbers.hpp"

#include <map>

#include "engine/program/decimals.hpp"
#include "engine/terms/functions.hpp"

namespace abduce {
namespace {

struct ArithmeticOfFile {
  Location division = none<Location>;  ///< the first
  bool has_fraction = false;
};

/// Arithmetic may also stand anywhere within a goal that is evaluated.
void note_arithmetic(const Terms& terms, Term whole, Location location, ArithmeticOfFile& found) {
  for (std::vector rest{std::pair(whole, false)}; !rest.empty();) {
    const auto [term, is_expression] = rest.back();
    rest.pop_back();
    if (terms.is_number(term) && !terms.is_integer(term)) found.has_fraction = true;
    if (!terms.is_compound(term)) continue;
    const Function* function = is_expression ? find_function(terms, terms.functor(term)) : nullptr;
    if (function != nullptr && function->operation == Operation::divide && found.division == none<Location>)
      found.division = location;
    const Builtin* row = find_builtin(terms, term);
    const bool has_expressions = is_expression || (row != nullptr && is_arithmetic(row->kind));
    for (const Term argument : terms.arguments(term)) rest.emplace_back(argument, has_expressions);
  }
}

}  // namespace

void settle_numbers(Loader& loader, std::optional<Numbers> chosen) {
  Program& program = loader.program;
  if (!chosen) chosen = loader.declared_numbers;
  const auto has_decimals = [&] {
    const DecimalUse use = use_of_decimals(program);
    return use.in_arithmetic != none<LiteralId> || use.reaches_arithmetic;
  };
  // Among the rationals 2.0 is read as 2, so a second reading must not ask again whether there is a decimal.
  if (!chosen && program.numbers == Numbers::rational) chosen = Numbers::rational;
  if (chosen) {
    program.numbers = *chosen;
    program.conventions.divides_exactly = chosen == Numbers::rational;
  } else if (program.conventions.suggests_rationals || has_decimals()) {
    program.numbers = Numbers::rational;
    program.conventions.divides_exactly = true;
  }
}

void warn_of_changed_division(Loader& loader) {
  const Program& program = loader.program;
  if (!program.conventions.divides_exactly || loader.declared_numbers || loader.document.file_count < 2)
    return;
  // Among the rationals 2.0 has become 2, and it can no longer be told which file had it.
  if (program.numbers == Numbers::rational && program.has_read_whole_decimal) return;
  std::map<uint32_t, ArithmeticOfFile> files;  // by where they start
  const auto file_of = [&](ClauseId id) -> const Sources::File* {
    const Clause& clause = program.clauses[id];
    if (clause.location == none<Location> || program.role_of(clause.head) == Role::library) return nullptr;
    const Sources::File& file = program.sources.file(clause.location);
    return loader.files_dividing_exactly.contains(&file) ? nullptr : &file;
  };
  // Facts are many, so they are searched for fractions only once some division has been found.
  bool has_division = false;
  for (const ClauseId id : program.clauses.ids()) {
    const Sources::File* file = program.clauses[id].length == 0 ? nullptr : file_of(id);
    if (file == nullptr) continue;
    ArithmeticOfFile& found = files[file->start];
    for (const Literal& literal : program.body(id))
      note_arithmetic(program.terms, literal.atom, literal.location, found);
    has_division = has_division || found.division != none<Location>;
  }
  if (!has_division) return;
  if (program.numbers == Numbers::rational) {
    for (const ClauseId id : program.clauses.ids()) {
      if (const Sources::File* file = file_of(id))
        note_arithmetic(program.terms, program.clauses[id].head, none<Location>, files[file->start]);
    }
  }
  for (const auto& [start, found] : files) {
    if (found.division == none<Location> || (found.has_fraction && program.numbers == Numbers::rational))
      continue;
    loader.warn(found.division,
                "another file makes `/` exact here, so 7/2 is 3.5 and not 3; write // for 3, or choose with "
                "#numbers");
  }
}

}  // namespace abduce
