// A-System, as Ma's abduction.pl reads it.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "engine/program/names.hpp"
#include "parser/programs/directives.hpp"
#include "parser/systems/systems.hpp"

namespace abduce {
namespace {

void prepare_asystem(Program& program) {
  Conventions& conventions = program.conventions;
  conventions.vocabulary = conventions.vocabulary | Vocabulary::finite_domains | Vocabulary::rationals;
  conventions.divides_exactly = true;
  conventions.reserves_prolog_names = true;
  program.change_operators().define_clpfd(program.terms);
  program.change_operators().define_all(program.terms, "=/=", "xfx", 700);
}

Term respell_asystem(Program& program, Sentence& /*sentence*/, Term goal) {
  Terms& terms = program.terms;
  if (terms.is(goal, "{}", 1)) program.conventions.suggests_rationals = true;
  return terms.is(goal, "=/=", 2) ? terms.rename(goal, terms.functor("\\=", 2)) : goal;
}

bool take_asystem_sentence(Loader& loader, Sentence& sentence) {
  const Terms& terms = loader.program.terms;
  const Term term = sentence.term;
  if (terms.is(term, ":-", 1)) {
    const auto is_setting = [&](const char* name) { return terms.is(terms.argument(term, 0), name, 1); };
    return std::ranges::any_of(
        std::array{"enforce_labeling", "set_depth_limit", "set_max_states", "use_system_builtin"},
        is_setting);
  }
  if (terms.is(term, ":-", 2) && terms.is(terms.argument(term, 0), "types", 2)) {
    const auto conditions = terms.as_list(terms.argument(terms.argument(term, 0), 1));
    if (conditions && std::ranges::any_of(*conditions, [&](Term one) { return terms.is(one, "type", 2); }))
      throw loader.program.sources.error(sentence.location, "`types` must be a fact, without a body");
  }
  const bool declares = terms.is(term, "abducible", 1) || terms.is(term, "builtin", 1) ||
                        terms.is(term, "enum", 2) || terms.is(term, "types", 2);
  if (!declares) return false;
  loader.deferred.push_back(sentence);
  keep_declaration(loader.program, sentence);
  return true;
}

/// `types(p(X),[type(X,t)])` becomes our `{ p(X) : type(X,t) }`, with a fact for each member of an `enum`.
class TypedAbducibles {
 public:
  explicit TypedAbducibles(Loader& loader) : loader_(loader) {}

  void add_enum(const Sentence& fact) {
    const auto members = terms_.as_list(terms_.argument(fact.term, 1));
    if (!members || !fact.term.is_ground())
      throw program_.sources.error(fact.location,
                                   "expected a name and a list of values, as in enum(colour,[red,green])");
    const Functor type = type_of(terms_.argument(fact.term, 0), fact);
    for (const Term one : *members) program_.add_clause(terms_.make(type, {&one, 1}), {}, {}, fact.location);
  }

  /// It must come before the abducibles.
  void add_types(const Sentence& fact) {
    const Term atom = terms_.argument(fact.term, 0);
    if (!terms_.is_callable(atom) || terms_.is(atom, "/", 2))
      throw program_.sources.error(fact.location, "expected an atom, as in types(p(X),[type(X,colour)])");
    const Functor functor = terms_.functor(atom);
    const auto names_it = [&](const Sentence& one) {
      return terms_.argument(one.term, 0) == terms_.constant(terms_.name(functor));
    };
    if (is_abducible(functor) || std::ranges::any_of(loader_.abducible_names, names_it))
      throw program_.sources.error(
          fact.location, "`types` needs its predicate to be declared only by facts such as abducible(p(_))");
    types_of_[functor].push_back(&fact);
  }

  void add_abducibles(const Sentence& fact) {
    const Term all = terms_.argument(fact.term, 0);
    const std::vector<Term> items = members(terms_, all);
    const auto has_condition = [&](Term one) { return terms_.is(one, ":", 2); };
    const auto is_typed = [&](Term one) {
      return types_of_.contains(predicate_named(has_condition(one) ? terms_.argument(one, 0) : one));
    };
    if (std::ranges::none_of(items, is_typed))
      return declare_abducibles(loader_, fact, all, Abducible::non_default);
    if (std::ranges::any_of(items, has_condition))
      throw program_.sources.error(fact.location, "an abducible cannot have both `types` and a condition");
    for (const Term item : items) {
      const Functor named = indicated(terms_, item);
      if (named == none<Functor>) {
        add_abducible(fact, item);
      } else {
        const Term pattern = terms_.most_general(named);
        add_abducible({pattern, program_.fresh_names(terms_.arity(named)), fact.location}, pattern);
      }
    }
  }

  void warn_of_idle_types() {
    for (const auto& [functor, facts] : types_of_) {
      if (!is_abducible(functor))
        loader_.warn(facts[0]->location, fmt::format("{} is not abducible, so these types have no effect",
                                                     functor_text(terms_, functor)));
    }
  }

 private:
  bool is_abducible(Functor functor) const {
    const PredicateId id = program_.find(functor);
    return id != none<PredicateId> && program_.predicates[id].abducible != Abducible::no;
  }

  Functor predicate_named(Term item) {
    const Functor named = indicated(terms_, item);
    return named == none<Functor> && terms_.is_callable(item) ? terms_.functor(item) : named;
  }

