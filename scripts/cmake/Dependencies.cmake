# What the library's headers and archive need. Installed, and read again by find_package(cylperm).
# It lists in cylperm_missing what it does not find; whoever includes it decides if that is fatal.
set(cylperm_missing "")

# Boost before 1.81 shares one precision among all threads.
find_package(Boost 1.81 QUIET GLOBAL CONFIG)
find_package(fmt QUIET GLOBAL)
find_package(Threads QUIET GLOBAL)
if(NOT Boost_FOUND)
  list(APPEND cylperm_missing "Boost 1.81 or later")
endif()
foreach(name IN ITEMS fmt Threads)
  if(NOT ${name}_FOUND)
    list(APPEND cylperm_missing ${name})
  endif()
endforeach()

foreach(name IN ITEMS gmp mpfr mpfi)
  find_path(CYLPERM_${name}_INCLUDE_DIR ${name}.h)
  find_library(CYLPERM_${name}_LIBRARY ${name})
  if(NOT CYLPERM_${name}_INCLUDE_DIR OR NOT CYLPERM_${name}_LIBRARY)
    list(APPEND cylperm_missing ${name})
  elseif(NOT TARGET cylperm::${name})
    add_library(cylperm::${name} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(
      cylperm::${name} PROPERTIES IMPORTED_LOCATION ${CYLPERM_${name}_LIBRARY}
                                  INTERFACE_INCLUDE_DIRECTORIES ${CYLPERM_${name}_INCLUDE_DIR})
  endif()
endforeach()
list(JOIN cylperm_missing ", " cylperm_missing)
