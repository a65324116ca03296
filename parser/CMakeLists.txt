abduce_folder(abduce_parser)
target_link_libraries(abduce_parser PRIVATE abduce_engine $<BUILD_INTERFACE:Boost::headers> abduce::utf8proc)
