#!/bin/bash
# The example builds the library from a git repository of the working tree.
source "$(dirname "$0")/common.sh"

mkdir repository
cp -r "$source_dir"/{CMakeLists.txt,src,scripts} repository
git -C repository init --quiet --initial-branch main
git -C repository add .
git -C repository -c user.name=cylperm -c user.email= -c commit.gpgsign=false commit --quiet -m Snapshot

run_library_example -DCYLPERM_GIT_URL="file://$scratch/repository" -DCMAKE_UNITY_BUILD=ON
