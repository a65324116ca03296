// A goal that only Prolog's way of running gives a meaning, such as findall/3 or var/1, as a built-in
// literal.
//
// The goal runs on an interpreter of its own, from the clauses as they were written. Its *inputs* are the
// variables that occur earlier in its clause. The others start unbound, whatever the procedure has given
// them, and are matched with each solution afterwards. So the literal is a relation like any other, and no
// procedure needs to know more.
//
// That fails where the result depends on an input that has no value yet, as with var(X). The evaluation then
// flounders, and procedures/query/prolog_search.cpp may evaluate the whole query instead.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/resolution/context.hpp"
#include "engine/resolution/fault.hpp"
#include "engine/resolution/values.hpp"

namespace abduce::prolog {

class Interpreter;

class Evaluation : public Solutions {
 public:
  /// Looks for the first solution. This and at() throw Stopped and Error.
  Evaluation(Context& context, const Literal& literal, Term inputs, Budget& budget);
  ~Evaluation() override;

  Term at(size_t number) override;
  bool has_at_most(size_t count) const override { return !interpreter_ && found_.size() <= count; }
  /// What ended the search for the first solution, such as an argument of the wrong type.
  const std::optional<Fault>& fault() const { return fault_; }

 private:
  void find_next();

  const Program& program_;
  std::unique_ptr<Interpreter> interpreter_;  ///< while there may be more solutions
  std::vector<Term> found_;
  std::optional<Fault> fault_;
};

/// Whether the interpreter itself knows the predicate, and needs no clauses for it.
bool is_native(const Terms& terms, Term goal);

}  // namespace abduce::prolog
