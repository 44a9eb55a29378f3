"""The reference values."""

from __future__ import annotations

import operator
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from cylperm import _native
from cylperm._cases import POINT_INPUTS, Cases, cases_of
from cylperm._results import Result, Tensor
from cylperm._value import Computation


@dataclass(frozen=True)
class _Call:
    """Of a native function, for any number of digits. Unlike a closure, it can be pickled."""

    function: str
    cases: Cases
    threads: int
    options: tuple[object, ...] = ()

    def __call__(self, digits: int) -> list[_native.Solution]:
        solve = getattr(_native, self.function)
        return list(solve(self.cases.native, digits, self.threads, *self.options))


def _computed(solve: _Call, digits: int) -> Computation:
    computation = Computation(solve, operator.index(digits))
    for text in computation.warnings:
        warnings.warn(text, stacklevel=3)
    return computation


def tensor(
    *,
    digits: int = 30,
    threads: int = 0,
    model: Literal["exact", "paper"] = "exact",
    truncation: int | None = None,
    order: int | None = None,
    derivative: str | Iterable[str] = (),
    **inputs: object,
) -> Tensor:
    """The effective tensor, 2 by 2 for each case. help(cylperm) lists the inputs.

    Each entry is proven to `digits` digits of the largest. `threads=0` uses every core.
    `model="paper"` takes the paper's formula, `truncation` keeps only that many multipole orders,
    and `order` cuts the paper's series. `derivative` names inputs, such as "radius" or "x", by
    which the tensor is differentiated; see Tensor.derivative. Raises InputError or Unreachable.
    """
    if model not in ("exact", "paper"):
        raise _native.InputError(f"the model is {model!r}; it must be 'exact' or 'paper'")
    cases = cases_of(inputs, POINT_INPUTS)
    variables = (derivative,) if isinstance(derivative, str) else tuple(map(str, derivative))
    method = (model == "paper", truncation, order, variables)
    found = _computed(_Call("tensors", cases, threads, method), digits)
    return Tensor(found, cases.shape, (2, 2), ["eps_xx", "eps_xy", "eps_xy", "eps_yy"])


def field(*, at: object, digits: int = 30, threads: int = 0, **inputs: object) -> Result:
    """The potential `u` and the field `Ex`, `Ey` at the points x + iy. As an array it is (Ex, Ey).

    Beside the inputs of tensor(), `mean_field_x` and `mean_field_y` set the mean field, which is
    (1, 0) by default. A point on a surface needs `side="inside"` or `"outside"`.
    """
    if at is None:
        raise TypeError("at must be a point, or an array of them")
    cases = cases_of({"at": at, **inputs})
    found = _computed(_Call("fields", cases, threads), digits)
    return Result(found, cases.shape, (2,), ["Ex", "Ey"])


def sums(
    *,
    lattice: object = None,
    tau: object = None,
    period1: object = None,
    period2: object = None,
    max_k: int = 6,
    digits: int = 30,
    threads: int = 0,
) -> Result:
    """The lattice sums S2 to S`max_k`, which are its array, with ell, eta1, psi11 and so on."""
    cases = cases_of({"lattice": lattice, "tau": tau, "period1": period1, "period2": period2})
    found = _computed(_Call("sums", cases, threads, (max_k,)), digits)
    return Result(found, cases.shape, (max_k - 1,), [f"S{k}" for k in range(2, max_k + 1)])


def resonances(*, count: int = 4, digits: int = 30, threads: int = 0, **inputs: object) -> Result:
    """The first `count` poles of the tensor, for solid cylinders of one material.

    As an array it is their ratios eps_in/eps_ex. The names are ratio1, t1, residue1_xx, weight1_xx
    and so on.
    """
    cases = cases_of(inputs, (*POINT_INPUTS, "eps_in", "eps_ex", "contrast"))
    found = _computed(_Call("resonances", cases, threads, (count,)), digits)
    return Result(found, cases.shape, (count,), [f"ratio{k}" for k in range(1, count + 1)])
