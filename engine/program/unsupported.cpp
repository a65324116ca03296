#include "engine/program/unsupported.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "engine/base/strings.hpp"
#include "engine/program/names.hpp"

namespace abduce {
namespace {

constexpr std::string_view input_and_output =
    " write/1 write/2 writeln/1 writeln/2 writeq/1 writeq/2 print/1 print_message/2 write_term/2 write_term/3"
    " write_canonical/1 nl/0 nl/1 tab/1 format/1 format/2 format/3 fmt_write/2 read/1 read_term/2 get_char/1"
    " put_char/1 open/3 open/4 close/1 see/1 seen/0 tell/1 told/0 flush_output/0 listing/1 consult/1 time/1"
    " statistics/0 statistics/2 cputime/1 get_time/1 halt/0 halt/1 ";

/// These are refused in any file. So are those of the other names that are no plain English word.
constexpr std::string_view other_unsupported =
    " !/0 ->/2 *->/2 -->/2 :/2 ^/2 {}/1 catch/3 throw/1 repeat/0 assert/1 asserta/1 assertz/1 retract/1 "
    "retractall/1"
    " abolish/1 abolish/2 clause/2 tfindall/3 aggregate/3 nb_setval/2 nb_getval/2 abolish_all_tables/0"
    " call_delays/2 call_residual_program/2 get_residual/2 call_tv/2 sk_not/1 not_exists/1"
    " scasp/1 scasp/2 scasp_model/1 scasp_model/2 scasp_justification/2 scasp_stack/1 scasp_assert/1"
    " scasp_retract/1 scasp_retractall/1 ?/1 ?\?/1 ";

/// Other systems' comparisons get our spelling where they are written as goals, but not if they are data.
constexpr std::string_view respelled_comparisons = " .=. .<>. .<. .=<. .>. .>=. .\\=. =/= ";

constexpr std::string_view rest_of_clpfd =
    " tuples_in/2 circuit/1 cumulative/1 cumulative/2 global_cardinality/2 global_cardinality/3 lex_chain/1"
    " automaton/3 automaton/8 disjoint2/1 serialized/2 fd_var/1 fd_dom/2 fd_inf/2 fd_sup/2 fd_size/2 "
    "zcompare/3 ";
/// A file that has `#<` without its library is read as s(CASP)'s, which lacks these.
constexpr std::string_view labelling = " label/1 labeling/2 all_different/1 all_distinct/1 ";
constexpr std::string_view rest_of_clpq =
    " minimize/1 maximize/1 sup/2 sup/4 inf/2 inf/4 entailed/1 bb_inf/3 bb_inf/4 bb_inf/5 dump/3 ";

bool is_listed(std::string_view list, const std::string& name) {
  return list.find(" " + name + " ") != std::string_view::npos;
}

bool is_other_prolog_name(std::string_view name) {
  static const std::unordered_set<std::string_view> all = [] {
    const std::vector<std::string_view> words = words_of(other_prolog_names);
    return std::unordered_set(words.begin(), words.end());
  }();
  return all.contains(name);
}

}  // namespace

bool is_unsupported(const Program& program, Functor functor) {
  const std::string name = functor_text(program.terms, functor);
  const bool may_be_prologs =
      program.conventions.reserves_prolog_names || name.find('_') != std::string::npos;
  if (program.conventions.has(Vocabulary::rationals) &&
      is_listed(respelled_comparisons, std::string(program.terms.text(program.terms.name(functor)))))
    return true;
  return name.starts_with('#') || is_listed(input_and_output, name) || is_listed(other_unsupported, name) ||
         (program.conventions.has(Vocabulary::finite_domains) && is_listed(rest_of_clpfd, name)) ||
         (program.conventions.has(Vocabulary::rationals) && is_listed(rest_of_clpq, name)) ||
         (program.conventions.defaults_to_open && is_listed(labelling, name)) ||
         (may_be_prologs && is_other_prolog_name(name));
}

bool is_unsupported(const Program& program, PredicateId id) {
  const Predicate& predicate = program.predicates[id];
  return predicate.clauses.empty() && predicate.role == Role::user && !predicate.declared &&
         is_unsupported(program, predicate.functor);
}

bool is_input_or_output(const Program& program, PredicateId id) {
  return is_listed(input_and_output, predicate_text(program, id));
}

Error unsupported_error(const Program& program, Functor functor, Location location) {
  std::string name = functor_text(program.terms, functor);
  if (name == "!/0") name = "the cut `!`";
  const bool is_keyword = name.starts_with('#') && name[1] >= 'a' && name[1] <= 'z';
  if (is_keyword || name == "{}/1") name = "the aggregate " + name.substr(0, name.find('/'));
  return program.sources.error(
      location, fmt::format("reached {}, which is not supported; say it with plain clauses and `not`", name));
}

}  // namespace abduce
