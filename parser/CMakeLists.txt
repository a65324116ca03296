abduce_folder(abduce_parser)
target_link_libraries(abduce_parser PRIVATE abduce_engine Boost::headers ${UTF8PROC_LIBRARY})
