# Leaves the package in python/cylperm of the build tree.
if(CYLPERM_BUILD_PYTHON STREQUAL AUTO)
  set(need QUIET)
else()
  set(need REQUIRED)
endif()
find_package(Python3 3.9 ${need} COMPONENTS Interpreter Development.Module)
if(Python3_FOUND)
  find_package(pybind11 2.10 ${need} CONFIG)
endif()
if(NOT Python3_FOUND OR NOT pybind11_FOUND)
  message(STATUS "The Python module is left out: it needs Python 3.9 with its headers, and pybind11")
  return()
endif()
set(cylperm_python_executable ${Python3_EXECUTABLE} PARENT_SCOPE)

set(package ${PROJECT_BINARY_DIR}/python/cylperm)
file(GLOB native_sources CONFIGURE_DEPENDS *.cpp)
Python3_add_library(cylperm_python MODULE WITH_SOABI ${native_sources})
cylperm_compile_options(cylperm_python)
cylperm_compile_in_batches(cylperm_python)
set_target_properties(cylperm_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package}
                                                CXX_VISIBILITY_PRESET hidden)
target_link_libraries(cylperm_python PRIVATE cylperm pybind11::headers)
# Another module may hold another Boost or Eigen, and must not get ours.
target_link_options(cylperm_python PRIVATE LINKER:--exclude-libs,ALL)

file(GLOB package_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/cylperm cylperm/*.py* cylperm/py.typed)
foreach(file IN LISTS package_files)
  configure_file(cylperm/${file} ${package}/${file} COPYONLY)
endforeach()
# Where the wheel has the program, for `python -m cylperm`.
file(MAKE_DIRECTORY ${package}/bin)
file(CREATE_LINK ../../../cylperm ${package}/bin/cylperm SYMBOLIC)
