# What the library's headers and archive need. Installed, and read again by find_package(cylperm).
# It lists in cylperm_missing what it does not find; whoever includes it decides if that is fatal.
set(cylperm_missing "")

find_package(fmt QUIET GLOBAL)
find_package(Threads QUIET GLOBAL)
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

# Sets `result` to the folder of the project's Boost headers, or else of those under the roots that
# follow, if they are new enough for numeric/precision.hpp. Calling find_package(Boost) here would
# change which Boost the project around us gets.
function(cylperm_find_boost result)
  set(roots ${Boost_ROOT} ${BOOST_ROOT} $ENV{Boost_ROOT} $ENV{BOOST_ROOT})
  if(TARGET Boost::headers)
    get_target_property(chosen Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
    list(PREPEND roots ${chosen})
  endif()
  if(Boost_DIR)
    list(APPEND roots ${Boost_DIR}/../../.. ${Boost_DIR}/../../../..)
  endif()
  find_path(cylperm_boost_named boost/version.hpp PATHS ${roots} PATH_SUFFIXES include NO_DEFAULT_PATH NO_CACHE)
  find_path(cylperm_boost_usual boost/version.hpp NO_CACHE)
  list(TRANSFORM ARGN APPEND /include OUTPUT_VARIABLE spare)

  set(${result} "" PARENT_SCOPE)
  foreach(folder IN LISTS cylperm_boost_named cylperm_boost_usual spare)
    if(EXISTS ${folder}/boost/version.hpp)
      file(STRINGS ${folder}/boost/version.hpp version REGEX "^#define BOOST_VERSION ")
      string(REGEX MATCH "[0-9]+" version "${version}")
      if(version GREATER_EQUAL 108100)
        cmake_path(SET folder NORMALIZE ${folder}/)
        string(REGEX REPLACE "/$" "" folder ${folder})
        set(${result} ${folder} PARENT_SCOPE)
        return()
      endif()
    endif()
  endforeach()
endfunction()
