# Arb, for the tests and the benchmark: part of FLINT 3, or a library of its own beside FLINT 2.
# Defines the target cylperm_arb if it is there.
find_path(CYLPERM_ARB_INCLUDE_DIR acb_mat.h PATH_SUFFIXES flint arb)
find_library(CYLPERM_FLINT_LIBRARY flint)
set(arb_libraries ${CYLPERM_FLINT_LIBRARY})
if(NOT EXISTS ${CYLPERM_ARB_INCLUDE_DIR}/flint.h)
  find_library(CYLPERM_ARB_LIBRARY NAMES flint-arb arb)
  list(PREPEND arb_libraries ${CYLPERM_ARB_LIBRARY})
endif()

if(CYLPERM_ARB_INCLUDE_DIR AND NOT arb_libraries MATCHES NOTFOUND)
  add_library(cylperm_arb INTERFACE)
  target_link_libraries(cylperm_arb INTERFACE ${arb_libraries} cylperm::mpfr cylperm::gmp)
elseif(CYLPERM_REQUIRE_ARB)
  message(FATAL_ERROR "The tests need Arb: FLINT 3, or FLINT 2 with libflint-arb")
else()
  message(WARNING "Neither FLINT 3 nor Arb was found, so the comparisons with Arb are disabled")
endif()
