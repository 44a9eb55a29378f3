find_package(nlohmann_json 3.11 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
include(${PROJECT_SOURCE_DIR}/scripts/cmake/Arb.cmake)

# Each file FOLDER/NAME_test.cpp holds the suite FOLDER_NAME, and is one test to CTest.
file(GLOB_RECURSE suites RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *_test.cpp)
foreach(file IN LISTS suites)
  string(REPLACE "_test.cpp" "" name ${file})
  string(REPLACE "/" "_" suite ${name})
  add_test(NAME ${name} COMMAND cylperm_tests --run_test=${suite})
  if(name MATCHES "^arb/" AND NOT TARGET cylperm_arb)
    set_tests_properties(${name} PROPERTIES DISABLED ON)
    list(REMOVE_ITEM suites ${file})
  endif()
endforeach()

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_executable(cylperm_tests ${suites} ${support})
cylperm_compile_options(cylperm_tests)
cylperm_compile_in_batches(cylperm_tests)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The tests' time goes to the library; optimising their own code would only slow the build.
target_compile_options(cylperm_tests PRIVATE -O0)
target_compile_definitions(cylperm_tests PRIVATE CYLPERM_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                 CYLPERM_BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(cylperm_tests PRIVATE cylperm_audit nlohmann_json::nlohmann_json Eigen3::Eigen)
add_dependencies(cylperm_tests cylperm_tool)

if(TARGET cylperm_arb)
  add_executable(arb_rival bench/arb_rival.cpp)
  cylperm_compile_options(arb_rival)
  target_include_directories(arb_rival PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(arb_rival PRIVATE cylperm_arb Threads::Threads)
  target_link_libraries(cylperm_tests PRIVATE cylperm_arb)
  add_dependencies(cylperm_tests arb_rival)
endif()

add_executable(dense_rival EXCLUDE_FROM_ALL bench/dense_rival.cpp)
cylperm_compile_options(dense_rival)
target_link_libraries(dense_rival PRIVATE cylperm::core Eigen3::Eigen)

add_test(NAME reference-data COMMAND cylperm_tool tables --check --out ${PROJECT_SOURCE_DIR}/reference-data)

# scripts/test --quick leaves these out, and those under package.
foreach(name IN ITEMS check/spoiled_files check/study cli/commands cli/digits cli/own_output
                      proof/dipole_terms composite/routes reference-data released/stored_files)
  if(TEST ${name})
    set_tests_properties(${name} PROPERTIES LABELS slow COST 20)
  endif()
endforeach()

set(package_tests apt examples install host_program fetch_content memory_cap includes)
if(TARGET cylperm_python)
  add_test(NAME python COMMAND ${cylperm_python_executable} -m pytest -q -p no:cacheprovider
                               ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;PYTHONDONTWRITEBYTECODE=1")
  list(APPEND package_tests pip tutorial)
endif()
foreach(name IN LISTS package_tests)
  add_test(NAME package/${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/${name}.sh ${PROJECT_SOURCE_DIR}
                                        ${PROJECT_BINARY_DIR} ${cylperm_python_executable})
  # The long ones start first, so that none is left to run alone.
  set_tests_properties(package/${name} PROPERTIES LABELS plain-build COST 50 SKIP_RETURN_CODE 77
                                                  ENVIRONMENT "boost_headers=${cylperm_boost}")
endforeach()
set_tests_properties(package/fetch_content PROPERTIES COST 100)

# Only so that these are linted with everything else; the tests under package build and run them.
foreach(source IN ITEMS examples/library/main.cpp examples/library/templates.cpp examples/study/study.cpp
                        tests/released/program.cpp tests/released/program_1_1.cpp)
  cmake_path(GET source STEM name)
  add_executable(linted_${name} EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/${source})
  target_link_libraries(linted_${name} PRIVATE cylperm::cylperm cylperm::multiprecision)
endforeach()
