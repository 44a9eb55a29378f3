# Sets cylperm_boost to the Boost headers that we compile with. Where the system's are too old, a
# private copy is unpacked: installing Debian's newer package would remove the older and its users.
cylperm_find_boost(cylperm_boost)
if(cylperm_boost)
  set(cylperm_shares_boost ON)
else()
  # It must not hide the Boost of a project around us.
  set(cylperm_shares_boost ${PROJECT_IS_TOP_LEVEL})
  cylperm_find_boost(cylperm_boost ${PROJECT_BINARY_DIR}/boost ${PROJECT_SOURCE_DIR}/build/boost)
endif()
if(NOT cylperm_boost)
  execute_process(COMMAND bash ${PROJECT_SOURCE_DIR}/scripts/unpack-boost ${PROJECT_BINARY_DIR}/boost)
  cylperm_find_boost(cylperm_boost ${PROJECT_BINARY_DIR}/boost)
endif()
if(NOT cylperm_boost)
  message(FATAL_ERROR "cylperm is compiled with the headers of Boost 1.81 or later. If you have them, "
                      "set the environment variable Boost_ROOT to their folder.")
endif()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${cylperm_boost}/boost/version.hpp)
