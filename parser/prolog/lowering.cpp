#include "parser/prolog/lowering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "engine/prolog/evaluation.hpp"
#include "parser/prolog/grammar_rules.hpp"
#include "parser/prolog/library.hpp"

namespace abduce::prolog {
namespace {

bool is_arrow(const Terms& terms, Term goal) { return terms.is(goal, "->", 2) || terms.is(goal, "*->", 2); }

bool unifies_range(const Program& program, Term goal) {
  const Terms& terms = program.terms;
  return keeps_ranges(program) && terms.is(goal, "=", 2) && terms.is(terms.argument(goal, 1), "..", 2);
}

/// Whether the test holds for some goal between the commas, semicolons and `not`s.
template <class Test>
bool has_goal(const Terms& terms, Term body, Test test) {
  for (std::vector rest{body}; !rest.empty();) {
    const Term goal = rest.back();
    rest.pop_back();
    if (terms.is(goal, ",", 2) || is_disjunction(terms, goal) || negated_term(terms, goal)) {
      rest.insert(rest.end(), terms.arguments(goal).begin(), terms.arguments(goal).end());
    } else if (test(goal)) {
      return true;
    }
  }
  return false;
}

class Lowering {
 public:
  Lowering(Program& program, Names& names, Sentence& sentence, Term head, uint32_t nesting)
      : program_(program), names_(names), sentence_(sentence), is_query_(!head), nesting_(nesting) {
    see(head);
  }

  Term goal(Term term) {
    if (++nesting_ > ClauseBuilder::max_nesting)
      throw program_.sources.error(
          sentence_.location, fmt::format("goals are nested more than {} deep", ClauseBuilder::max_nesting));
    const Location outer = place_;
    if (const Location own = places_.location(term); own != sentence_.location) place_ = own;
    const Term result = rewritten(term);
    if (is_disjunction(terms_, result)) sentence_.originals[result] = term;
    place_ = outer;
    --nesting_;
    return result;
  }

 private:
  using Variables = std::set<uint32_t>;

  Term rewritten(Term term) {
    if (terms_.is(term, ",", 2)) {
      std::vector<Term> parts = terms_.operands(term, ",");
      for (Term& part : parts) part = goal(part);
      return conjunction(terms_, parts);
    }
    if (is_arrow(terms_, term)) return conditional(term, {});
    if (is_disjunction(terms_, term)) return disjunction(term);
    if (const auto negated = negated_term(terms_, term)) return negation(term, *negated);
    if (!terms_.is_callable(term) || terms_.is(term, Terms::list_name, 2))
      return evaluated(terms_.make_helper("call", {term}));
    if (unifies_range(program_, term)) {
      const auto side = [&](uint32_t position) {
        return terms_.list(std::array{terms_.argument(term, position)});
      };
      return goal(terms_.make("=", {side(0), side(1)}));
    }
    const Names::Kind kind = names_.of(term);
    if (kind == Names::users) return see(term), placed(term);
    const Term plain = kind == Names::mapping ? specialised(term) : unfolded(term);
    return plain                          ? goal(plain)
           : terms_.is(term, "forall", 2) ? for_all(term)
                                          : evaluated(with_own_locals(term));
  }

  /// What a built-in comes down to, if that can be seen from its text.
  Term unfolded(Term term) {
    const std::vector<Term> parts(terms_.arguments(term).begin(), terms_.arguments(term).end());
    const std::string_view name = terms_.text(terms_.name(term));
    if (name == "dif") return terms_.make("\\=", {parts[0], parts[1]});
    if (name == ":" && terms_.is_callable(parts[1])) return parts[1];
    if (!terms_.is_callable(parts[0]) || terms_.is(parts[0], ":", 2)) return {};
    const Term truth = terms_.constant("true");
    if (name == "call")
      return parts.size() == 1 ? parts[0] : extended(terms_, parts[0], std::span(parts).subspan(1));
    if (name == "once") return terms_.make("->", {parts[0], truth});
    if (name == "ignore") return terms_.make(";", {terms_.make("->", {parts[0], truth}), truth});
    if (name != "phrase" || terms_.is(parts[0], Terms::list_name, 2)) return {};
    return GrammarTranslator(program_, sentence_, "_S")
        .body(parts[0], parts[1], parts.size() > 2 ? parts[2] : terms_.list({}));
  }

