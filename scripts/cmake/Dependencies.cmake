# What the library's headers and archive need. Installed, and read again by find_package(cylperm).

# Boost before 1.81 shares one precision among all threads.
find_package(Boost 1.81 REQUIRED GLOBAL)
find_package(fmt REQUIRED GLOBAL)
find_package(Threads REQUIRED GLOBAL)

foreach(name IN ITEMS gmp mpfr mpfi)
  if(NOT TARGET cylperm::${name})
    find_path(CYLPERM_${name}_INCLUDE_DIR ${name}.h REQUIRED)
    find_library(CYLPERM_${name}_LIBRARY ${name} REQUIRED)
    add_library(cylperm::${name} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(
      cylperm::${name} PROPERTIES IMPORTED_LOCATION ${CYLPERM_${name}_LIBRARY}
                                  INTERFACE_INCLUDE_DIRECTORIES ${CYLPERM_${name}_INCLUDE_DIR})
  endif()
endforeach()
