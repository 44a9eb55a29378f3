# Programs of the releases 1.0 and 1.1, against an installed cylperm.
cmake_minimum_required(VERSION 3.24)
project(released LANGUAGES CXX)
find_package(cylperm 1.0 REQUIRED)

file(STRINGS ../../src/released/headers.txt headers REGEX "^[a-z]")
list(TRANSFORM headers REPLACE "^([^ ]+).*" "#include <cylperm/\\1>\n")
file(WRITE ${PROJECT_BINARY_DIR}/every_header.cpp ${headers})

add_executable(released program.cpp ${PROJECT_BINARY_DIR}/every_header.cpp)
target_link_libraries(released PRIVATE cylperm::cylperm)

add_executable(released_1_1 program_1_1.cpp)
target_link_libraries(released_1_1 PRIVATE cylperm::cylperm)
