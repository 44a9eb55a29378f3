#!/bin/bash
# The example builds the library from a git repository of the working tree, as a shared one, in a
# project that asks for fast arithmetic.
source "$(dirname "$0")/common.sh"

mkdir repository
cp -r "$source_dir"/{CMakeLists.txt,src,scripts} repository
commit_all repository

# numeric/strict_arithmetic.hpp stops the build unless our own options undo the project's.
echo 'add_compile_options(-fno-fast-math -ffinite-math-only)' > options.cmake
cmake -S "$source_dir/examples/library" -B example -G Ninja -DCYLPERM_GIT_URL="file://$scratch/repository" \
  -DBUILD_SHARED_LIBS=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=64 -DCMAKE_EXPORT_COMPILE_COMMANDS=ON \
  -DCMAKE_CXX_FLAGS=-ffast-math -DCMAKE_PROJECT_proven_tensor_INCLUDE="$scratch/options.cmake"
cmake --build example --parallel 2 --target proven_tensor
# A finite-element solution gives 3.852607.
expect 3.8526062 example/proven_tensor
expect "$("$build_dir/cylperm" tensor --lattice oblique --fraction 0.7 --eps-in 10 --digits 40 |
  awk '/^eps_xx/ { print $2, "+-", $4 }')" example/proven_tensor

core=example/_deps/cylperm-build/src/libcylperm_core.so
expect libcylperm_core.so.1 ldd example/proven_tensor
! nm -D $core | grep -e posix_spawn -e svg || fail "the core holds more than the mathematics"
! nm $core | grep set_fast_math || fail "loading the library makes a process flush to zero"
! readelf --relocs --wide $core | grep _ZN7cylperm5BoundC || fail "a program's Bound could replace ours"
! grep '"command".*main.cpp' example/compile_commands.json | grep build/boost || fail "our Boost hides the project's"

# The project's own use of the templates is refused with those flags, and works without them.
expect "-fno-fast-math for this file" cmake --build example --target templates
echo 'cmake_language(DEFER CALL target_compile_options templates PRIVATE "SHELL:-fno-fast-math")' >> options.cmake
cmake --build example --target templates
run_templates_example

# With -Ofast, the compiler's word that it keeps to IEEE 754 saves us a second build.
cmake example -DCMAKE_CXX_FLAGS="-Ofast -funsafe-math-optimizations" > /dev/null
options=$(sed -n 's/^ *"command": "\(.*\) -o .*cylperm_mathematics.dir.*/\1/p' example/compile_commands.json | sed -n 1p)
$options -dM -E repository/src/cylperm/numeric/bound.hpp > macros
! grep -E '__GCC_IEC_559(_COMPLEX)? 0' macros || fail "-Ofast is not undone"
