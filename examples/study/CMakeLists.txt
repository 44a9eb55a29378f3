cmake_minimum_required(VERSION 3.24)
project(study LANGUAGES CXX)
find_package(cylperm 1.1 REQUIRED)

add_executable(study study.cpp)
target_link_libraries(study PRIVATE cylperm::cylperm)

enable_testing()
add_test(NAME converges COMMAND study)
