#!/bin/sh
# Meshes a cell with gmsh, and solves it with GetDP.
#
#   fem_solver.sh CELL.geo H CONDUCTIVITY [field]
#
# It prints the effective tensor, or else the field at each triangle's centre, with its area.
set -eu
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cp "$(dirname "$0")/cell.pro" "$work"
gmsh -2 -v 1 -format msh2 -setnumber h "$2" "$1" -o "$work/cell.msh"
conductivity=$3

solve_along() {
  getdp "$work/cell.pro" -v 1 -setnumber conductivity "$conductivity" -setnumber axis "$1" \
    -solve Solve -pos Files >&2
}

if [ "${4-}" = field ]; then
  solve_along 0
  echo x y u weight Ex Ey
  paste "$work/u.txt" "$work/e.txt" | awk 'NF { print $1, $2, $4, $5, $10, $11 }'
else
  for axis in 0 1; do
    solve_along $axis
    awk 'NF { print $2, $3 }' "$work/flux.txt"
  done
fi
