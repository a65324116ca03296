abduce_folder(abduce_engine)
target_link_libraries(abduce_engine PRIVATE Boost::headers spdlog::spdlog Threads::Threads ${CADICAL_LIBRARY}
                                            ${UTF8PROC_LIBRARY})
