set(groups constants series convergence tensor identities potential)

file(GLOB_RECURSE audit_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER audit_sources EXCLUDE REGEX "/(group_)?main\\.cpp$")
add_library(cylperm_audit STATIC ${audit_sources})
cylperm_compile_options(cylperm_audit)
cylperm_compile_in_batches(cylperm_audit)
# The audit's time goes to the library; optimising its own code would only slow the build.
target_compile_options(cylperm_audit PRIVATE -O0)
target_include_directories(cylperm_audit PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(cylperm_audit PUBLIC cylperm_cli)

add_executable(cylperm_tool main.cpp)
set_target_properties(cylperm_tool PROPERTIES OUTPUT_NAME cylperm)
cylperm_compile_options(cylperm_tool)
target_link_libraries(cylperm_tool PRIVATE cylperm_audit)

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Starting the process is half of a short run.
  target_link_options(cylperm_tool PRIVATE LINKER:--gc-sections,-O1)
endif()

# What scripts/run builds. It must hold all that is installed.
add_custom_target(cylperm_programs DEPENDS cylperm_tool cylperm_core)
if(TARGET cylperm_python)
  add_dependencies(cylperm_programs cylperm_python)
endif()
foreach(group IN LISTS groups)
  add_executable(verify_${group} group_main.cpp)
  cylperm_compile_options(verify_${group})
  target_compile_definitions(verify_${group} PRIVATE CYLPERM_GROUP="${group}")
  target_link_libraries(verify_${group} PRIVATE cylperm_audit)
  add_dependencies(cylperm_programs verify_${group})
  add_test(NAME verify/${group} COMMAND verify_${group})
endforeach()
