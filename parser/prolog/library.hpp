// The predicates that every program may use without defining them.
#pragma once

#include <span>
#include <string_view>

#include "engine/base/budget.hpp"
#include "engine/program/program.hpp"

namespace abduce::prolog {

struct LibraryEntry {
  enum Kind : uint8_t {
    basic,         ///< plain clauses that every program gets
    clpfd,         ///< the same, for a program that asks for that library
    called_clpfd,  ///< the same, if it also calls them
    plain,         ///< plain clauses, which a program gets if it calls them
    mapping,       ///< the same once the closure in the first argument is known, and otherwise evaluated
    evaluated,     ///< see engine/prolog/evaluation.hpp
  };
  std::string_view names;  ///< such as " append/3 ", with a space on each side of each
  Kind kind;
  std::string_view clauses;
  std::string_view counting;  ///< those of the names that get Predicate::counts

  bool is_always_added() const { return kind == basic || kind == clpfd; }
  bool has_plain_clauses() const { return kind != mapping && kind != evaluated; }
  bool is_available(const Conventions& conventions) const {
    return (kind != clpfd && kind != called_clpfd) || conventions.has(Vocabulary::finite_domains);
  }
};

std::span<const LibraryEntry> library_entries();
const LibraryEntry* library_entry(const Terms& terms, Functor functor);

/// The clauses of the whole library, which are read on first use.
const PrologLibrary& library_of(Program& program);
/// Gives plain clauses to those of the library's predicates that the program, or the scope, calls and does
/// not define.
void add_called_library(Program& program);
/// The same, and adds the basic ones.
void add_library(Program& program);

}  // namespace abduce::prolog
