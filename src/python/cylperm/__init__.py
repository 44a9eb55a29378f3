"""Proven effective properties of periodic arrays of cylinders, to test your own solver against.

    eps = cylperm.tensor(lattice="square", fraction="0.5", eps_in=10)
    cylperm.assert_close(my_tensor, lattice="square", fraction="0.5", eps_in=10, rtol=1e-8)

A case is described by keywords:

    lattice, tau, or period1 and period2    "square", "triangular", or complex periods
    fraction, radius, porosity, diameter    the cylinders' size; "max" if they touch
    eps_in, eps_ex                          the cylinders ("inf" too), and the host (default 1)
    contrast                                eps_in / eps_ex, in place of eps_in
    eps_shell and core_ratio                a coating
    resistance or biot, conductance         of the interface
    cylinders                               several in a cell: a file, rows, or columns
    columns, rename, labels                 what the columns of those cylinders are

Each takes a number, a formula in a string, or an array of these. Arrays broadcast as in NumPy.
A number keeps its exact value, so the float 0.1 is not quite the string "0.1".
"""

from cylperm._checks import Report, assert_close, check
from cylperm._geometry import Geometry, geometry
from cylperm._native import InputError, Unreachable
from cylperm._native import version as __version__
from cylperm._results import Result, Tensor, Values
from cylperm._solve import field, resonances, sums, tensor
from cylperm._value import Value

__all__ = [
    "Geometry",
    "InputError",
    "Report",
    "Result",
    "Tensor",
    "Unreachable",
    "Value",
    "Values",
    "__version__",
    "assert_close",
    "check",
    "field",
    "geometry",
    "resonances",
    "sums",
    "tensor",
]
