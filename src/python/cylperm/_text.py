"""Python's numbers and tables as the text that the library reads."""

from __future__ import annotations

import csv
import io
import math
import numbers
import os
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import Any

from cylperm._native import InputError
from cylperm._value import Value

Writer = Callable[[Any], str]


def _with_parts(number: object, write_real: Writer) -> str:
    if isinstance(number, str):
        return number
    if isinstance(number, Value):
        return number.text
    if isinstance(number, os.PathLike):
        return str(os.fspath(number))
    if isinstance(number, bool) or not isinstance(number, (numbers.Complex, Decimal)):
        raise TypeError(f"a number or a string is needed, not {type(number).__name__}")
    if not number.imag:
        return write_real(number.real)
    real, imag = write_real(number.real), write_real(number.imag)
    if any(sign in real + imag for sign in "*/"):
        return f"({real})+({imag})*i"
    return f"{real}{'' if imag.startswith('-') else '+'}{imag}i"


def _exact_real(number: Any) -> str:
    if number != number or number in (math.inf, -math.inf):
        return str(float(number))
    if isinstance(number, (numbers.Rational, Decimal)):
        return str(number)
    if hasattr(number, "man_exp"):  # mpmath
        mantissa, exponent = number.man_exp
        return f"{'-' * (number < 0)}{abs(mantissa)}*2^({exponent})"
    if float(number) == number:
        return str(Decimal(float(number)))
    return "{}/{}".format(*number.as_integer_ratio())


def _written_real(number: Any) -> str:
    if isinstance(number, numbers.Integral):
        return f"{Decimal(int(number)):.16e}"
    if isinstance(number, (numbers.Rational, Decimal)):
        return str(number)
    if hasattr(number, "man_exp") and number and number.context.isfinite(number):
        return f"{Decimal(str(number)):.{number.context.dps - 1}e}"
    return f"{float(number):#.17g}"


def exact_text(number: object) -> str:
    """For an input: its exact value."""
    return _with_parts(number, _exact_real)


def result_text(number: object) -> str:
    """For a user's result: all the digits of its type, so that 3.0 does not pass for 3.04."""
    return _with_parts(number, _written_real)


def rows_of(table: Any) -> list[Mapping[str, object]]:
    """From rows that are mappings, a mapping of columns, a data frame or a structured array."""
    names = getattr(getattr(table, "dtype", None), "names", None)
    if names or hasattr(table, "keys"):
        columns = {str(name): table[name] for name in names or table.keys()}
        for name, column in columns.items():
            if isinstance(column, str) or not isinstance(column, Iterable):
                raise InputError(
                    f"the column {name} must be a sequence, with an entry for each row"
                )
        listed = [list(column) for column in columns.values()]
        if len({len(column) for column in listed}) > 1:
            raise InputError("the columns differ in length")
        return [dict(zip(columns, row)) for row in zip(*listed)]
    rows = list(table)
    if not all(isinstance(row, Mapping) for row in rows):
        raise TypeError("a table is a path, a list of rows that are dicts, or a dict of columns")
    return rows


def table_text(table: object, write: Callable[[str, object], str]) -> str:
    """As CSV, where `write` gets each cell with its heading. None is an empty cell."""
    rows = rows_of(table)
    if not rows:
        raise InputError("the table has no rows")
    text = io.StringIO()
    headings = list(dict.fromkeys(name for row in rows for name in row))
    writer = csv.DictWriter(text, headings, quoting=csv.QUOTE_ALL)
    writer.writeheader()
    for row in rows:
        writer.writerow({name: write(name, cell) for name, cell in row.items() if cell is not None})
    return text.getvalue()
