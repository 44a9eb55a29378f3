#!/bin/bash
# An installed tree works after it is moved, and so does the content of the Debian package.
source "$(dirname "$0")/common.sh"

cmake --install "$build_dir" --prefix "$scratch/first" > /dev/null
mv first moved
if grep -rlF -e "$source_dir" -e "$build_dir" moved/bin moved/include moved/lib*/cmake; then
  fail "these installed files refer to the checkout"
fi
moved/bin/cylperm verify > /dev/null
moved/bin/cylperm report --out report.html
moved/bin/cylperm check moved/share/cylperm/lattice-sums.csv > /dev/null
moved/bin/cylperm tables --check --only series
run_library_example -DCMAKE_PREFIX_PATH="$scratch/moved"

# The data is found beside the installed tool, and nowhere else.
rm -r moved/share/cylperm
expect "the reference data is neither" moved/bin/cylperm verify

command -v dpkg-deb > /dev/null || exit 0
cpack --config "$build_dir/CPackConfig.cmake" -B package > /dev/null
for dependency in libmpfi0 libmpfr6 libfmt-dev libboost1.81-dev; do
  expect "$dependency" dpkg-deb --field package/cylperm_*.deb Depends
done
[[ $(dpkg-deb --field package/cylperm_*.deb Depends) != *flint* ]] || fail "the product links Arb"
dpkg-deb --extract package/cylperm_*.deb root
root/usr/bin/cylperm verify constants > /dev/null
