cmake_minimum_required(VERSION 3.24)
project(proven_tensor LANGUAGES CXX)

# An installed cylperm, or with -DCYLPERM_GIT_URL=... one built from its repository.
if(CYLPERM_GIT_URL)
  set(CYLPERM_GIT_TAG main CACHE STRING "The release to fetch")
  include(FetchContent)
  FetchContent_Declare(cylperm GIT_REPOSITORY ${CYLPERM_GIT_URL} GIT_TAG ${CYLPERM_GIT_TAG})
  FetchContent_MakeAvailable(cylperm)
else()
  find_package(cylperm REQUIRED)
endif()

add_executable(proven_tensor main.cpp)
target_link_libraries(proven_tensor PRIVATE cylperm::core)

# This one needs Boost 1.81 or later.
if(TARGET cylperm::multiprecision)
  add_executable(templates templates.cpp)
  target_link_libraries(templates PRIVATE cylperm::core cylperm::multiprecision)
else()
  message(STATUS "templates.cpp is left out: set Boost_ROOT to Boost 1.81 or later")
endif()
