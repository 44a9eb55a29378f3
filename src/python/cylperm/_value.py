"""One proven value, and its conversion to doubles and mpmath."""

from __future__ import annotations

import decimal
import numbers
import operator
from collections.abc import Callable
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any

from cylperm import _native

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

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


def _in_doubles(operation: Callable[..., Any], swapped: bool = False) -> Callable[..., Any]:
    def method(*operands: object) -> Any:
        doubles = [each.to_double() if isinstance(each, Value) else each for each in operands]
        return operation(*(doubles[::-1] if swapped else doubles))

    return method


class Value:
    """One result. The true value lies within `error` of `re` + i `im`, which are all Decimals.

    float() and complex() give the double nearest to the true value, and compute more digits if
    they must. A part that is zero to 30 digits of the value's scale becomes 0. Arithmetic,
    comparisons and formats use that double, but two Values are equal only if all their digits are.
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

    def to_double(self) -> float | complex:
        """A float, or a complex number if it is not real."""
        number = self.to_complex()
        return number if number.imag else number.real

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
        import numpy

        return numpy.array(self.to_double(), dtype=dtype)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Value):
            return (self.re, self.im) == (other.re, other.im)
        return self.to_double() == other

    def __hash__(self) -> int:
        return hash(self.to_double())

    def __format__(self, spec: str) -> str:
        return format(self.to_double(), spec) if spec else repr(self)

    __add__ = __radd__ = _in_doubles(operator.add)
    __mul__ = __rmul__ = _in_doubles(operator.mul)
    __sub__, __rsub__ = _in_doubles(operator.sub), _in_doubles(operator.sub, swapped=True)
    __truediv__ = _in_doubles(operator.truediv)
    __rtruediv__ = _in_doubles(operator.truediv, swapped=True)
    __pow__, __neg__ = _in_doubles(operator.pow), _in_doubles(operator.neg)
    __rpow__, __pos__ = _in_doubles(operator.pow, swapped=True), _in_doubles(operator.pos)
    conjugate = _in_doubles(operator.methodcaller("conjugate"))
    __abs__, __round__, __bool__ = _in_doubles(abs), _in_doubles(round), _in_doubles(bool)
    __lt__, __le__ = _in_doubles(operator.lt), _in_doubles(operator.le)
    __gt__, __ge__ = _in_doubles(operator.gt), _in_doubles(operator.ge)

    @property
    def real(self) -> float:
        return self.to_complex().real

    @property
    def imag(self) -> float:
        return self.to_complex().imag

    def __repr__(self) -> str:
        return f"{self.text} ± {self._texts[2]}"


# Without this, pytest.approx would compare a Value exactly.
numbers.Complex.register(Value)
