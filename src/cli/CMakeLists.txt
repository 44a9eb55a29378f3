file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS *.cpp)
add_library(cylperm_cli STATIC ${command_sources})
cylperm_compile_options(cylperm_cli)
cylperm_compile_in_batches(cylperm_cli)

find_package(CLI11 2.1 REQUIRED)
target_link_libraries(cylperm_cli PUBLIC cylperm PRIVATE CLI11::CLI11)

file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/cylperm)
target_compile_definitions(cylperm_cli PRIVATE CYLPERM_DATA_FROM_BIN="${data_from_bin}")

file(CREATE_LINK ${PROJECT_SOURCE_DIR}/reference-data ${PROJECT_BINARY_DIR}/reference-data SYMBOLIC)
