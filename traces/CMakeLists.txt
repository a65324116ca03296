abduce_folder(abduce_traces)
target_link_libraries(abduce_traces PRIVATE abduce_engine $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> abduce::utf8proc)

# The HTML page, with its style and scripts, becomes a string in viewer_page.hpp. Editing any of them remakes it.
foreach(part page.html viewer.html theme.css style.css scene.js canvas.js panels.js controls.js start.js)
  string(MAKE_C_IDENTIFIER ${part} name)
  file(READ writers/viewer/${part} ${name})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS writers/viewer/${part})
endforeach()
string(CONFIGURE "${page_html}" page @ONLY)
configure_file(writers/viewer/viewer_page.hpp.in viewer_page.hpp @ONLY)
target_include_directories(abduce_traces PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
