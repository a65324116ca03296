# The engine for the page. Any other compiler only checks these files, so that its warnings and the linter see them.
if(EMSCRIPTEN)
  add_executable(abduce_web entry.cpp platform.cpp)
  set_target_properties(abduce_web PROPERTIES OUTPUT_NAME engine RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_options(abduce_web PRIVATE --no-entry -sMODULARIZE -sENVIRONMENT=worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
                      -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=32MB -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=8MB -sWASM_BIGINT
                      -sEXPORTED_FUNCTIONS=_abduce_reply,_malloc,_free)
elseif(ABDUCE_TESTS)
  add_library(abduce_web OBJECT entry.cpp platform.cpp)
else()
  return()
endif()
abduce_settings(abduce_web)
target_link_libraries(abduce_web PRIVATE abduce_library nlohmann_json::nlohmann_json)
