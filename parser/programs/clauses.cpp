// The reader of logic programs: what each statement adds to the program.
#include <fmt/format.h>

#include <algorithm>

#include "engine/program/clause_builder.hpp"
#include "engine/resolution/warnings.hpp"
#include "parser/programs/directives.hpp"
#include "parser/programs/programs.hpp"
#include "parser/programs/respelling.hpp"
#include "parser/programs/slips.hpp"
#include "parser/prolog/grammar_rules.hpp"
#include "parser/prolog/library.hpp"

namespace abduce {
namespace {

class ClauseReader {
 public:
  ClauseReader(Loader& loader, const Sources::File& file, prolog::Names& names, const ClauseDialect& dialect)
      : loader_(loader),
        names_(names),
        dialect_(dialect),
        file_(file),
        reader_(program_, file, Dialect::clauses, loader.budget) {}

  void run() {
    if (file_.text.starts_with("#!"))
      reader_.seek(file_.text.data() + std::min(file_.text.find('\n'), file_.text.size()));
    warn_of_block_comments();
    if (program_.clauses.size() == 0) {  // growing step by step would touch twice the memory
      const size_t likely = std::min<size_t>(std::ranges::count(file_.text, '.'), file_.text.size() / 8);
      program_.clauses.own().reserve(likely + 100);
      terms_.reserve(likely);
    }
    for (read_plain_facts(); reader_.token().kind != Token::end_of_text; read_plain_facts()) {
      Sentence sentence;
      try {
        if (dialect_.read_directive != nullptr && dialect_.read_directive(loader_, reader_)) continue;
        if (read_directive(loader_, reader_)) continue;
        sentence = reader_.read(program_.operators());
      } catch (const Error& error) {
        loader_.report(error);
        reader_.recover();
        continue;
      }
      if (terms_.is(sentence.term, "end_of_file", 0)) break;
      try {
        if (dialect_.take_sentence != nullptr && dialect_.take_sentence(loader_, sentence)) continue;
        add(sentence);
      } catch (const Error& error) {
        loader_.report(error);
      }
    }
  }

 private:
  /// To clingo, `%*` opens a comment that runs to `*%`. Here it is Prolog's comment to the end of the line.
  void warn_of_block_comments() {
    const std::string& text = file_.text;
    for (size_t open = 0, close = 0; (open = text.find("%*", close)) != std::string::npos; close += 2) {
      close = text.find("*%", open + 2);
      if (close == std::string::npos) return;
      const char* after = skip_layout(&text[close + 2], reader_.end());
      if (text[open + 2] == '*' || skip_layout(&text[open], reader_.end()) == after) continue;
      return loader_.warn(
          file_.location(&text[open]),
          "this comment ends with its line, unlike clingo's %* … *%; for a block, write /* … */");
    }
  }

  /// A predicate's first fact takes the long way, which knows the names that mean something else.
  void read_plain_facts() {
    if (reader_.token().kind != Token::plain_name) return;
    const char* at = reader_.token().begin;
    for (size_t count = batch_.size(); count == batch_.size();) {
      for (count = 0; count < batch_.size(); ++count) {
        PlainFact& fact = batch_[count];
        const char* after = at;
        if (!scan_plain_fact(after, reader_.end(), terms_, fact)) break;
        if (index(fact.functor) >= is_plain_.size() || !is_plain_[index(fact.functor)]) break;
        terms_.prefetch(fact.functor, {fact.arguments.data(), fact.arity});
        at = after;
      }
      for (const PlainFact& fact : std::span(batch_).first(count)) {
        loader_.budget.poll();
        program_.add_clause(terms_.make(fact.functor, {fact.arguments.data(), fact.arity}), {}, {},
                            file_.location(fact.name.data()));
      }
    }
    if (at != reader_.token().begin) reader_.seek(at);
  }

