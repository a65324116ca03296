// The other predicates that SWI-Prolog 9 has without being asked: its built-ins, which include all of ISO's,
// and its common libraries.
#include "engine/program/unsupported.hpp"

namespace abduce {

const std::string_view other_prolog_names = R"(
abolish_module_tables/1 abolish_monotonic_tables/0 abolish_nonincremental_tables/0
abolish_nonincremental_tables/1 abolish_private_tables/0 abolish_shared_tables/0 abolish_table_call/1
abolish_table_call/2 abolish_table_pred/1 abolish_table_subgoals/1 abolish_table_subgoals/2 abort/0
absolute_file_name/2 absolute_file_name/3 access_file/2 acyclic_term/1 add_edges/3 add_import_module/3
add_nb_set/2 add_nb_set/3 add_to_heap/4 add_vertices/3 aggregate/4 aggregate_all/4 alarm/3 alarm/4 alarm_at/3
alarm_at/4 answer_count_restraint/0 answer_residual/2 append/1 append/2 apply/2 arithmetic_expression_value/2
arithmetic_function/1 assert/2 asserta/2 assertion/1 assertz/2 assoc_to_keys/2 assoc_to_list/2
assoc_to_values/2 at_end_of_stream/0 at_end_of_stream/1 at_halt/1 atom_prefix/2 atom_to_chars/2
atom_to_chars/3 atom_to_term/3 atomic_concat/3 atomics_to_string/2 atomics_to_string/3 attach_packs/0
attach_packs/1 attach_packs/2 attvar/1 autoload/1 autoload/2 autoload_path/1 b_getval/2 b_set_dict/3
b_setval/2 blob/2 bounded_number/3 break/0 byte_count/2 call_cleanup/2 call_cleanup/3 call_continuation/1
call_dcg/3 call_nth/2 call_residue_vars/2 call_shared_object_function/2 call_time/2 call_time/3
call_with_depth_limit/3 call_with_inference_limit/3 call_with_time_limit/2 cancel_halt/1
catch_with_backtrace/3 char_code/2 char_conversion/2 char_type/2 character_count/2 clause/3 clause_property/2
close/2 close_shared_object/1 clumped/2 code_type/2 collation_key/2 compile_aux_clauses/1 compile_predicates/1
compiling/0 complement/2 compose/3 compound_name_arguments/3 compound_name_arity/3 concat_atom/2 concat_atom/3
connect_ugraph/3 contains_term/2 contains_var/2 context_module/1 convert_time/2 convlist/3
copy_predicate_clauses/2 copy_stream_data/2 copy_stream_data/3 copy_term/3 copy_term/4 copy_term_nat/2
copy_term_nat/4 create_prolog_flag/3 current_alarm/4 current_arithmetic_function/1 current_atom/1
current_blob/2 current_char_conversion/2 current_engine/1 current_flag/1 current_format_predicate/2
current_functor/2 current_input/1 current_key/1 current_locale/1 current_module/1 current_op/3
current_output/1 current_predicate/1 current_predicate/2 current_prolog_flag/2 current_resource/2
current_signal/3 current_table/2 current_transaction/1 current_trie/1 current_type/3 cyclic_term/1
date_time_stamp/2 date_time_value/3 day_of_the_week/2 day_of_the_year/2 dcg_translate_rule/2
dcg_translate_rule/4 debug/0 debug/1 debug/3 debug_message_context/1 debugging/1 debugging/2 dedent_lines/3
default_module/2 del_assoc/4 del_attr/2 del_attrs/1 del_dict/4 del_edges/3 del_max_assoc/4 del_min_assoc/4
del_vertices/3 delays_residual_program/2 delete/3 delete_directory/1 delete_file/1 delete_from_heap/4
delete_import_module/2 det/1 deterministic/1 dict_create/3 dict_options/2 dict_pairs/3 directory_files/2
discontiguous/1 display/1 display/2 distinct/1 distinct/2 divmod/4 domain_error/2 downcase_atom/2
duplicate_term/2 dwim_match/2 dwim_match/3 dwim_predicate/2 dynamic/1 dynamic/2 edges/2 empty_assoc/1
empty_heap/1 empty_nb_set/1 engine_create/3 engine_create/4 engine_destroy/1 engine_fetch/1 engine_next/2
engine_next_reified/2 engine_post/2 engine_post/3 engine_self/1 engine_yield/1 ensure_loaded/1 erase/1
existence_error/2 existence_error/3 exists_directory/1 exists_file/1 exists_source/1 exists_source/2
expand_file_name/2 expand_file_search_path/2 expand_goal/2 expand_goal/4 expand_phrase/2 expand_phrase/4
expand_term/2 expand_term/4 export/1 fast_read/2 fast_term_serialized/2 fast_write/2 file_base_name/2
file_directory_name/2 file_name_extension/3 fileerrors/2 fill_buffer/1 findnsols/4 findnsols/5 flag/3
flatten/2 float_class/2 float_parts/4 flush/0 flush_output/1 foldl/5 foldl/6 foldl/7 foldsubterms/4
foldsubterms/5 foreach/2 format_predicate/2 format_time/3 format_time/4 format_to_chars/3 format_to_chars/4
format_to_codes/3 format_to_codes/4 free_of_term/2 free_of_var/2 free_variables/4 freeze/2 frozen/2 functor/4
garbage_collect/0 garbage_collect_atoms/0 garbage_collect_clauses/0 gc_file_search_cache/1 gen_assoc/3
gen_nb_set/2 gensym/2 get/1 get/2 get0/1 get0/2 get_assoc/3 get_assoc/5 get_attr/3 get_attrs/2 get_byte/1
get_byte/2 get_call/3 get_calls/3 get_char/2 get_code/1 get_code/2 get_dict/3 get_dict/5 get_flag/2
get_from_heap/4 get_returns/2 get_returns/3 get_returns_and_dls/3 get_returns_and_tvs/3 get_returns_for_call/2
get_single_char/1 get_string_code/3 getenv/2 getrand/1 goal_expansion/2 goal_expansion/4 group_by/4
group_pairs_by_key/2 heap_size/2 heap_to_list/2 import/1 import_module/2 indent_lines/3 indent_lines/4
initialization/1 initialization/2 initialize/0 install_alarm/1 install_alarm/2 instance/2
instantiation_error/1 interpolate_string/4 intersection/3 is_absolute_file_name/1 is_assoc/1 is_dict/1
is_dict/2 is_engine/1 is_heap/1 is_lambda/1 is_most_general_term/1 is_of_type/2 is_ordset/1 is_rbtree/1
is_set/1 is_stream/1 is_thread/1 is_trie/1 known_licenses/0 lambda_calls/2 lambda_calls/3 last/2 leash/1
license/0 license/1 license/2 limit/2 line_count/2 line_position/2 list_debug_topics/0 list_debug_topics/1
list_to_assoc/2 list_to_heap/2 list_to_ord_set/2 list_to_rbtree/2 list_to_set/2 listing/0 listing/2
load_files/1 load_files/2 locale_create/3 locale_destroy/1 locale_property/2 locale_sort/2 make_directory/1
make_library_index/1 make_library_index/2 malloc_property/1 map_assoc/2 map_assoc/3 map_list_to_pairs/3
mapargs/3 maplist/5 mapsubterms/3 mapsubterms_var/3 max_assoc/3 max_list/2 max_member/2 max_member/3
max_var_number/3 maybe/0 maybe/1 maybe/2 merge/3 merge_heaps/3 merge_options/3 message_queue_create/1
message_queue_create/2 message_queue_destroy/1 message_queue_property/2 message_queue_set/2
message_to_string/2 meta_options/3 meta_predicate/1 min_assoc/3 min_list/2 min_member/2 min_member/3
min_of_heap/3 min_of_heap/5 module/1 module_property/2 module_transparent/1 multifile/1 must_be/2
mutex_create/1 mutex_create/2 mutex_destroy/1 mutex_lock/1 mutex_property/2 mutex_statistics/0 mutex_trylock/1
mutex_unlock/1 mutex_unlock_all/0 name/2 nb_current/2 nb_delete/1 nb_link_dict/3 nb_linkarg/3 nb_linkval/2
nb_set_dict/3 nb_set_to_list/2 nb_setarg/3 neighbors/3 neighbours/3 nextto/3 nodebug/0 nodebug/1
non_terminal/1 nonground/2 noprofile/1 noprotocol/0 normalize_space/2 notrace/0 notrace/1 nth0/4 nth1/4
nth_clause/3 nth_integer_root_and_remainder/4 number_chars/2 number_string/2 number_to_chars/2
number_to_chars/3 numbervars/1 numbervars/3 numbervars/4 occurrences_of_term/3 occurrences_of_var/3 offset/2
on_signal/3 op/3 open_chars_stream/2 open_codes_stream/2 open_null_stream/1 open_resource/2 open_resource/3
open_shared_object/2 open_shared_object/3 open_string/2 open_xterm/5 option/2 option/3 ord_add_element/3
ord_del_element/3 ord_disjoint/2 ord_empty/1 ord_intersect/2 ord_intersect/3 ord_intersection/2
ord_intersection/3 ord_intersection/4 ord_list_to_assoc/2 ord_list_to_rbtree/2 ord_memberchk/2 ord_selectchk/3
ord_seteq/2 ord_subset/2 ord_subtract/3 ord_symdiff/3 ord_union/2 ord_union/3 ord_union/4 order_by/2
pairs_keys/2 pairs_keys_values/3 pairs_values/2 parse_time/2 parse_time/3 partition/4 partition/5 peek_byte/1
peek_byte/2 peek_char/1 peek_char/2 peek_code/1 peek_code/2 peek_string/3 permission_error/3 plus/3
portray_clause/1 portray_clause/2 portray_clause/3 predicate_option_mode/2 predicate_option_type/2
predicate_property/2 predsort/3 prefix/2 print/2 print_message_lines/3 print_toplevel_variables/0 profile/1
profile/2 profile_data/1 profile_procedure_data/2 profiler/2 prolog/0 prolog_alert_signal/2
prolog_choice_attribute/3 prolog_current_choice/1 prolog_current_frame/1 prolog_cut_to/1 prolog_debug/1
prolog_frame_attribute/3 prolog_interrupt/0 prolog_listen/2 prolog_listen/3 prolog_load_context/2
prolog_nodebug/1 prolog_skip_frame/1 prolog_skip_level/2 prolog_stack_property/2 prolog_to_os_filename/2
prolog_unlisten/2 prompt/2 prompt1/1 proper_length/2 protocol/1 protocola/1 protocolling/1 public/1 put/1
put/2 put_assoc/4 put_attr/3 put_attrs/2 put_byte/1 put_byte/2 put_char/2 put_code/1 put_code/2 put_dict/3
put_dict/4 qcompile/1 qcompile/2 radial_restraint/0 random/1 random/3 random_between/3 random_member/2
random_numlist/4 random_perm2/4 random_permutation/2 random_property/1 random_select/3 random_subseq/3
randseq/3 randset/3 rational/1 rational/3 rb_apply/4 rb_clone/3 rb_del_max/4 rb_del_min/4 rb_delete/3
rb_delete/4 rb_empty/1 rb_fold/4 rb_in/3 rb_insert/4 rb_insert_new/4 rb_keys/2 rb_lookup/3 rb_map/2 rb_map/3
rb_max/3 rb_min/3 rb_new/1 rb_next/4 rb_partial_map/4 rb_previous/4 rb_size/2 rb_update/4 rb_update/5
rb_visit/2 reachable/3 read/2 read_clause/3 read_file_to_codes/3 read_file_to_string/3 read_file_to_terms/3
read_from_chars/2 read_from_codes/2 read_line_to_codes/2 read_line_to_codes/3 read_line_to_string/2
read_link/3 read_pending_chars/3 read_pending_codes/3 read_stream_to_codes/2 read_stream_to_codes/3
read_string/3 read_string/5 read_term/3 read_term_from_atom/3 read_term_from_chars/3 read_term_from_codes/3
read_term_with_history/2 reconsult/1 recorda/2 recorda/3 recorded/2 recorded/3 recordz/2 recordz/3
redefine_system_predicate/1 reduced/1 reduced/3 reexport/1 reexport/2 register_iri_scheme/3
reload_library_index/0 remove_alarm/1 rename_file/2 representation_error/1 require/1 reset/3 reset_gensym/0
reset_gensym/1 reset_profiler/0 residual_goals/1 resource_error/1 rule/2 rule/3 same_file/2 same_functor/2
same_functor/3 same_functor/4 same_length/2 same_term/2 scanl/4 scanl/5 scanl/6 scanl/7 seeing/1 seek/4
select/4 select_dict/3 select_option/3 select_option/4 selectchk/3 selectchk/4 set_end_of_stream/1 set_flag/2
set_input/1 set_locale/1 set_malloc/1 set_module/1 set_output/1 set_pil_off/0 set_pil_on/0 set_prolog_IO/3
set_prolog_flag/2 set_prolog_gc_thread/1 set_prolog_stack/2 set_random/1 set_stream/2 set_stream_position/2
set_system_IO/3 setarg/3 setenv/2 setlocale/3 setrand/1 setup_call_catcher_cleanup/4 setup_call_cleanup/3
shell/1 shell/2 shift/1 shift_for_copy/1 show_profile/1 sig_atomic/1 sig_block/1 sig_pending/1 sig_remove/2
sig_unblock/1 singleton_heap/3 size_abstract_term/3 size_file/2 size_nb_set/2 skip/1 skip/2 sleep/1 snapshot/1
source_file/1 source_file/2 source_file_property/2 source_location/2 split_string/4 stamp_date_time/3
start_abstract_tabling/3 start_moded_tabling/5 start_subsumptive_tabling/3 start_tabling/3 statistics/1
stream_pair/3 stream_position_data/3 stream_property/2 string/1 string/4 string_bytes/3 string_chars/2
string_code/3 string_codes/2 string_concat/3 string_length/2 string_lines/2 string_lower/2 string_upper/2
strip_module/3 style_check/1 sub_atom_icasechk/3 sub_string/5 sub_term/2 sub_term_shared_variables/3 sub_var/2
sublist/3 subset/2 subsumes/2 subsumes_chk/2 subsumes_term/2 subtract/3 sumlist/2 syntax_error/1 tab/2 table/1
tabled_call/1 telling/1 term_attvars/2 term_expansion/2 term_expansion/4 term_factorized/3 term_hash/2
term_hash/4 term_singletons/2 term_size/2 term_string/2 term_string/3 term_subsumer/3 term_to_atom/2
term_variables/2 term_variables/3 text_to_string/2 thread_affinity/3 thread_alias/1 thread_create/2
thread_create/3 thread_detach/1 thread_exit/1 thread_get_message/1 thread_get_message/2 thread_get_message/3
thread_idle/2 thread_initialization/1 thread_join/1 thread_join/2 thread_local/1 thread_peek_message/1
thread_peek_message/2 thread_property/2 thread_self/1 thread_send_message/2 thread_send_message/3
thread_setconcurrency/2 thread_signal/2 thread_statistics/2 thread_statistics/3 thread_update/2 thread_wait/2
time_file/2 tmp_file/2 tmp_file_stream/3 top_sort/2 top_sort/3 trace/0 tracing/0 transaction/1 transaction/2
transaction/3 transaction_updates/1 transitive_closure/2 transpose_pairs/2 transpose_ugraph/2 trie_delete/3
trie_destroy/1 trie_gen/2 trie_gen/3 trie_gen_compiled/2 trie_gen_compiled/3 trie_insert/2 trie_insert/3
trie_insert/4 trie_lookup/3 trie_new/1 trie_property/2 trie_term/2 trie_update/3 trim_heap/0 trim_stacks/0
tty_get_capability/3 tty_goto/2 tty_put/2 tty_size/2 ttyflush/0 type_error/2 ugraph_union/3 undefined/0 undo/1
unifiable/3 unify_with_occurs_check/2 uninstall_alarm/1 uninstantiation_error/1 union/3 unknown/2
unload_file/1 unsetenv/1 untable/1 unwrap_predicate/2 upcase_atom/2 use_foreign_library/1
use_foreign_library/2 use_module/1 use_module/2 var_number/2 var_property/2 variant/2 variant_hash/2
variant_sha1/2 varnumbers/2 varnumbers/3 varnumbers_names/3 verbose_expansion/1 version/0 version/1 vertices/2
vertices_edges_to_ugraph/3 visible/1 volatile/1 wait_for_input/3 when/2 wildcard_match/2 wildcard_match/3
with_mutex/2 with_output_to/2 with_output_to_chars/2 with_output_to_chars/3 with_output_to_chars/4
with_output_to_codes/2 with_output_to_codes/3 with_output_to_codes/4 with_tty_raw/1 working_directory/2
write_canonical/2 write_length/3 write_term_to_codes/3 write_term_to_codes/4 write_to_chars/2 write_to_chars/3
write_to_codes/2 write_to_codes/3 zip_clone/2 zip_close_/2 zip_file_info_/3 zip_lock/1 zip_open_stream/3
zip_unlock/1 zipper_goto/2 zipper_open_current/3 zipper_open_new_file_in_zip/4
)";

}  // namespace abduce