  /// An atom that no `types` matches has no types.
  void add_abducible(const Sentence& declaration, Term pattern) {
    const auto found = types_of_.find(predicate_named(pattern));
    if (found == types_of_.end())
      return declare_abducibles(loader_, declaration, pattern, Abducible::non_default);
    Sentence untyped = declaration;
    Term unmatched;
    bool are_all_typed = false;
    for (const Sentence* fact : found->second) {
      const Sentence& types = *fact;
      const Term atom = terms_.argument(types.term, 0);
      Sentence typed = types;
      Term condition = conditions_of(types);
      if (!is_instance(atom, pattern))
        condition = both(terms_.make("=", {atom, moved_to(typed, declaration, pattern)}), condition);
      declare(typed, atom, condition);
      are_all_typed = are_all_typed || is_instance(pattern, atom);
      const Term match = terms_.make("=", {pattern, moved_to(untyped, types, atom)});
      unmatched = both(unmatched, terms_.make("not", {both(match, terms_.constant("true"))}));
    }
    if (!are_all_typed) declare(untyped, pattern, unmatched);
  }

  Term both(Term first, Term second) {
    return first && second ? terms_.make(",", {first, second}) : first ? first : second;
  }

  bool is_instance(Term atom, Term pattern) const {
    std::vector<Term> values;
    return terms_.matches(pattern, atom, values);
  }

  /// The term with variables of its own in another sentence.
  Term moved_to(Sentence& target, const Sentence& source, Term term) {
    const size_t first = target.names.size();
    for (size_t i = 0; i < source.names.size(); ++i)
      target.names.push_back(terms_.symbol(fmt::format("V{}", first + i)));
    return terms_.substitute(term, [&](uint32_t number) { return Term::variable(first + number); });
  }

  void declare(Sentence& sentence, Term atom, Term condition) {
    sentence.term = both(atom, condition);
    declare_abducible(loader_, sentence, ClauseBuilder(program_, sentence).atom(atom), condition,
                      Abducible::non_default);
  }

  Functor type_of(Term name, const Sentence& sentence) {
    const auto [at, is_new] = types_.try_emplace(name);
    if (!is_new) return at->second;
    if (!terms_.is(sentence.term, "enum", 2))
      throw program_.sources.error(sentence.location, fmt::format("no enum declares the type {}",
                                                                  written(program_, sentence, name, 60)));
    Predicate& added = program_.predicates.edit(program_.add_hidden("type", 1, Role::library));
    added.shown = terms_.make("type", {Term::variable(0), name});
    added.declared = true;
    return at->second = added.functor;
  }

  Term conditions_of(const Sentence& types) {
    const auto list = terms_.as_list(terms_.argument(types.term, 1));
    const auto is_condition = [&](Term one) { return terms_.is(one, "type", 2) || terms_.is(one, "=", 2); };
    if (!list || !std::ranges::all_of(*list, is_condition))
      throw program_.sources.error(types.location,
                                   "expected a list of conditions such as type(X,colour) and X = red");
    Term all;
    for (const Term one : *list) {
      const Term value = terms_.argument(one, 0);
      all = both(all, terms_.is(one, "=", 2)
                          ? one
                          : terms_.make(type_of(terms_.argument(one, 1), types), {&value, 1}));
    }
    return all;
  }

  Loader& loader_;
  Program& program_ = loader_.program;
  Terms& terms_ = program_.terms;
  std::map<Term, Functor> types_;                             ///< by name
  std::map<Functor, std::vector<const Sentence*>> types_of_;  ///< the `types` of each predicate
};

void finish_asystem(Loader& loader) {
  TypedAbducibles typed(loader);
  const auto for_facts = [&](std::string_view name, uint32_t arity, auto act) {
    for (const Sentence& fact : loader.deferred) try {
        if (loader.program.terms.is(fact.term, name, arity)) act(fact);
      } catch (const Error& error) {
        loader.report(error);
      }
  };
  for_facts("enum", 2, [&](const Sentence& fact) { typed.add_enum(fact); });
  for_facts("types", 2, [&](const Sentence& fact) { typed.add_types(fact); });
  for_facts("abducible", 1, [&](const Sentence& fact) { typed.add_abducibles(fact); });
  typed.warn_of_idle_types();
  for_facts("builtin", 1, [&](const Sentence& fact) { require_builtin(loader.program, fact); });
}

}  // namespace

const ClauseDialect asystem_dialect{prepare_asystem, nullptr, take_asystem_sentence, respell_asystem,
                                    finish_asystem};

Signs signs_of_asystem(const Sources::File& file, Budget& budget) {
  Signs signs;
  std::optional<Diagnostic> types;
  bool has_enum = false;
  bool follows_type = false;
  for_tokens_of(file, "# =/= types( enum( abducible(", budget, [&](const TokenInContext& seen) {
    if (follows_type && seen.next.kind == Token::variable) note_sign(types, file, seen.first);
    follows_type = seen.first.is(Token::plain_name, "types") && seen.is_call_of("type");
    if (seen.is_among(Token::symbols, " =/= #= #\\= #< #=< #> #>= #\\ #/\\ #\\/ "))
      note_sign(signs.foreign, file, seen.token);
    has_enum = has_enum || (seen.starts_statement() && seen.is_call_of("enum"));
    const bool is_denial = seen.token.is(Token::plain_name, "ic") && seen.next.is(Token::symbols, ":-");
    signs.is_likelier = signs.is_likelier || seen.is_among(Token::symbols, " =/= #\\= ") ||
                        (seen.starts_statement() && (is_denial || seen.is_call_of("abducible")));
  });
  if (has_enum || signs.is_likelier) signs.certain = types;
  return signs;
}

}  // namespace abduce
