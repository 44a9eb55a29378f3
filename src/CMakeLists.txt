find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(nlohmann_json 3.11 REQUIRED)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS cylperm/*.cpp)
add_library(cylperm STATIC ${library_sources})
add_library(cylperm::cylperm ALIAS cylperm)
cylperm_compile_options(cylperm)
set_target_properties(cylperm PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(cylperm PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_definitions(cylperm PRIVATE CYLPERM_VERSION="${PROJECT_VERSION}")
target_link_libraries(
  cylperm
  PUBLIC Boost::headers cylperm::mpfi cylperm::mpfr cylperm::gmp fmt::fmt Threads::Threads
  PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_precompile_headers(cylperm PRIVATE <boost/multiprecision/mpfi.hpp> <fmt/core.h>)
