#include "engine/program/unsupported.hpp"

#include <fmt/format.h>

#include "engine/program/names.hpp"

namespace abduce {
namespace {

constexpr std::string_view input_and_output =
    " write/1 write/2 writeln/1 writeln/2 writeq/1 writeq/2 print/1 print_message/2 write_term/2 write_term/3"
    " write_canonical/1 nl/0 nl/1 tab/1 format/1 format/2 format/3 fmt_write/2 read/1 read_term/2 get_char/1"
    " put_char/1 open/3 open/4 close/1 see/1 seen/0 tell/1 told/0 flush_output/0 listing/1 consult/1 time/1"
    " statistics/0 statistics/2 cputime/1 get_time/1 halt/0 halt/1 ";

constexpr std::string_view other_unsupported =
    " !/0 ->/2 *->/2 -->/2 :/2 ^/2 {}/1 call/1 call/2 call/3 call/4 call/5 call/6 call/7 call/8 once/1 "
    "ignore/1"
    " forall/2 catch/3 throw/1 repeat/0 assert/1 asserta/1 assertz/1 retract/1 retractall/1"
    " abolish/1 abolish/2 clause/2 findall/3 findall/4 bagof/3 setof/3 tfindall/3 aggregate_all/3 aggregate/3"
    " var/1 nonvar/1 atom/1 number/1 integer/1 float/1 atomic/1"
    " compound/1 callable/1 is_list/1 ground/1 functor/3 arg/3 =../2 =@=/2 \\=@=/2 copy_term/2 compare/3"
    " atom_codes/2 atom_chars/2 atom_length/2 atom_concat/3 atom_number/2 atom_string/2 number_codes/2"
    " sub_atom/5 atomic_list_concat/2 atomic_list_concat/3 sort/2 sort/4 msort/2 keysort/2 maplist/2 "
    "maplist/3"
    " maplist/4 foldl/4 include/3 exclude/3 nth0/3 nth1/3 memberchk/2 reverse/2 select/3 permutation/2"
    " sum_list/2 numlist/3 succ/2 dif/2 phrase/2 phrase/3 nb_setval/2 nb_getval/2 abolish_all_tables/0"
    " call_delays/2 call_residual_program/2 get_residual/2 call_tv/2 sk_not/1 not_exists/1 ";

constexpr std::string_view rest_of_clpfd =
    " labeling/2 indomain/1 all_distinct/1 sum/3 scalar_product/4 element/3 ins/2 tuples_in/2 circuit/1 "
    "cumulative/1"
    " cumulative/2 global_cardinality/2 chain/2 lex_chain/1 transpose/2 fd_dom/2 fd_inf/2 fd_sup/2 fd_size/2 "
    "zcompare/3 ";

bool is_listed(std::string_view list, const std::string& name) {
  return list.find(" " + name + " ") != std::string_view::npos;
}

}  // namespace

bool is_unsupported(const Program& program, PredicateId id) {
  const Predicate& predicate = program.predicates[id];
  if (!predicate.clauses.empty() || predicate.role != Role::user || predicate.declared) return false;
  const std::string name = predicate_text(program, id);
  return name.starts_with('#') || is_listed(input_and_output, name) || is_listed(other_unsupported, name) ||
         (program.uses_clpfd && is_listed(rest_of_clpfd, name));
}

bool is_input_or_output(const Program& program, PredicateId id) {
  return is_listed(input_and_output, predicate_text(program, id));
}

Error unsupported_error(const Program& program, const Literal& literal) {
  std::string name = predicate_text(program, literal.predicate);
  if (name == "!/0") name = "the cut `!`";
  if (name == "->/2" || name == "*->/2") name = "if-then-else `->`";
  if (name == "-->/2") name = "a grammar rule `-->`";
  if (name.starts_with('#') || name == "{}/1") name = "the aggregate " + name.substr(0, name.find('/'));
  return program.sources.error(
      literal.location,
      fmt::format("reached {}, which is not supported; say it with plain clauses and `not`", name));
}

}  // namespace abduce