  /// A copy of the library's clauses for one closure.
  Term specialised(Term term) {
    const Term closure = terms_.argument(term, 0);
    if (!terms_.is_callable(closure) || terms_.is(closure, ">>", 2) || terms_.is(closure, ":", 2)) return {};
    const Functor general = terms_.functor(term);
    const PredicateId id =
        program_.add_hidden(terms_.text(terms_.name(term)), terms_.arity(term), Role::library);
    program_.predicates.edit(id).is_mapping = true;
    program_.predicates.edit(id).shown = terms_.most_general(general);
    const Functor own = program_.predicates[id].functor;
    for (Sentence clause : library_of(program_).at(general)) {
      std::vector<Term> parts(terms_.arity(closure));
      for (Term& part : parts) part = new_variable(clause, fmt::format("G{}", &part - parts.data() + 1));
      const Term shape = terms_.make(terms_.functor(closure), parts);
      const Term parameter = terms_.argument(terms_.argument(clause.term, 0), 0);
      clause.term = terms_.substitute(clause.term, [&](uint32_t number) {
        return number == parameter.number() ? shape : Term::variable(number);
      });
      clause.location = place_;
      clause.places.clear();
      const Term head = terms_.rename(terms_.argument(clause.term, 0), own);
      std::vector<Term> goals = terms_.operands(terms_.argument(clause.term, 1), ",");
      if (terms_.functor(goals.back()) == general) goals.back() = terms_.rename(goals.back(), own);
      const Term body = Lowering(program_, names_, clause, head, nesting_).goal(conjunction(terms_, goals));
      clause.term = terms_.make(":-", {head, body});
      ClauseBuilder(program_, clause).add_rule(head, terms_.is(body, "true", 0) ? Term() : body);
    }
    return terms_.rename(term, own);
  }

  Term disjunction(Term term) {
    if (is_arrow(terms_, terms_.argument(term, 0)))
      return conditional(terms_.argument(term, 0), terms_.argument(term, 1));
    const Variables before = seen_;
    const Term first = goal(terms_.argument(term, 0));
    Variables after = std::exchange(seen_, before);
    const Term second = goal(terms_.argument(term, 1));
    seen_.merge(after);
    return terms_.make(";", {first, second});
  }

  /// `not` keeps its meaning, whatever stands under it.
  Term negation(Term whole, Term negated) {
    const Variables before = seen_;
    const Term inner = goal(negated);
    if (!terms_.is_evaluation(inner)) return terms_.make(terms_.functor(whole), {&inner, 1});
    seen_ = before;
    return evaluated(terms_.make("\\+", {local(terms_.argument(inner, 0))}));
  }

  Term conditional(Term arrow, Term otherwise) {
    const Term condition = terms_.argument(arrow, 0);
    const Builtin* row = find_builtin(terms_, condition);
    const bool compares = row != nullptr && row->kind == LiteralKind::compare;
    const bool is_soft = terms_.is(arrow, "*->", 2);
    const bool is_logical =
        compares || (calls_the_program(condition) && (is_soft || !has_outputs(condition)));
    const Variables before = seen_;
    std::vector<Term> holds;
    std::vector<Term> fails;
    if (!compares && is_logical) holds = fails = guard(condition);
    if (otherwise)
      fails.push_back(is_logical ? failure(condition) : evaluated(terms_.make("\\+", {local(condition)})));
    seen_ = before;
    if (otherwise) add_unless_true(fails, otherwise);
    Variables after = std::exchange(seen_, before);
    const bool has_one_solution =
        is_soft || (row != nullptr && row->kind != LiteralKind::unify && row->inputs != Inputs::right) ||
        is_type_test(condition);
    holds.push_back(is_logical
                        ? goal(condition)
                        : evaluated(has_one_solution ? condition : terms_.make_helper("once", {condition})));
    add_unless_true(holds, terms_.argument(arrow, 1));
    seen_.merge(after);
    return otherwise ? terms_.make(";", {conjunction(terms_, holds), conjunction(terms_, fails)})
                     : conjunction(terms_, holds);
  }

  void add_unless_true(std::vector<Term>& goals, Term term) {
    if (!terms_.is(term, "true", 0)) goals.push_back(goal(term));
  }

