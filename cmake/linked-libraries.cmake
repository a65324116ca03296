# The libraries that a program which embeds abduce links with. The installed package reads this file too.
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)

foreach(name cadical isl gmp utf8proc)
  if(NOT TARGET abduce::${name})
    find_library(ABDUCE_${name}_LIBRARY ${name} REQUIRED)
    add_library(abduce::${name} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(abduce::${name} PROPERTIES IMPORTED_LOCATION ${ABDUCE_${name}_LIBRARY})
  endif()
endforeach()
