#include "parser/programs/numbers.hpp"

#include "engine/program/decimals.hpp"

namespace abduce {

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

}  // namespace abduce
