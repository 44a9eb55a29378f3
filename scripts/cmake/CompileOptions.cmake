# The options of every target built here. None of them passes to a project that links the library.
function(cylperm_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} SYSTEM BEFORE PRIVATE ${cylperm_boost})
  target_compile_options(
    ${target}
    PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wold-style-cast
            -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
            # Otherwise code that is built for a shared library cannot inline its own functions.
            -fno-semantic-interposition
            # Boost's messages name its headers, which may lie in the checkout.
            -fmacro-prefix-map=${cylperm_boost}/=
            $<$<BOOL:${CYLPERM_WARNINGS_AS_ERRORS}>:-Werror>)
  # The time goes to GMP and MPFR, so -O3 only slows the build, and makes GCC 12 warn falsely.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2>)
  cylperm_strict_arithmetic(${target})
endfunction()

# These follow the flags of a project around us, and undo its -ffast-math or -Ofast. SHELL: keeps
# CMake from dropping one that the project has too. numeric/strict_arithmetic.hpp checks the outcome.
function(cylperm_strict_arithmetic target)
  # Fused multiply-adds would make the last bit of an error bound depend on the processor.
  target_compile_options(${target} PRIVATE "SHELL:-fno-fast-math -ffp-contract=off")
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(
      ${target} PRIVATE "SHELL:-fno-cx-limited-range -fno-cx-fortran-rules -fno-allow-store-data-races")
  endif()
  # Otherwise loading our shared code would make the user's whole process flush to zero.
  target_link_options(${target} PRIVATE "SHELL:-O2 -fno-fast-math -fno-unsafe-math-optimizations")
endfunction()

# Most of the compiler's time goes to Boost's templates, which the files of a batch share.
function(cylperm_compile_in_batches target)
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
  endif()
  if(NOT DEFINED CMAKE_UNITY_BUILD_BATCH_SIZE)
    # Smaller batches suit a build that is repeated after each edit.
    if(CMAKE_BUILD_TYPE MATCHES "^(Release|Sanitized)$")
      set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 24)
    else()
      set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 10)
    endif()
  endif()
endfunction()

# A linker keeps one copy of each inline function, and would prefer a program's to ours, though that
# may be compiled with -ffast-math or from another Boost.
function(cylperm_keep_own_functions target)
  get_target_property(type ${target} TYPE)
  # Link-time optimisation would merge the copies again.
  target_compile_options(${target} PRIVATE -fno-lto)
  if(type STREQUAL SHARED_LIBRARY)
    target_link_options(${target} PRIVATE LINKER:-Bsymbolic-functions)
  elseif(type STREQUAL STATIC_LIBRARY)
    add_custom_command(
      TARGET ${target} POST_BUILD VERBATIM
      COMMAND bash ${PROJECT_SOURCE_DIR}/scripts/rename-inline-functions $<TARGET_FILE:${target}> ${CMAKE_READELF} ${CMAKE_OBJCOPY})
  endif()
endfunction()
