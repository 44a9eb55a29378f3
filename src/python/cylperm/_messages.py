"""The library's messages speak of options and columns; here they speak of keywords."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal

from cylperm._native import InputError, Unreachable

_TERMS = {
    r" \(--[a-z-]+\)": "",
    r"--column (\w+)=(\w+)": r'rename={"\1": "\2"}',
    r"--label (?!or )(\w+)": r'labels=["\1"]',
    r"--column\b": "rename",
    r"--label\b": "labels",
    r"--min-order\b": "min_order",
    r"--(rtol|study|strict|columns|baseline)\b": r"\1",
    r"add a column side": "give side",
    r"tau or periods": "tau, or period1 and period2",
}


def _as_float(number: re.Match[str]) -> str:
    return repr(float(number[0])) if Decimal(number[0]) == float(number[0]) else number[0]


def in_python_terms(text: str) -> str:
    for pattern, replacement in _TERMS.items():
        text = re.sub(pattern, replacement, text)
    # The exact value of a float is long, and its owner knows it by its short form.
    return re.sub(r"\d+\.\d*[1-9]\d{18,}5(E[-+]\d+)?\b", _as_float, text)


@contextmanager
def python_errors() -> Iterator[None]:
    try:
        yield
    except (InputError, Unreachable) as error:
        error.args = (in_python_terms(str(error)),)
        raise