  void add(Sentence& sentence) {
    const Term term = sentence.term;
    ClauseBuilder builder(program_, sentence);
    if (terms_.is(term, "?-", 1)) {
      sentence.term = terms_.argument(term, 0);
      program_.declare().stored_queries.push_back(std::move(sentence));
    } else if (terms_.is(term, ":-", 1) || terms_.is(term, "<-", 1)) {
      if (!run_command(loader_, sentence, terms_.argument(term, 0)))
        add_rule(builder, sentence, terms_.constant("false"), terms_.argument(term, 0));
    } else if (terms_.is(term, ":~", 1)) {
      throw program_.sources.error(sentence.location, "a weak constraint needs --format clingo");
    } else if (terms_.is(term, "-->", 2)) {
      keep_text(sentence, term);
      sentence.term = prolog::GrammarTranslator(program_, sentence, "S").rule(term);
      add_rule(builder, sentence, terms_.argument(sentence.term, 0), terms_.argument(sentence.term, 1));
    } else if (terms_.is(term, ":-", 2) || terms_.is(term, "<-", 2)) {
      add_rule(builder, sentence, terms_.argument(term, 0), terms_.argument(term, 1));
    } else if (!declare_foreign_abducibles(loader_, sentence)) {
      add_rule(builder, sentence, term, {});
      note_plain(term);
    }
  }

  /// Lets the further facts of this predicate take the short way, if this one has become a clause of it.
  void note_plain(Term fact) {
    const PredicateId predicate = program_.predicate_of(fact);
    if (predicate == none<PredicateId> || program_.predicates[predicate].clauses.empty()) return;
    const size_t functor = index(terms_.functor(fact));
    if (functor >= is_plain_.size()) is_plain_.resize(functor + 1);
    is_plain_[functor] = true;
  }

  void add_rule(ClauseBuilder& builder, Sentence& sentence, Term head, Term source) {
    if (!terms_.is(head, "abducible", 1)) note_lone_variables(loader_, sentence, source ? Term() : head);
    const Term whole = sentence.term;
    if (dialect_.respell != nullptr && terms_.is_compound(head) && terms_.arity(head) == 2 &&
        dialect_.respell(program_, sentence, head) != head) {
      throw program_.sources.error(sentence.location, fmt::format("`{}` is built in, and cannot have clauses",
                                                                  terms_.text(terms_.name(head))));
    }
    if (const Term ours = respelled(program_, sentence, source, dialect_.respell); ours != source) {
      keep_text(sentence, whole);
      source = ours;
      sentence.term = terms_.make(":-", {head, source});
    }
    const Term body = prolog::lowered(program_, names_, sentence, head, source);
    if (body != source) keep_text(sentence, whole);
    const bool is_denial =
        terms_.is(head, "false", 0) || (terms_.is(head, "ic", 0) && program_.conventions.reserves_ic);
    if (body && is_denial) return builder.add_denial(body);
    if (terms_.is(head, "{}", 1)) return add_choice(builder, sentence, terms_.argument(head, 0), body);
    const auto is_counted = [&](Term side) { return is_aggregate(terms_, side); };
    if (is_counted(head) ||
        (find_builtin(terms_, head) != nullptr && std::ranges::any_of(terms_.arguments(head), is_counted))) {
      throw program_.sources.error(sentence.location, "a choice with bounds needs --format clingo");
    }
    if (body && terms_.is(head, "abducible", 1))
      return add_choice(builder, sentence, terms_.argument(head, 0), body);
    if (terms_.is(head, ";", 2) || terms_.is(head, "|", 2) || negated_term(terms_, head)) {
      std::vector<Term> parts;
      for (const Term part : terms_.operands(head, ";")) {
        for (const Term literal : terms_.operands(part, "|")) parts.push_back(literal);
      }
      for (const Term part : parts) {
        const Term atom = builder.simple_literal(part).atom;
        if (std::ranges::any_of(terms_.arguments(atom), [&](Term one) { return terms_.is(one, "..", 2); }))
          throw program_.sources.error(sentence.location, "a range in such a head needs --format clingo");
      }
      builder.add_general_rule(parts, body);
      for (const Literal& literal : program_.declared().general_rules.back().head)
        program_.predicates.edit(literal.predicate).declared = true;
      return;
    }
    const auto add_instance = [&](Term atom) {
      if (body == source) return builder.add_rule(atom, body);
      const PredicateId id = program_.predicate(terms_.functor(atom));
      const size_t first = program_.predicates[id].clauses.size();
      builder.add_rule(atom, body);
      for (size_t i = first; i < program_.predicates[id].clauses.size(); ++i)
        program_.declare().sources[program_.predicates[id].clauses[i]] = i == first ? source : Term();
    };
    if (prolog::keeps_ranges(program_)) return add_instance(builder.atom(head));
    for_instances(builder.atom(head), sentence, add_instance);
  }

