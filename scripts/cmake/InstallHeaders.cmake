# Installs the public headers, those of release 1.0, and what they include. The rest stay private.
set(header_roots ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/src/released
                 ${PROJECT_BINARY_DIR}/src/include)
file(GLOB waiting CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/src/cylperm src/cylperm/*.hpp)
file(STRINGS src/released/headers.txt released REGEX "^[a-z]")
list(TRANSFORM released REPLACE " .*" "")
list(APPEND waiting ${released})

set(installed "")
while(waiting)
  list(POP_FRONT waiting header)
  if(header IN_LIST installed)
    continue()
  endif()
  list(APPEND installed ${header})
  unset(source)
  find_file(source cylperm/${header} PATHS ${header_roots} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH
            NO_CACHE REQUIRED)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${source} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/cylperm/${folder})

  file(STRINGS ${source} includes REGEX "^#include \"cylperm/")
  list(TRANSFORM includes REPLACE "^#include \"cylperm/([^\"]+)\".*" "\\1")
  list(APPEND waiting ${includes})
endwhile()
