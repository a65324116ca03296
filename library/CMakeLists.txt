abduce_folder(abduce_library)
add_library(abduce::abduce ALIAS abduce_library)
set_target_properties(abduce_library PROPERTIES OUTPUT_NAME abduce EXPORT_NAME abduce)
target_compile_features(abduce_library PUBLIC cxx_std_20)
target_include_directories(abduce_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                 $<INSTALL_INTERFACE:include>)
target_link_libraries(abduce_library PRIVATE abduce_procedures abduce_parser abduce_traces abduce_engine
                                             $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
