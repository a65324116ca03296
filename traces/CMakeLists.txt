abduce_folder(abduce_traces)
target_link_libraries(abduce_traces PRIVATE abduce_engine nlohmann_json::nlohmann_json ${UTF8PROC_LIBRARY})
