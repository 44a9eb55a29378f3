#!/bin/bash
# What passes a limit is refused within 2 GiB, and the message names the limit.
source "$(dirname "$0")/common.sh"
ulimit -v $((2 * 1024 * 1024))
tensor=("$build_dir/cylperm" tensor --lattice square --eps-in 10)

expect limit "${tensor[@]}" --fraction '9^9^9^9'
expect limit "${tensor[@]}" --fraction "$(printf '(%.0s' {1..50000})"
expect limit "${tensor[@]}" --fraction 1e-99999999999999
expect limit "${tensor[@]}" --radius '(1-1e-40)/2'
expect limit "${tensor[@]}" --fraction 0.5 --digits 99999999999
expect limit "${tensor[@]}" --fraction 0.5 --truncation 99999999999
expect limit "${tensor[@]}" --radius '(1-1e-11)/2' --digits 5000
expect limit "$build_dir/cylperm" sums --lattice square --max-k 100000 --digits 100000
expect limit "$build_dir/cylperm" sweep --lattice square --eps-in 10 --fraction 0:0.5:99999999999
expect limit "$build_dir/cylperm" check /dev/zero
{ echo fraction,eps_xx; yes 0,1 | head -n 300000 || true; } > long.csv
expect "limit of 200000" "$build_dir/cylperm" check long.csv --lattice square --eps-in 10
