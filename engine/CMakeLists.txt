abduce_folder(abduce_engine)
target_link_libraries(abduce_engine PRIVATE $<BUILD_INTERFACE:Boost::headers> ${spdlog_target} Threads::Threads
                                            abduce::cadical abduce::isl abduce::utf8proc)
