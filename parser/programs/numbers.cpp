#include "parser/programs/numbers.hpp"

#include <algorithm>

namespace abduce {
namespace {

/// A goal that is evaluated may have its arithmetic anywhere inside it.
bool has_decimal_in_arithmetic(const Program& program, const Literal& literal) {
  const Terms& terms = program.terms;
  if (!literal.is_arithmetic() && literal.kind != LiteralKind::evaluate) return false;
  for (std::vector<std::pair<Term, bool>> rest{{literal.atom, false}}; !rest.empty();) {
    const auto [term, is_in_arithmetic] = rest.back();
    rest.pop_back();
    if (is_in_arithmetic && terms.is_number(term) && !terms.is_integer(term)) return true;
    if (!terms.is_compound(term)) continue;
    const Builtin* row =
        is_in_arithmetic ? nullptr : find_builtin(terms, term, program.conventions.vocabulary);
    const bool computes = is_in_arithmetic || (row != nullptr && builtin_literal(*row, term).is_arithmetic());
    for (const Term argument : terms.arguments(term)) rest.emplace_back(argument, computes);
  }
  return false;
}

}  // namespace

void settle_numbers(Loader& loader, std::optional<Numbers> chosen) {
  Program& program = loader.program;
  if (!chosen) chosen = loader.declared_numbers;
  const auto has_decimal = [&](const Literal& one) { return has_decimal_in_arithmetic(program, one); };
  // Among the rationals 2.0 is read as 2, so a second reading must not ask again whether there is a decimal.
  if (!chosen && program.numbers == Numbers::rational) chosen = Numbers::rational;
  if (chosen) {
    program.numbers = *chosen;
    program.conventions.divides_exactly = chosen == Numbers::rational;
  } else if (program.conventions.suggests_rationals ||
             std::ranges::any_of(program.literals.own(), has_decimal)) {
    program.numbers = Numbers::rational;
    program.conventions.divides_exactly = true;
  }
}

}  // namespace abduce
