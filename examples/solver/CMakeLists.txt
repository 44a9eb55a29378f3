# A regression test for CTest.
cmake_minimum_required(VERSION 3.24)
project(solver_tests LANGUAGES NONE)

enable_testing()
find_program(CYLPERM cylperm REQUIRED)
add_test(NAME solver_has_ten_digits
         COMMAND ${CYLPERM} check cases.csv --rtol 1e-10 --run "python3 solver.py"
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
