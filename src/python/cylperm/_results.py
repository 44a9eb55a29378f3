"""Proven values, and their conversion to doubles, NumPy and mpmath."""

from __future__ import annotations

import decimal
import math
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any

from cylperm import _native

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

Shape = tuple[int, ...]

# Sums in this context are exact.
_EXACT = decimal.Context(prec=decimal.MAX_PREC, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)
# A part counts as zero if it is so to this many digits.
_ZERO_DIGITS = 30
# What so many further digits cannot place on one side of a tie is that tie.
_TIE_DIGITS = 60


class Computation:
    """The values of one call, which can be repeated with more digits."""

    def __init__(
        self, solve: Callable[[int], list[_native.Solution]], digits: int, most_digits: int = 0
    ) -> None:
        self._solve = solve
        self.digits = digits
        self.most_digits = most_digits or digits + _TIE_DIGITS
        solutions = solve(digits)
        self.rows = [solution.values for solution in solutions]
        self.proven = all(solution.proven for solution in solutions)
        self.warnings = list(dict.fromkeys(text for each in solutions for text in each.warnings))

    @cached_property
    def finer(self) -> Computation:
        try:
            return Computation(self._solve, max(self.digits + 20, _ZERO_DIGITS), self.most_digits)
        except _native.Unreachable as error:
            raise _native.Unreachable(
                f"a correctly rounded double needs more than {self.digits} digits: {error}. "
                "to_numpy(refine=False) takes the digits as they are"
            ) from None


class Value:
    """One result. The true value lies within `error` of `re` + i `im`, which are all Decimals.

    float() and complex() give the double nearest to the true value, and compute more digits if
    they must. A part that is zero to 30 digits of the value's scale becomes 0.
    """

    def __init__(self, computation: Computation, case: int, name: str) -> None:
        self._computation = computation
        self._place = case, name
        self._texts = computation.rows[case][name]
        self.re, self.im, self.error = map(Decimal, self._texts)

    @property
    def text(self) -> str:
        """All its digits, in a form that any input accepts."""
        re, im, _ = self._texts
        return re if im == "0" else f"{re}{'' if im.startswith('-') else '+'}{im}i"

    def _is_settled(self, part: Decimal) -> bool:
        if not part:
            return not self.error or self._computation.digits >= _ZERO_DIGITS
        # An approximation's own digits hold to their last place, whatever its error is.
        reach = min(self.error, Decimal((0, (1,), int(part.as_tuple().exponent))))
        return float(_EXACT.subtract(part, reach)) == float(_EXACT.add(part, reach))

    def to_complex(self, refine: bool = True) -> complex:
        """As complex(), or without `refine` the double nearest to the digits at hand."""
        computation = self._computation
        settled = self._is_settled(self.re) and self._is_settled(self.im)
        if settled or not refine or computation.digits >= computation.most_digits:
            return complex(float(self.re), float(self.im))
        return Value(computation.finer, *self._place).to_complex()

    def __complex__(self) -> complex:
        return self.to_complex()

    def __float__(self) -> float:
        number = self.to_complex()
        if number.imag:
            raise TypeError(f"{self.text} is not real; use complex()")
        return number.real

    def to_mpmath(self) -> Any:
        """An mpf, or an mpc if it is not real, with all its digits whatever mp.dps is."""
        import mpmath  # type: ignore[import]

        re, im, _ = self._texts
        with mpmath.workdps(len(re) + len(im) + 5):
            return mpmath.mpc(re, im) if self.im else mpmath.mpf(re)

    def to_interval(self) -> Any:
        """A complex interval of mpmath.iv that holds the true value, at the precision iv.dps."""
        import mpmath

        def part(centre: Decimal) -> Any:
            ends = _EXACT.subtract(centre, self.error), _EXACT.add(centre, self.error)
            return mpmath.iv.mpf([str(end) for end in ends])

        return mpmath.iv.mpc(part(self.re), part(self.im))

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        return Values((), [self]).__array__(dtype)

    def __repr__(self) -> str:
        return f"{self.text} ± {self._texts[2]}"


class Values:
    """An array of Value. numpy.asarray() gives doubles, which are real if all its entries are."""

    def __init__(self, shape: Shape, flat: Sequence[Value]) -> None:
        self.shape = shape
        self.flat = flat

    def to_numpy(self, refine: bool = True) -> NDArray[Any]:
        """Correctly rounded doubles, or without `refine` those nearest to the digits at hand."""
        import numpy

        array = numpy.array([value.to_complex(refine) for value in self.flat], dtype=complex)
        return (array if array.imag.any() else array.real.copy()).reshape(self.shape)

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        array = self.to_numpy()
        return array if dtype is None else array.astype(dtype)

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[Any]:
        return (self[index] for index in range(len(self)))

    def __getitem__(self, key: Any) -> Any:
        """A Value or Values. Indices other than whole numbers need NumPy."""
        indices = key if isinstance(key, tuple) else (key,)
        if len(indices) > len(self.shape) or any(type(index) is not int for index in indices):
            import numpy

            chosen = numpy.arange(len(self.flat)).reshape(self.shape)[key]
            return _one_or_many(chosen.shape, [self.flat[index] for index in chosen.flat])
        shape, flat = self.shape, self.flat
        for index in indices:
            size = math.prod(shape[1:])
            first = range(shape[0])[index] * size
            shape, flat = shape[1:], flat[first : first + size]
        return _one_or_many(shape, flat)

    def __repr__(self) -> str:
        return repr(list(self)) if len(self.flat) <= 100 else f"<Values of shape {self.shape}>"


def _one_or_many(shape: Shape, flat: Sequence[Value]) -> Any:
    return Values(shape, flat) if shape else flat[0]


class Result(Values):
    """What a call returns: an array of its main values, and every value under its name.

    The names are those of the command line, as in result.S2 or result["lambda"]. Each gives a
    Value, or Values with the shape of the inputs. `digits` is what was asked for, and `proven`
    says whether the errors are bounds.
    """

    def __init__(
        self, computation: Computation, cases: Shape, entries: Shape, names: Sequence[str]
    ) -> None:
        count = len(computation.rows)
        flat = [Value(computation, case, name) for case in range(count) for name in names]
        super().__init__(cases + entries, flat)
        self._computation = computation
        self._cases = cases
        self.digits = computation.digits
        self.proven = computation.proven

    @property
    def names(self) -> list[str]:
        """Of the values that every case has."""
        rows = self._computation.rows
        return [name for name in next(iter(rows), {}) if all(name in row for row in rows)]

    def __getitem__(self, key: Any) -> Any:
        if not isinstance(key, str):
            return super().__getitem__(key)
        rows = self._computation.rows
        if not all(key in row for row in rows):
            raise KeyError(f"{key} is unknown or infinite; the values are {', '.join(self.names)}")
        flat = [Value(self._computation, case, key) for case in range(len(rows))]
        return _one_or_many(self._cases, flat)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self[name]
        except KeyError as error:
            raise AttributeError(*error.args) from None

    def __repr__(self) -> str:
        return "\n".join(f"{name}: {self[name]!r}" for name in self.names) or super().__repr__()


class Tensor(Result):
    """An array whose last two axes are x and y. Its entries are also xx, xy, yy and zz."""

    def __getattr__(self, name: str) -> Any:
        return super().__getattr__(f"eps_{name}" if name in ("xx", "xy", "yy", "zz") else name)
