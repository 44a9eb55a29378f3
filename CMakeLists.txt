cmake_minimum_required(VERSION 3.24)
project(
  cylperm
  VERSION 1.2.0
  DESCRIPTION "Proven effective permittivity of periodic arrays of cylinders"
  LANGUAGES CXX)

option(CYLPERM_BUILD_TOOL "Build the command line and the audit" ${PROJECT_IS_TOP_LEVEL})
option(CYLPERM_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
set(CYLPERM_BUILD_PYTHON AUTO CACHE STRING "Build the Python module: ON, OFF, or AUTO with the tool if Python is there")
option(CYLPERM_BUILD_FUZZERS "Build the libFuzzer targets; needs Clang" OFF)
option(CYLPERM_REQUIRE_ARB "Fail, rather than skip the comparisons with Arb, if it is missing" OFF)
option(CYLPERM_WARNINGS_AS_ERRORS "Fail on any compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GNUInstallDirs)
include(scripts/cmake/Dependencies.cmake)
if(cylperm_missing)
  message(FATAL_ERROR "cylperm needs the development files of: ${cylperm_missing}. "
                      "On Debian and Ubuntu, scripts/install-packages installs them.")
endif()
include(scripts/cmake/BuildBoost.cmake)
include(scripts/cmake/CompileOptions.cmake)

add_subdirectory(src)
if(CYLPERM_BUILD_PYTHON AND (CYLPERM_BUILD_TOOL OR NOT CYLPERM_BUILD_PYTHON STREQUAL AUTO))
  add_subdirectory(src/python)
endif()
if(CYLPERM_BUILD_TOOL)
  if(CYLPERM_BUILD_TESTS)
    enable_testing()
  endif()
  add_subdirectory(src/cli)
  add_subdirectory(verify)
  if(CYLPERM_BUILD_TESTS)
    add_subdirectory(tests)
  endif()
endif()
if(CYLPERM_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(scripts/cmake/Install.cmake)
endif()
