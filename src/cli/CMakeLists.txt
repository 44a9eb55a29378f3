file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER command_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(cylperm_cli STATIC ${command_sources})
cylperm_compile_options(cylperm_cli)

find_package(CLI11 2.1 REQUIRED)
target_link_libraries(cylperm_cli PUBLIC cylperm PRIVATE CLI11::CLI11)

file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/cylperm)
target_compile_definitions(cylperm_cli PRIVATE CYLPERM_VERSION="${PROJECT_VERSION}"
                                               CYLPERM_DATA_FROM_BIN="${data_from_bin}")

add_executable(cylperm_tool main.cpp)
set_target_properties(cylperm_tool PROPERTIES OUTPUT_NAME cylperm)
cylperm_compile_options(cylperm_tool)
target_link_libraries(cylperm_tool PRIVATE cylperm_audit)

file(CREATE_LINK ${PROJECT_SOURCE_DIR}/reference-data ${PROJECT_BINARY_DIR}/reference-data SYMBOLIC)