  Term for_all(Term term) {
    if (!calls_the_program(terms_.argument(term, 0)) && !calls_the_program(terms_.argument(term, 1)))
      return evaluated(local(term));
    std::vector<Term> goals = guard(term);
    const Variables before = seen_;
    term = local(term);
    const Term condition = goal(terms_.argument(term, 0));
    const Term action = terms_.argument(term, 1);
    const std::optional<Term> forbidden = negated_term(terms_, action);
    std::vector<Term> counterexample =
        calls_the_program(action) && !forbidden ? guard(action, before) : std::vector<Term>();
    counterexample.insert(counterexample.begin(), condition);
    counterexample.push_back(forbidden                   ? goal(*forbidden)
                             : calls_the_program(action) ? failure(action)
                                                         : evaluated(terms_.make("\\+", {action})));
    goals.push_back(terms_.make("not", {conjunction(terms_, counterexample)}));
    sentence_.originals[terms_.argument(goals.back(), 0)] =
        terms_.make(",", {terms_.argument(term, 0), forbidden.value_or(terms_.make("not", {action}))});
    seen_ = before;
    return conjunction(terms_, goals);
  }

  /// `not`, for no values of the variables that are new.
  Term failure(Term term) {
    const Term own = local(term, "_");
    Variables fresh;
    bool repeats = false;
    terms_.for_variables(own, [&](uint32_t number) {
      repeats = repeats || (!seen_.contains(number) &&
                            (!fresh.insert(number).second || !program_.conventions.negates_blanks));
    });
    const Term inner = goal(own);
    const bool needs_brackets = (repeats && !terms_.is(inner, ",", 2) && !is_disjunction(terms_, inner)) ||
                                terms_.is_evaluation(inner);
    return terms_.make("not", {needs_brackets ? terms_.make(",", {inner, terms_.constant("true")}) : inner});
  }

  /// The test that the term's variables from earlier goals have values, if it has any but `known` ones.
  std::vector<Term> guard(Term term, const Variables& known = {}) {
    std::vector<Term> variables = inputs(term);
    std::erase_if(variables, [&](Term one) { return known.contains(one.number()); });
    if (variables.empty()) return {};
    return {evaluated(
        terms_.make_helper("ground", {variables.size() == 1 ? variables[0] : terms_.list(variables)}))};
  }

  Term evaluated(Term term) {
    library_of(program_);
    const Term result = placed(terms_.evaluation(term, terms_.list(inputs(term))));
    see(term);
    return result;
  }

  /// A collection leaves some variables unbound, so they are none of the rest of the sentence's.
  Term with_own_locals(Term term) {
    const std::string_view name = terms_.text(terms_.name(term));
    const bool keeps_free = name == "bagof" || name == "setof";
    if (!keeps_free && name != "findall" && name != "aggregate_all") return term;
    std::vector<Term> own{terms_.argument(term, 0)};
    Term inner = terms_.argument(term, 1);
    for (; terms_.is(inner, "^", 2); inner = terms_.argument(inner, 1))
      own.push_back(terms_.argument(inner, 0));
    if (!keeps_free) own.push_back(inner);
    std::vector<Term> parts(terms_.arguments(term).begin(), terms_.arguments(term).end());
    const Term renamed = renamed_in(terms_.make(",", {parts[0], parts[1]}), terms_.list(own), "");
    std::copy_n(terms_.arguments(renamed).begin(), 2, parts.begin());
    return terms_.make(terms_.functor(term), parts);
  }

  Term local(Term term, std::string_view prefix = "") { return renamed_in(term, term, prefix); }

  /// Puts new variables for those of `part` that no earlier goal has. A query does not report them.
  Term renamed_in(Term term, Term part, std::string_view prefix) {
    std::map<uint32_t, Term> renaming;
    terms_.for_variables(part, [&](uint32_t number) {
      if (seen_.contains(number) || renaming.contains(number)) return;
      const std::string name(terms_.text(sentence_.names[number]));
      renaming[number] = new_variable(
          sentence_, name.starts_with('_') ? name : std::string(is_query_ ? "_" : prefix) + name);
    });
    return terms_.substitute(term, [&](uint32_t number) {
      return renaming.try_emplace(number, Term::variable(number)).first->second;
    });
  }

  Term new_variable(Sentence& sentence, const std::string& name) {
    if (sentence.names.size() > most_variables)
      throw program_.sources.error(sentence.location,
                                   "this clause has too many nested conditions; split it up");
    sentence.names.push_back(terms_.symbol(name));
    return Term::variable(sentence.names.size() - 1);
  }

  bool calls_the_program(Term term) {
    return has_goal(terms_, term, [&](Term one) {
      if (!terms_.is_callable(one) || find_builtin(terms_, one) != nullptr) return false;
      const bool takes_closure = names_.of(one) != Names::users &&
                                 (terms_.text(terms_.name(one)) == "call" || terms_.is(one, "forall", 2));
      if (takes_closure) return terms_.is_callable(terms_.argument(one, 0));
      return names_.of(one) == Names::users &&
             (library_entry(terms_, terms_.functor(one)) == nullptr || program_.defines(terms_.functor(one)));
    });
  }

