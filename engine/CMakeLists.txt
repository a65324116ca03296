abduce_folder(abduce_engine)
target_link_libraries(abduce_engine PRIVATE $<BUILD_INTERFACE:Boost::headers> ${spdlog_target} Threads::Threads
                                            abduce::cadical abduce::isl abduce::gmp abduce::utf8proc)
# At -O2, GCC leaves calls of one-line functions in the innermost loops.
target_compile_options(abduce_engine PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=early-inlining-insns=20
                                             --param=max-inline-insns-auto=30>)
