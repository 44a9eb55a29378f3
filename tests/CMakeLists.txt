find_package(Boost 1.81 REQUIRED COMPONENTS unit_test_framework)
find_package(nlohmann_json 3.11 REQUIRED)
find_library(CYLPERM_ARB_LIBRARY NAMES flint-arb arb REQUIRED)
find_library(CYLPERM_FLINT_LIBRARY flint REQUIRED)
set(arb ${CYLPERM_ARB_LIBRARY} ${CYLPERM_FLINT_LIBRARY} cylperm::gmp)

# Each file FOLDER/NAME_test.cpp holds the suite FOLDER_NAME, and is one test to CTest.
file(GLOB_RECURSE suites RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *_test.cpp)
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_executable(cylperm_tests ${suites} ${support})
cylperm_compile_options(cylperm_tests)
set_target_properties(cylperm_tests PROPERTIES UNITY_BUILD ON)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The tests' time goes to the library; optimising their own code would only slow the build.
target_compile_options(cylperm_tests PRIVATE -O0)
target_compile_definitions(cylperm_tests PRIVATE CYLPERM_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                 CYLPERM_BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(cylperm_tests PRIVATE cylperm_audit Boost::unit_test_framework
                                            nlohmann_json::nlohmann_json ${arb})
add_dependencies(cylperm_tests cylperm_tool)
foreach(file IN LISTS suites)
  string(REPLACE "_test.cpp" "" name ${file})
  string(REPLACE "/" "_" suite ${name})
  add_test(NAME ${name} COMMAND cylperm_tests --run_test=${suite})
endforeach()

add_test(NAME reference-data COMMAND cylperm_tool tables --check --out ${PROJECT_SOURCE_DIR}/reference-data)

foreach(name IN ITEMS examples install fetch_content memory_cap)
  add_test(NAME package/${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/${name}.sh
                                        ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(package/${name} PROPERTIES LABELS plain-build)
endforeach()
set_tests_properties(package/fetch_content PROPERTIES COST 100)

add_executable(arb_rival EXCLUDE_FROM_ALL bench/arb_rival.cpp)
cylperm_compile_options(arb_rival)
target_include_directories(arb_rival PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(arb_rival PRIVATE ${arb} Threads::Threads)

# Only so that the example is linted with everything else.
add_executable(library_example EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/library/main.cpp)
target_link_libraries(library_example PRIVATE cylperm::cylperm)
