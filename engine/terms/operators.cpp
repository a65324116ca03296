#include "engine/terms/operators.hpp"

#include <algorithm>

#include "engine/base/strings.hpp"

namespace abduce {

Operators Operators::standard(Terms& terms) {
  Operators table;
  table.define_all(terms, ":- <- -->", "xfx", 1200);
  table.define_all(terms, ":- <- ?- :~", "fx", 1200);
  table.define_all(terms, "; |", "xfy", 1100);
  table.define_all(terms, "-> *->", "xfy", 1050);
  table.define_all(terms, ",", "xfy", 1000);
  table.define_all(terms, "not \\+ tnot retractible assumed", "fy", 900);
  table.define_all(terms, "= \\= != == \\== < =< <= > >= =:= =\\= is =.. @< @> @=< @>= =@= \\=@=", "xfx",
                   700);
  table.define_all(terms, ":", "xfy", 600);
  table.define_all(terms, "..", "xfx", 550);
  table.define_all(terms, "+ - /\\ \\/ xor", "yfx", 500);
  table.define_all(terms, "* / // mod rem div rdiv << >>", "yfx", 400);
  table.define_all(terms, "**", "xfx", 200);
  table.define_all(terms, "^", "xfy", 200);
  table.define_all(terms, "- + \\", "fy", 200);
  // Programs have their own in/2, whose atoms print as in(cat,box).
  table.define_all(terms, "in", "xfx", 700);
  table.read_only(terms.symbol("in"));
  return table;
}

void Operators::define_clpfd(Terms& terms) {
  define_all(terms, "#= #\\= #< #=< #> #>= in ins", "xfx", 700);
  define_all(terms, "..", "xfx", 450);
  define_all(terms, "#<==>", "yfx", 760);
  define_all(terms, "#==>", "xfy", 750);
  define_all(terms, "#<==", "yfx", 750);
  define_all(terms, "#\\/", "yfx", 740);
  define_all(terms, "#\\", "yfx", 730);
  define_all(terms, "#/\\", "yfx", 720);
  define_all(terms, "#\\", "fy", 710);
}

bool Operators::define(Symbol name, std::string_view type, uint16_t priority) {
  const auto operand = [&](char letter) -> uint16_t { return letter == 'y' ? priority : priority - 1; };
  if (index(name) >= entries_.size()) entries_.resize(index(name) + 1);
  if (type == "fy" || type == "fx") {
    entries_[name].prefix = {priority, 0, operand(type[1])};
  } else if (type == "yf" || type == "xf") {
    entries_[name].postfix = {priority, operand(type[0]), 0};
  } else if (type == "xfx" || type == "xfy" || type == "yfx") {
    entries_[name].infix = {priority, operand(type[0]), operand(type[2])};
  } else {
    return false;
  }
  return true;
}

void Operators::define_all(Terms& terms, std::string_view names, std::string_view type, uint16_t priority) {
  for (const std::string_view name : words_of(names)) define(terms.symbol(name), type, priority);
}

}  // namespace abduce