  /// Pictures cite a clause as it was written, and not as it was lowered.
  void keep_text(const Sentence& sentence, Term term) {
    const Symbol text = terms_.symbol(written(program_, sentence, term) + ".", SymbolKind::string);
    program_.declare().statements.try_emplace(sentence.location, terms_.text(text));
  }

  /// `{a; p(X) : q(X)} :- body.`
  void add_choice(ClauseBuilder& builder, const Sentence& sentence, Term elements, Term body) {
    for (const Term element : terms_.operands(elements, ";")) {
      std::vector<Term> parts = terms_.operands(element, ",");
      Term head = parts[0];
      if (terms_.is(head, ":", 2)) {
        parts[0] = terms_.argument(head, 1);
        head = terms_.argument(head, 0);
      } else if (parts.size() > 1) {
        throw program_.sources.error(sentence.location, "separate the atoms of a choice with `;`");
      } else {
        parts.clear();
      }
      Term condition = body;
      for (const Term part : parts) condition = condition ? terms_.make(",", {condition, part}) : part;
      for_instances(builder.atom(head), sentence, [&](Term atom) {
        declare_abducible(loader_, sentence, atom, condition, Abducible::non_default);
      });
    }
  }

  /// Calls `add` for each atom that the ranges among the arguments stand for.
  template <class Add>
  void for_instances(Term atom, const Sentence& sentence, Add add) {
    struct Range {
      uint32_t position;
      int64_t low;
      int64_t high;
    };
    std::vector<Range> ranges;
    double count = 1;
    for (uint32_t i = 0; i < terms_.arity(atom); ++i) {
      const Term argument = terms_.argument(atom, i);
      if (!terms_.is(argument, "..", 2)) continue;
      const auto low = terms_.as_integer(terms_.argument(argument, 0));
      const auto high = terms_.as_integer(terms_.argument(argument, 1));
      if (!low || !high) {
        throw program_.sources.error(sentence.location,
                                     "a range in a head needs two integers; in a body, write X = Low..High");
      }
      program_.declare().expanded.insert(terms_.functor(atom));
      if (*low > *high) return;
      ranges.push_back({i, *low, *high});
      count *= static_cast<double>(static_cast<uint64_t>(*high) - static_cast<uint64_t>(*low)) + 1;
    }
    if (ranges.empty()) return add(atom);
    if (count > Loader::longest_range) {
      loader_.has_met_limit = true;
      throw program_.sources.error(
          sentence.location, fmt::format("a range may stand for at most {} clauses", Loader::longest_range));
    }
    std::vector<Term> arguments(terms_.arguments(atom).begin(), terms_.arguments(atom).end());
    for (uint64_t number = 0; number < static_cast<uint64_t>(count); ++number) {
      loader_.budget.poll();
      uint64_t rest = number;
      for (auto range = ranges.rbegin(); range != ranges.rend(); ++range) {
        const uint64_t size = range->high - range->low + 1;
        arguments[range->position] = terms_.integer(range->low + static_cast<int64_t>(rest % size));
        rest /= size;
      }
      add(terms_.make(terms_.functor(atom), arguments));
    }
  }

  Loader& loader_;
  prolog::Names& names_;
  const ClauseDialect& dialect_;
  Program& program_ = loader_.program;
  Terms& terms_ = program_.terms;
  const Sources::File& file_;
  TermReader reader_;
  std::array<PlainFact, 16> batch_;
  std::vector<bool> is_plain_;  ///< by functor
};

}  // namespace

void read_clauses(Loader& loader, const Sources::File& file, prolog::Names& names,
                  const ClauseDialect& dialect) {
  ClauseReader(loader, file, names, dialect).run();
}

void finish_program(Loader& loader) {
  drop_prolog_commands(loader);
  prolog::add_library(loader.program);
  warn_of_lone_variables(loader);
  warn_of_listed_denials(loader);
  find_likely_mistakes(loader.program, loader.document.warnings);
}

}  // namespace abduce
