"""Holding a user's results against the references."""

from __future__ import annotations

import json
import math
import numbers
import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from cylperm import _native
from cylperm._cases import cases_of, flattened
from cylperm._results import Shape
from cylperm._text import exact_text, result_text, table_text


class Report:
    """The outcome of check(). It is true if everything holds, and prints as a report."""

    def __init__(self, native: _native.Report, name: str) -> None:
        self._native = native
        self._name = name
        self.passed = native.passed
        self.warnings = native.warnings

    @property
    def rows(self) -> list[dict[str, Any]]:
        """As in the JSON: each has passed, digits, diagnosis, cause and the references."""
        return list(json.loads(self.to_json())["rows"])

    @property
    def studies(self) -> list[dict[str, Any]]:
        """As in the JSON: each has trend, order, limit and passed."""
        return list(json.loads(self.to_json()).get("studies", []))

    def to_json(self) -> str:
        """Keep this in a file to use as a later check's `baseline`."""
        return self._native.json(self._name)

    def to_junit(self) -> str:
        """JUnit XML, with a test for each row."""
        return self._native.junit(self._name)

    def to_svg(self) -> str:
        """A plot of the studies' errors on log axes."""
        return self._native.svg()

    def assert_passed(self) -> None:
        """Raises AssertionError with the whole report, unless everything holds."""
        __tracebackhide__ = True
        if not self.passed:
            raise AssertionError(f"cylperm disagrees:\n{self}")

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self._native.text().strip()


def _tolerance_text(rtol: object) -> str | None:
    if rtol is None:
        return None
    return str(rtol) if isinstance(rtol, float) else exact_text(rtol)


def _answers_of(actual: object, cases: Shape) -> list[list[tuple[str, str]]]:
    """For each case, its results by name."""
    count = math.prod(cases)
    answers: list[list[tuple[str, str]]] = [[] for _ in range(count)]
    named = isinstance(actual, Mapping)
    for name, array in actual.items() if isinstance(actual, Mapping) else [("eps_xx", actual)]:
        shape, entries = flattened(array)
        if shape == cases:
            names = [name]
        elif shape in ((*cases, 2, 2), (*cases, 3, 3)) and not named:
            axes = "xyz"[: shape[-1]]
            names = [f"eps_{row}{column}" for row in axes for column in axes]
        else:
            wanted = f"{cases}" if named else f"{(*cases, 2, 2)}, or {cases} for eps_xx alone"
            raise _native.InputError(
                f"{name if named else 'the result'} has the shape {shape}; the inputs need {wanted}"
            )
        for index, entry in enumerate(entries):
            answers[index // len(names)].append((names[index % len(names)], result_text(entry)))
    return answers


def assert_close(actual: object, *, rtol: object = None, **inputs: object) -> None:
    """Raises AssertionError, with the correct digits and a diagnosis, unless `actual` is right.

    `actual` is a 2 by 2 or 3 by 3 tensor, a number for eps_xx, or a dict such as {"Ex": 1.2}.
    If the inputs are arrays, it has their shape in front. help(cylperm) lists the inputs.
    `rtol` is relative to the tensor's largest entry. Without it, a float must be right to 1e-12,
    and a string, Decimal or mpf to its last digit. Raises InputError or Unreachable if there is
    no reference.
    """
    __tracebackhide__ = True
    cases = cases_of(inputs)
    options = _native.CheckOptions(_tolerance_text(rtol), False, None, None, None)
    native = _native.check_answers(cases.native, _answers_of(actual, cases.shape), options)
    if failure := native.failure():
        bad_input, message = failure
        raise (_native.InputError if bad_input else _native.Unreachable)(message)
    _reported(native, "results").assert_passed()


def _reported(native: _native.Report, name: str) -> Report:
    # A report that fails is read anyway.
    for text in native.warnings if native.passed else []:
        warnings.warn(text, stacklevel=3)
    return Report(native, name)


def check(
    results: object,
    *,
    rtol: object = None,
    study: str | None = None,
    min_order: float | None = None,
    baseline: str | os.PathLike[str] | None = None,
    strict: bool = False,
    rename: Mapping[str, str] | None = None,
    labels: Sequence[str] = (),
    columns: Sequence[str] = (),
    **inputs: object,
) -> Report:
    """Checks a table of cases and results, as the command `cylperm check` does.

    `results` is a file's path, a list of rows that are dicts, a dict of columns, or a data frame.
    Keywords supply the inputs that it lacks. `study` names the column that refines your solver,
    and `min_order` is the least order that passes. `baseline` is a file with an earlier report's
    JSON. With `strict`, every warning fails. `rename` maps your headings to ours, `labels` are
    columns of your own, and `columns` are the headings of a file that has none.
    """
    defaults = cases_of(inputs)
    if defaults.shape:
        raise _native.InputError("an input that varies belongs in the table, not in a keyword")
    if isinstance(labels, str) or isinstance(columns, str):
        raise TypeError("labels and columns are lists of headings")
    own = [*labels, *([study] if study else [])]

    def write(heading: str, cell: object) -> str:
        is_count = isinstance(cell, numbers.Integral)
        return str(cell) if is_count or heading in own else result_text(cell)

    path = os.fspath(results) if isinstance(results, (str, os.PathLike)) else None
    earlier = None if baseline is None else Path(baseline).read_text(encoding="utf-8")
    native = _native.check_source(
        path,
        table_text(results, write) if path is None else "",
        defaults.native,
        list((rename or {}).items()),
        own,
        columns,
        _native.CheckOptions(_tolerance_text(rtol), strict, study, min_order, earlier),
    )
    return _reported(native, path or "results")
