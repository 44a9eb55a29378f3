# The options of every target built here. None of them passes to a project that links the library.
function(cylperm_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(
    ${target}
    PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wold-style-cast
            -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
            # Fused multiply-adds would make the last bit of an error bound depend on the processor.
            -ffp-contract=off
            # Otherwise code that is built for a shared library cannot inline its own functions.
            -fno-semantic-interposition
            $<$<BOOL:${CYLPERM_WARNINGS_AS_ERRORS}>:-Werror>)
  # The time goes to GMP and MPFR, so -O3 only slows the build, and makes GCC 12 warn falsely.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2>)
endfunction()
