#include "procedures/inspect/transform.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "engine/ground/ranging.hpp"
#include "engine/program/names.hpp"
#include "engine/program/unsupported.hpp"
#include "engine/resolution/warnings.hpp"
#include "procedures/inspect/clingo_text.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {
namespace {

constexpr uint64_t trial_steps = 5'000'000;

class Transformer {
 public:
  Transformer(Context& context, Budget& budget, const std::function<void(const std::string&)>& write)
      : context_(context), budget_(budget), write_(write) {}

  std::vector<Diagnostic> run() {
    const std::vector<PredicateId> used = used_predicates();
    for (const PredicateId id : used) {
      for (const ClauseId clause : program_.predicates[id].clauses) write_clause(clause);
    }
    for (const auto& [atom, sum] : program_.declared().sums) {
      if (program_.has_bare_sums()) write_sum(atom, sum);
    }
    write_ranges();
    if (hides_ || !program_.declared().shown.empty()) write_shown(used);
    check_order();
    check_arithmetic();
    return std::move(warnings_);
  }

 private:
  std::vector<PredicateId> used_predicates() {
    IdVector<PredicateId, bool> called(program_.predicates.size());
    for (const Literal& literal : program_.literals) {
      if (literal.is_builtin() || literal.clause == none<ClauseId>) continue;
      // The library's helpers are only there if what calls them is used.
      if (program_.role_of(program_.clauses[literal.clause].head) != Role::library ||
          terms_.kind(terms_.name(literal.atom)) == SymbolKind::hidden)
        called[literal.predicate] = true;
    }
    std::vector<PredicateId> used;
    for (const PredicateId id : program_.predicates.ids()) {
      const Predicate& predicate = program_.predicates[id];
      if (predicate.clauses.empty() || (predicate.role == Role::library && !called[id])) continue;
      used.push_back(id);
      hides_ = hides_ || (predicate.role != Role::user && predicate.role != Role::denial);
    }
    return used;
  }

  void warn(Location location, const std::string& why) {
    if (warned_.emplace(location, why).second)
      add_warning(warnings_, program_, location, why + ", so clingo may find other models");
  }

  void write_clause(ClauseId clause) {
    if (program_.body(clause).size() == 1 && program_.body(clause)[0].builtin().reports_misuse)
      return;  // it only checks a type
    const Location location = program_.clauses[clause].location;
    ClingoRule rule(program_, names_, clause);
    std::vector<bool> bound = bound_variables(program_, clause, closed_);
    std::vector<std::string> guards;
    const auto guard = [&](uint32_t number) {
      if (bound[number]) return;
      bound[number] = true;
      bound = bound_variables(program_, clause, closed_, bound);
      guards.push_back(fmt::format("{}({})", range_of({clause, number}), rule.variables[number]));
    };
    // Arithmetic fails on a name that a variable has ranged over, but clingo would compare or copy it.
    std::vector<bool> is_number = bound_variables(program_, clause, context_.traits);
    const auto require_number = [&](uint32_t number) {
      if (!is_number[number]) guards.push_back(rule.variables[number] + "\\1 = 0");
      is_number[number] = true;
    };
    for (const Literal& literal : program_.body(clause)) {
      if (literal.kind == LiteralKind::evaluate)
        throw program_.sources.error(literal.location, "clingo has no counterpart to this goal of Prolog's");
      rule.add(literal);
      if (literal.is_arithmetic()) terms_.for_variables(literal.awaited(terms_), require_number);
      if (literal.assigns()) terms_.for_variables(literal.awaited(terms_), guard);
      if (literal.is_arithmetic() && first_arithmetic_ == none<Location>)
        first_arithmetic_ = literal.location;
      if (literal.kind == LiteralKind::order) orderings_.push_back(literal.location);
      if (!literal.is_builtin() && is_unsupported(program_, literal.predicate))
        warn(location, predicate_text(program_, literal.predicate) + " is not supported");
    }
    for (const Literal& literal : program_.body(clause)) {
      if (!literal.is_hint()) terms_.for_variables(literal.atom, guard);
    }
    const Term head = program_.clauses[clause].head;
    terms_.for_variables(head, guard);
    rule.body.insert(rule.body.end(), guards.begin(), guards.end());
    const std::string left = program_.role_of(head) == Role::denial ? "" : rule.atom(head);
    for (const int64_t value : rule.wide_integers)
      warn(location, fmt::format("{} does not fit in 32 bits", value));
    if (left.empty() && rule.body.empty()) rule.body.emplace_back("#true");
    write_(rule.body.empty() ? left + "."
                             : fmt::format("{}{}:- {}.", left, left.empty() ? "" : " ", joined(rule.body)));
  }

  void write_sum(Term atom, const WeightedSum& sum) {
    hides_ = true;
    ClingoRule rule(program_, names_);
    std::vector<std::string> elements;
    for (const auto& [input, is_negative, weight] : program_.declared().sum_inputs[sum.inputs])
      elements.push_back(
          fmt::format("{},{} : {}{}", weight, elements.size(), is_negative ? "not " : "", rule.atom(input)));
    write_(fmt::format("{} :- {} #sum {{ {} }}.", rule.atom(atom), sum.bound, joined(elements, "; ")));
  }

