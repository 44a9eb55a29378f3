find_package(Eigen3 3.4 QUIET NO_MODULE)
if(NOT Eigen3_FOUND) # Eigen 5 does not answer to a request for 3.4.
  find_package(Eigen3 5 REQUIRED NO_MODULE)
endif()
find_package(nlohmann_json 3.11 REQUIRED)

set(generated_headers ${CMAKE_CURRENT_BINARY_DIR}/include)
configure_file(cylperm/version.hpp.in ${generated_headers}/cylperm/version.hpp)
include(released/Forwarding.cmake)

file(GLOB_RECURSE other_sources CONFIGURE_DEPENDS cylperm/*.cpp released/*.cpp)
file(STRINGS folders.txt core_folders REGEX "^src/.* core")
list(TRANSFORM core_folders REPLACE "^src/([^ ]+).*" "\\1")
list(JOIN core_folders "|" core_pattern)
set(core_pattern "/src/(${core_pattern}|released/core)/")
set(core_sources ${other_sources})
list(FILTER core_sources INCLUDE REGEX ${core_pattern})
list(FILTER other_sources EXCLUDE REGEX ${core_pattern})

function(cylperm_library target)
  add_library(${target} ${ARGN})
  cylperm_compile_options(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON VERSION ${PROJECT_VERSION}
                                             SOVERSION ${PROJECT_VERSION_MAJOR})
  target_include_directories(
    ${target}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
           $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/released>
           $<BUILD_INTERFACE:${generated_headers}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(
    ${target}
    PUBLIC cylperm::mpfi cylperm::mpfr cylperm::gmp fmt::fmt Threads::Threads
    PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
  if(cylperm_shares_boost)
    target_include_directories(${target} SYSTEM INTERFACE $<BUILD_INTERFACE:${cylperm_boost}>)
  endif()
  cylperm_compile_in_batches(${target})
  cylperm_keep_own_functions(${target})
endfunction()

# Both libraries hold the mathematics, so that -lcylperm is enough for a program that links by hand.
cylperm_library(cylperm_mathematics OBJECT ${core_sources})
cylperm_library(cylperm_core $<TARGET_OBJECTS:cylperm_mathematics>)
cylperm_library(cylperm $<TARGET_OBJECTS:cylperm_mathematics> ${other_sources})
set_target_properties(cylperm_core PROPERTIES EXPORT_NAME core LINKER_LANGUAGE CXX)
add_library(cylperm::core ALIAS cylperm_core)
add_library(cylperm::cylperm ALIAS cylperm)

add_library(cylperm_multiprecision INTERFACE)
target_include_directories(cylperm_multiprecision SYSTEM INTERFACE ${cylperm_boost})
add_library(cylperm::multiprecision ALIAS cylperm_multiprecision)
