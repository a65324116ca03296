#include "engine/program/formulas.hpp"

#include <array>

namespace abduce {

std::optional<Connective> connective_of(const Terms& terms, Term formula) {
  struct Spelling {
    std::string_view name;
    uint32_t arity;
    Connective connective;
  };
  using enum Connective;
  constexpr auto spellings = std::to_array<Spelling>({{"{}", 1, braces},
                                                      {"#\\", 1, negation},
                                                      {",", 2, both},
                                                      {"#/\\", 2, both},
                                                      {";", 2, either},
                                                      {"#\\/", 2, either},
                                                      {"#==>", 2, implies},
                                                      {"#<==", 2, is_implied},
                                                      {"#<==>", 2, same},
                                                      {"#\\", 2, different}});
  if (!terms.is_compound(formula) || terms.kind(terms.name(formula)) != SymbolKind::name) return std::nullopt;
  const std::string_view name = terms.text(terms.name(formula));
  for (const Spelling& one : spellings) {
    if (one.arity == terms.arity(formula) && one.name == name) return one.connective;
  }
  return std::nullopt;
}

std::optional<Literal> comparison_in_formula(const Terms& terms, Term leaf) {
  const Builtin* row =
      find_builtin(terms, leaf, Vocabulary::core | Vocabulary::ranges | Vocabulary::finite_domains);
  if (row != nullptr && (row->kind == LiteralKind::unify || row->kind == LiteralKind::differ))
    row = &builtin_for(LiteralKind::compare, row->relation);
  if (row == nullptr || !builtin_literal(*row, leaf).is_arithmetic()) return std::nullopt;
  return builtin_literal(*row, leaf);
}

}  // namespace abduce