  /// The predicate that lists the values of the variable.
  std::string range_of(ClauseVariable variable) {
    hides_ = true;
    if (constant_.empty()) constant_ = names_.fresh("constant");
    const Location location = program_.clauses[variable.clause].location;
    const std::string_view name = terms_.text(program_.variable_names(variable.clause)[variable.number]);
    if (universe_.has_function_symbols()) {
      warn(location,
           fmt::format("{} is unsafe, and function symbols give it more values than the constants", name));
      return constant_;
    }
    const Sort sort = universe_.sorts().of(variable);
    const ComputedNumbers& computed = computed_numbers(context_, sort, budget_);
    if (!computed.complete)
      warn(location, fmt::format("{} is unsafe, and arithmetic gives it ever more values", name));
    if (computed.numbers.empty()) return constant_;
    std::string& range = ranges_[sort];
    if (range.empty()) range = names_.fresh("range");
    return range;
  }

  void write_ranges() {
    if (constant_.empty()) return;
    ClingoRule fact(program_, names_);
    for (const Term constant : universe_.constants())
      write_(fmt::format("{}({}).", constant_, fact.data(constant)));
    for (const auto& [sort, range] : ranges_) {
      write_(fmt::format("{}(X) :- {}(X).", range, constant_));
      for (const Term number : computed_numbers(context_, sort, budget_).numbers)
        write_(fmt::format("{}({}).", range, fact.data(number)));
    }
  }

  void write_shown(const std::vector<PredicateId>& used) {
    write_("#show.");
    for (const PredicateId id : used) {
      const Functor functor = program_.predicates[id].functor;
      if (program_.predicates[id].role == Role::display) {
        write_(fmt::format("#show X : {}(X).", names_.functor(terms_.name(functor))));
      } else if (is_shown(program_, id))
        write_(fmt::format("#show {}/{}.", names_.functor(terms_.name(functor)), terms_.arity(functor)));
    }
  }

  void check_order() {
    if (names_.out_of_order() == none<Symbol>) return;
    const std::string culprit = term_text(program_, terms_.constant(names_.out_of_order()), {.length = 60});
    for (const Location location : orderings_)
      warn(location, fmt::format("`{}` has another place in clingo's order of terms", culprit));
  }

  /// Only grounding can tell which numbers come up.
  void check_arithmetic() {
    if (first_arithmetic_ == none<Location>) return;
    context_.on_arithmetic = [&](const Literal& literal, const Calculation& operation) {
      const auto is_wide = [](const Number& value) { return value < INT32_MIN || value > INT32_MAX; };
      const bool is_quotient = operation.operation == Operation::floor_quotient;
      const bool rounds_down = operation.operation == Operation::modulo || is_quotient;
      const auto is_half_wide = [&](const Number& value) { return is_wide(value) || is_wide(2 * value); };
      if (is_wide(operation.result) ||
          (rounds_down && (is_half_wide(operation.right) || (is_quotient && is_half_wide(operation.left)))))
        warn(literal.location, "this arithmetic goes beyond 32 bits");
      if (!operation.left.is_integer() || !operation.right.is_integer() || !operation.result.is_integer())
        warn(literal.location, "this arithmetic has a fraction");
      if (operation.is_data) warn(literal.location, "this evaluates a term that a variable holds");
    };
    const size_t known = warnings_.size();
    try {
      Budget allowance = budget_.allowance(trial_steps);
      Grounding(context_, allowance, Grounder::Mode::verbatim, Scope::everything).run();
    } catch (const Stopped& stop) {
      if (stop.reason == Reason::interrupted) throw;
      if (warnings_.size() == known)
        warn(first_arithmetic_,
             "grounding was cut short before it could tell whether all numbers fit in 32 bits");
    } catch (const Error& error) {
      const Diagnostic& fault = error.diagnostics[0];
      warnings_.push_back(fault);
      warnings_.back().severity = Severity::warning;
      warnings_.back().message += "; that is an error here, and clingo goes on";
    }
    context_.on_arithmetic = {};
  }

  Context& context_;
  Budget& budget_;
  Program& program_ = context_.program;
  Terms& terms_ = program_.terms;
  Universe& universe_ = context_.universe;
  const std::function<void(const std::string&)>& write_;
  ClingoNames names_{terms_};
  /// With the guards in place, every positive literal binds its variables, which is what an empty table says.
  TraitTable closed_;
  std::string constant_;
  std::map<Sort, std::string> ranges_;
  bool hides_ = false;
  Location first_arithmetic_ = none<Location>;
  std::vector<Location> orderings_;
  std::vector<Diagnostic> warnings_;
  std::set<std::pair<Location, std::string>> warned_;
};

}  // namespace

std::vector<Diagnostic> write_normal_program(Context& context, Budget& budget,
                                             const std::function<void(const std::string&)>& write) {
  return Transformer(context, budget, write).run();
}

}  // namespace abduce
