#!/bin/bash
# The example solver passes, its mistaken variant is diagnosed, and both snippets run.
source "$(dirname "$0")/common.sh"
export PATH=$build_dir:$PATH
cp -r "$source_dir/examples/solver" .
cd solver

cylperm check cases.csv --run "python3 solver.py"
expect "FAIL: 6 of 6 rows" cylperm check cases.csv --run "python3 mistaken_solver.py"
diagnoses=$(cylperm check cases.csv --run "python3 mistaken_solver.py" | grep -c "diameter for radius") || true
[[ $diagnoses == 6 ]] || fail "the mistake is named in $diagnoses rows of 6"

# Debian's pytest belongs to Debian's Python, which need not be the first on the PATH.
python=python3
"$python" -c "import pytest" 2> /dev/null || python=/usr/bin/python3
"$python" -m pytest -q -p no:cacheprovider test_solver.py
cmake -S . -B ../snippet -G Ninja
ctest --test-dir ../snippet --output-on-failure --no-tests=error

sed -i 's/^ORDERS = 40/ORDERS = 3/' solver.py
expect "1 failed" "$python" -m pytest -q -p no:cacheprovider test_solver.py
expect "3 multipole orders" ctest --test-dir ../snippet --output-on-failure
