#include "parser/clingo/clingo.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/log.hpp"
#include "engine/program/names.hpp"
#include "parser/clingo/grounding/sketches.hpp"
#include "parser/clingo/lowering/instantiator.hpp"

namespace abduce::clingo {
namespace {

/// Past the statements that start here and hold only names, variables, numbers, commas, brackets and `:-`.
/// Both languages read those alike or not at all, and they are most of a large file.
const char* after_plain_statements(const char* at, const char* end) {
  const auto is_word = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z');
  };
  for (const char* next = at; next != end; ++next) {
    const char c = *next;
    if (is_word(c) || c == ',' || c == '(' || c == ')' || c == ' ' || c == '\n' || c == '\r' || c == '\t')
      continue;
    const char following = next + 1 == end ? ' ' : next[1];
    if (c == ':' && following == '-') {
      ++next;
    } else if (c == '.' && following != '.' && (following < '0' || following > '9')) {
      at = next + 1;
    } else if (c != '_' || (following >= 'a' && following <= 'z' && (next == at || !is_word(next[-1])))) {
      break;
    }
  }
  return at;
}

/// Our own reader knows these as operators and built-ins, but here they are names like any other.
void adapt_language(Program& program) {
  program.has_clingo_terms = true;
  for (const char* name : {"is", "mod", "rem", "div", "xor"})
    program.change_operators().read_only(program.terms.symbol(name));
}

void warn_of_missing_predicates(Instantiation& state, const Script& script, const std::vector<Rule>& rules) {
  std::set<Functor> known(script.defined.begin(), script.defined.end());
  for (const Rule& rule : rules) {
    if (rule.has_head_atom()) known.insert(functor_of(state.terms, rule.head));
  }
  for (const Rule& rule : rules) {
    for_body_atoms(rule, [&](const Simple& atom) {
      const Functor functor = functor_of(state.terms, atom.left);
      if (known.insert(functor).second && state.domains.of(functor).atoms.empty())
        state.loader.warn(atom.left.location,
                          predicate_text(state.program, state.program.predicate(functor)) +
                              " is in no head, so it is false");
    });
  }
  for (const Functor functor : known)
    state.program.predicates.edit(state.program.predicate(functor)).declared = true;
}

void declare_costs(Instantiation& state, const Sinks& sinks, const std::vector<Rule>& rules) {
  for (const Term atom : state.domains.of(sinks.cost).atoms) {
    const auto weight = state.terms.as_integer(state.terms.argument(atom, 0));
    const auto priority = state.terms.as_integer(state.terms.argument(atom, 1));
    if (weight && priority && *weight == static_cast<int32_t>(*weight)) {
      state.program.declare().costs.push_back({atom, *weight, *priority});
      continue;
    }
    const auto rule = std::ranges::find_if(rules, [&](const Rule& one) {
      return one.has_head_atom() && functor_of(state.terms, one.head) == sinks.cost;
    });
    state.evaluator.warn(rule->location,
                         "a cost is left out, since its weight or its priority is no integer of 32 bits");
  }
}

}  // namespace

void read_file(Loader& loader, const Sources::File& file, Script& script) {
  for (StatementParser parser(loader.program, file, script, loader.budget); !parser.is_at_end();) {
    try {
      parser.read();
    } catch (const Error& error) {
      loader.report(error);
      parser.recover();
    }
    for (const auto& [path, location] : std::exchange(script.includes, {}))
      loader.include(path, location, Loader::Lookup::working_directory);
  }
}

void finish_script(Loader& loader, Script script, const std::vector<std::string>& definitions) {
  Program& program = loader.program;
  const Phase phase(loader.budget, "instantiating",
                    [&] { return fmt::format("{} clauses", program.clauses.size()); });
  for (const std::string& text : definitions) {
    StatementParser parser(program, program.sources.add("--const", text), script, loader.budget);
    script.constants.push_back(parser.definition());
    script.constants.back().overrides = true;
    if (!parser.is_at_end()) throw parser.unexpected("the end");
  }
  program.conventions.is_ground = true;
  program.conventions.defaults_to_stable = true;
  adapt_language(program);
  for (const size_t position : script.unbounded_abducibles) {
    loader.warn(
        script.statements[position].location,
        "in clingo's language, this takes only the values that the program writes; to choose them, write "
        "`#abducible p(X) : q(X).`");
  }
  bound_abducibles(program, script);
  Instantiation state(loader);
  const Sinks sinks(program);
  RuleMaker maker(loader, state.evaluator, sinks, script.constants);
  for (Statement& statement : std::exchange(script.statements, {})) {
    try {
      maker.add(std::move(statement));
    } catch (const Error& error) {
      loader.report(error);
    }
  }
  loader.throw_errors();
  for (const auto& [written, location] : std::exchange(script.facts, {})) {
    loader.budget.poll();
    const Term fact = maker.substituted(written);
    if (state.domains.raise(fact, Derivability::definite)) program.add_clause(fact, {}, {}, location);
  }
  warn_of_missing_predicates(state, script, maker.rules);
  Output output(state);
  instantiate(state, output, maker.rules);
  declare_costs(state, sinks, maker.rules);
  output.finish();
  add_sketches(program, maker.rules);
  program.declare().shown = std::move(script.shown);
}

Survey survey(const std::string& name, std::string_view text, Budget& budget) {
  const char* end = text.data() + text.size();
  const auto is_space = [](char c) { return static_cast<unsigned char>(c) <= ' '; };
  if (std::all_of(after_plain_statements(text.data(), end), end, is_space)) return {};
  Program scratch;
  const Sources::File& file = scratch.sources.add(name, std::string(text));
  Script script;
  StatementParser parser(scratch, file, script, budget);
  Survey result;
  bool has_abducibles = false;
  for (size_t errors = 0; !parser.is_at_end() && errors < Loader::max_errors; script = {}) {
    // A file with our own directive is read as ours for as long as that has a meaning.
    has_abducibles = has_abducibles || parser.is_at_abducible();
    try {
      const char* start = parser.token().text.data();
      const char* after = after_plain_statements(start, file.text.data() + file.text.size());
      after == start ? parser.read() : parser.seek(after);
    } catch (const Error&) {
      result.is_readable = false;
      ++errors;
      parser.recover();
    }
  }
  const auto told = [&](const Sighting& one) {
    return one ? std::optional(scratch.sources.at(one.location, Severity::note, std::string(one.what)))
               : std::nullopt;
  };
  return {result.is_readable && !has_abducibles,
          (parser.has_telling_sign || parser.difference) && !parser.has_likely_slip,
          told(parser.only_clingos), told(parser.condition), told(parser.difference)};
}

}  // namespace abduce::clingo