  bool is_type_test(Term term) {
    return terms_.is_callable(term) && terms_.arity(term) == 1 && names_.of(term) == Names::evaluated &&
           is_native(terms_, term) && !terms_.is(term, "call", 1);
  }

  /// Whether the condition gives a value to a variable that is used outside it.
  bool has_outputs(Term condition) const {
    std::map<uint32_t, int> outside;
    terms_.for_variables(sentence_.term, [&](uint32_t number) { ++outside[number]; });
    terms_.for_variables(condition, [&](uint32_t number) { --outside[number]; });
    bool found = false;
    terms_.for_variables(condition, [&](uint32_t number) {
      const bool is_reported = is_query_ && !terms_.text(sentence_.names[number]).starts_with('_');
      found = found || (!seen_.contains(number) && (outside[number] != 0 || is_reported));
    });
    return found;
  }

  std::vector<Term> inputs(Term term) const {
    std::vector<Term> found;
    terms_.for_variables(term, [&](uint32_t number) {
      if (seen_.contains(number) && std::ranges::count(found, Term::variable(number)) == 0)
        found.push_back(Term::variable(number));
    });
    return found;
  }

  void see(Term term) {
    terms_.for_variables(term, [&](uint32_t number) { seen_.insert(number); });
  }

  Term placed(Term term) {
    if (++goal_count_ > most_variables)
      throw program_.sources.error(sentence_.location,
                                   "this clause has too many nested conditions; split it up");
    sentence_.places.push_back({term, place_});
    return term;
  }

  /// A condition is written twice, so conditions within conditions grow fast.
  static constexpr size_t most_variables = 20'000;

  Program& program_;
  Terms& terms_ = program_.terms;
  Names& names_;
  Sentence& sentence_;
  const Sentence written_ = sentence_;
  ClauseBuilder places_{program_, written_};
  Location place_ = sentence_.location;
  bool is_query_;
  uint32_t nesting_;
  size_t goal_count_ = 0;
  Variables seen_;  ///< in the head, or in a goal before this one
};

}  // namespace

Names::Kind Names::of(Term goal) {
  const Terms& terms = program_.terms;
  const Functor functor = terms.functor(goal);
  if (terms.arity(functor) == 0) return users;
  if (index(functor) >= kinds_.size()) kinds_.resize(index(functor) + 1);
  Kind& kind = kinds_[functor];
  if (kind != unknown) return kind;
  const LibraryEntry* entry = library_entry(terms, functor);
  const bool is_prologs = entry != nullptr ? !entry->has_plain_clauses() : is_native(terms, goal);
  if (!is_prologs || program_.defines(functor)) return kind = users;
  taken_.push_back(functor);
  program_.predicate(functor);  // for `abducible_predicate`, which finds predicates by their names
  return kind = entry != nullptr && entry->kind == LibraryEntry::mapping ? mapping : evaluated;
}

std::vector<Functor> Names::mistaken() const {
  std::vector<Functor> found = taken_;
  std::erase_if(found, [&](Functor one) { return !program_.defines(one); });
  return found;
}

bool keeps_ranges(const Program& program) {
  return program.conventions.reserves_prolog_names && program.conventions.has(Vocabulary::finite_domains);
}

Term lowered(Program& program, Names& names, Sentence& sentence, Term head, Term body) {
  const Terms& terms = program.terms;
  const auto is_construct = [&](Term goal) {
    if (unifies_range(program, goal)) return true;
    if (!goal.is_variable()) return terms.is_callable(goal) && names.of(goal) != Names::users;
    size_t count = 0;  // one that stands alone is more likely a name with a capital letter
    terms.for_variables(sentence.term, [&](uint32_t number) { count += number == goal.number() ? 1 : 0; });
    return count > 1;
  };
  if (!body || !has_goal(terms, body, is_construct)) return body;
  const Term result = Lowering(program, names, sentence, head, 0).goal(body);
  sentence.term = head ? program.terms.make(":-", {head, result}) : result;
  return result;
}

void lower_query(Program& scope, Sentence& query) {
  Names names(scope);
  query.source = query.term;
  lowered(scope, names, query, {}, query.term);
  has_goal(scope.terms, query.term, [&](Term goal) {
    if (scope.terms.is_callable(goal) && library_entry(scope.terms, scope.terms.functor(goal)) != nullptr)
      scope.predicate(scope.terms.functor(goal));
    return false;
  });
  add_called_library(scope);
}

}  // namespace abduce::prolog
