// The table of operators, which the parser reads by and the printer writes by.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "engine/terms/terms.hpp"

namespace abduce {

class Operators {
 public:
  /// An operator's priority, 0 if there is no such operator, and the highest priorities of its operands.
  struct Use {
    uint16_t priority = 0;
    uint16_t left = 0;
    uint16_t right = 0;
    bool is_only_read = false;  ///< terms print as if it were no operator
    explicit operator bool() const { return priority != 0; }
  };
  struct Entry {
    Use prefix;
    Use infix;
    Use postfix;
  };

  /// Prolog's standard operators, and a few for abduction and for other systems' files.
  static Operators standard(Terms& terms);

  /// As Prolog's op/3. False if `type` is none of xfx, xfy, yfx, fy, fx, xf and yf.
  bool define(Symbol name, std::string_view type, uint16_t priority);
  /// As define(), for several names that spaces separate.
  void define_all(Terms& terms, std::string_view names, std::string_view type, uint16_t priority);
  /// Those that `:- use_module(library(clpfd))` brings.
  void define_clpfd(Terms& terms);

  /// Terms print as if this infix operator were none.
  void read_only(Symbol name) { entries_[name].infix.is_only_read = true; }

  Entry operator[](Symbol name) const { return index(name) < entries_.size() ? entries_[name] : Entry{}; }

  /// A capitalised name before `(` is a functor, as in L(p), and needs no quotes.
  bool capital_functors = false;

 private:
  IdVector<Symbol, Entry> entries_;
};

}  // namespace abduce
