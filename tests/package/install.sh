#!/bin/bash
# An installed tree works after it is moved, and so does the content of the Debian package.
source "$(dirname "$0")/common.sh"

if [[ -f $build_dir/build.ninja ]]; then
  expect libcylperm_core ninja -C "$build_dir" -t commands cylperm_programs
fi
cmake --install "$build_dir" --prefix "$scratch/first" > /dev/null
mv first moved
if grep -rlF -e "$source_dir" -e "$build_dir" moved/bin moved/include moved/lib*/cmake; then
  fail "these installed files refer to the checkout"
fi
moved/bin/cylperm verify > /dev/null
moved/bin/cylperm report --out report.html
moved/bin/cylperm check moved/share/cylperm/lattice-sums.csv > /dev/null
moved/bin/cylperm tables --check --only series

# With whichever Boost the system has, or none. A finite-element solution gives 3.852607.
cmake -S "$source_dir/examples/library" -B example -G Ninja -DCMAKE_PREFIX_PATH="$scratch/moved"
cmake --build example
expect 3.8526062 example/proven_tensor
cmake example -DBoost_ROOT="$boost_headers"
cmake --build example
run_templates_example

cmake -S "$source_dir/tests/released" -B released -G Ninja -DCMAKE_PREFIX_PATH="$scratch/moved" -DBoost_ROOT="$boost_headers"
cmake --build released --parallel 2
released/released
released/released_1_1
[[ ! -e moved/include/cylperm/search/spectrum_search.hpp ]] || fail "a private header is installed"

# A project that can do without cylperm goes on if a dependency is missing or the version is another.
mkdir optional
cat > optional/CMakeLists.txt << 'END'
cmake_minimum_required(VERSION 3.24)
project(optional LANGUAGES CXX)
find_package(cylperm ${WANTED} QUIET)
message("found: ${cylperm_FOUND}")
if(TARGET Boost::headers OR DEFINED Boost_DIR)
  message(FATAL_ERROR "cylperm has chosen the project's Boost")
endif()
END
optional=(cmake -S optional -B optional/build --fresh -DCMAKE_PREFIX_PATH="$scratch/moved")
"${optional[@]}" -DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON > log 2>&1
expect "found: 0" cat log
expect "found: 0" "${optional[@]}" -DWANTED=0.9
"${optional[@]}" > log 2>&1
expect "found: 1" cat log

# The data is found beside the installed tool, and nowhere else.
rm -r moved/share/cylperm
expect "the reference data is neither" moved/bin/cylperm verify

command -v dpkg-deb > /dev/null || exit 0
cpack --config "$build_dir/CPackConfig.cmake" -B package > /dev/null
for dependency in libmpfi0 libmpfr6 libfmt-dev; do
  expect "$dependency" dpkg-deb --field package/cylperm_*.deb Depends
done
[[ $(dpkg-deb --field package/cylperm_*.deb Depends) != *flint* ]] || fail "the product links Arb"
! dpkg-deb --field package/cylperm_*.deb Depends Recommends Suggests Conflicts Breaks | grep -e boost -e ^Conflicts -e ^Breaks ||
  fail "installing the package could remove others"
dpkg-deb --extract package/cylperm_*.deb root
root/usr/bin/cylperm verify constants > /dev/null
