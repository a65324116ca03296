// The ground instances of a Schema, by trying every value of a finite window for every variable. It follows
// docs/language.md, and uses nothing of the product.
#pragma once

#include <map>
#include <set>

#include "tests/support/models.hpp"
#include "tests/support/schema.hpp"

namespace abduce::test {

struct Instances {
  /// A larger `size` gives a larger window. If it is `open`, it has spare names too, and every variable
  /// ranges over all of it.
  Instances(const Schema& schema, const Schema::Body& query, Flavour flavour, int size, bool open = false);

  std::vector<std::string> window;
  std::set<int> beyond;  ///< the atoms with an argument that lies outside the window
  Propositions program;
  /// For the values of the query's variables, joined by commas, the atom that holds if the query does.
  std::map<std::string, int> goals;
  std::map<std::string, int> abducibles;
  /// Some range reaches the edge of the window, so the true one may be larger.
  bool is_cut_off = false;
  /// Some instance that could otherwise fire has arithmetic without a value.
  bool has_fault = false;
};

}  // namespace abduce::test
