"""Python's numbers as the text that the library reads. No digit is lost on the way."""

from __future__ import annotations

import decimal
import math
import numbers
import os
import sys
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from cylperm._value import Value

Writer = Callable[[Any], str]

_DOUBLE_BITS = 53


def _with_parts(number: Any, write_real: Writer) -> str:
    if isinstance(number, str):
        return number
    if isinstance(number, Value):
        return number.text
    if isinstance(number, os.PathLike):
        return str(os.fspath(number))
    if getattr(number, "is_number", False):  # SymPy
        parts = number.as_real_imag() if number.is_finite else (float(number), 0)
    elif isinstance(number, (numbers.Complex, Decimal)) and not isinstance(number, bool):
        parts = number.real, number.imag
    else:
        raise TypeError(f"a number or a string is needed, not {type(number).__name__}")
    if not parts[1]:
        return write_real(parts[0])
    real, imag = map(write_real, parts)
    if any(sign in real + imag for sign in "*/(p"):
        return f"({real})+({imag})*i"
    return f"{real}{'' if imag.startswith('-') else '+'}{imag}i"


def _is_finite(number: Any) -> bool:
    return bool(number == number and number not in (math.inf, -math.inf))


def _binary(number: Any) -> tuple[Fraction, int] | None:
    """The exact value of a floating-point number of any type, and the bits of that type."""
    if hasattr(number, "_mpf_") and hasattr(number, "context"):  # mpmath
        bits = number.context.prec
    elif getattr(number, "is_Float", False):  # SymPy
        bits = number._prec
    elif hasattr(number, "as_integer_ratio") and not isinstance(number, numbers.Rational):
        bits = getattr(number, "precision", _DOUBLE_BITS)  # gmpy2
        if hasattr(number, "dtype"):
            import numpy

            bits = numpy.finfo(number.dtype).nmant + 1
        return Fraction(*map(int, number.as_integer_ratio())), bits
    else:
        return None
    negative, mantissa, exponent, _ = number._mpf_
    return (-1) ** negative * int(mantissa) * Fraction(2) ** int(exponent), bits


def _formula(number: Any) -> str:
    """Of a whole number, a fraction or an expression of SymPy."""
    if isinstance(number, (numbers.Rational, Decimal)):
        return str(number)
    if not hasattr(number, "xreplace"):
        raise TypeError(f"a number or a string is needed, not {type(number).__name__}")
    sympy = sys.modules["sympy"]
    exact = {atom: sympy.Rational(atom) for atom in number.atoms(sympy.Float)}
    return str(number.xreplace({**exact, sympy.E: sympy.Symbol("exp(1)")}))


def _exact_real(number: Any) -> str:
    if not _is_finite(number):
        return str(float(number))
    binary = None if isinstance(number, Decimal) else _binary(number)
    if binary is None:
        return _formula(number)
    value = binary[0]
    if abs(value) < 1e300 and float(value) == value:
        return str(Decimal(float(value)))
    return f"{value.numerator}*2^({1 - value.denominator.bit_length()})"


def _in_digits(value: Fraction, digits: int) -> Decimal:
    context = decimal.Context(prec=digits, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)
    return context.divide(value.numerator, value.denominator).normalize(context)


def _written_real(number: Any) -> str:
    if not _is_finite(number):
        return str(float(number))
    if isinstance(number, numbers.Integral):
        return f"{Decimal(int(number)):.{max(16, len(str(abs(number))) - 1)}e}"
    binary = None if isinstance(number, Decimal) else _binary(number)
    if binary is None:
        return _formula(number)
    value, bits = binary
    # An mpf keeps the bits that it was made with, whatever the precision is now.
    held = (value.numerator // (value.numerator & -value.numerator or 1)).bit_length()
    if max(bits, held) <= _DOUBLE_BITS and abs(value) < 1e300:
        return f"{float(value):#.17g}"

    def digits_of(length: int) -> int:
        return max(round(length * math.log10(2)) - 1, 19)

    rounded = _in_digits(value, digits_of(max(bits, held)))
    return f"{rounded:.{max(len(rounded.as_tuple().digits), digits_of(bits)) - 1}e}"


def exact_text(number: object) -> str:
    """For an input: its exact value."""
    return _with_parts(number, _exact_real)


def result_text(number: object) -> str:
    """For a user's result: all the digits of its type, so that 3.0 does not pass for 3.04."""
    return _with_parts(number, _written_real)
