#!/bin/bash
# The example builds the library from a git repository of the working tree, as a shared one.
source "$(dirname "$0")/common.sh"

mkdir repository
cp -r "$source_dir"/{CMakeLists.txt,src,scripts} repository
commit_all repository

run_library_example -DCYLPERM_GIT_URL="file://$scratch/repository" -DCMAKE_UNITY_BUILD=ON \
  -DBUILD_SHARED_LIBS=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=16
expect libcylperm_core.so.1 ldd example/proven_tensor
! nm -D example/_deps/cylperm-build/src/libcylperm_core.so | grep -e posix_spawn -e svg ||
  fail "the core holds more than the mathematics"
