"""Holding a user's results against the references."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from cylperm import _native
from cylperm._answers import answers_of
from cylperm._cases import cases_of, headings_in
from cylperm._intake import Intake
from cylperm._tables import table_text
from cylperm._text import exact_text


class Report:
    """The outcome of check(). It is true if everything holds, and prints as a report."""

    def __init__(self, native: _native.Report, name: str) -> None:
        self._native = native
        self._name = name
        self.passed = native.passed
        self.warnings = list(native.warnings)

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
        """The studies' errors on log axes, and a map of each field's."""
        return self._native.svg()

    def assert_passed(self) -> None:
        """Raises AssertionError with the whole report, unless everything holds."""
        __tracebackhide__ = True
        if not self.passed:
            raise AssertionError(f"cylperm disagrees:\n{self}")

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        notes = "".join(f"Warning: {text}\n" for text in self.warnings)
        return notes + self._native.text().strip()


def _tolerance_text(rtol: object) -> str | None:
    if rtol is None:
        return None
    return str(rtol) if isinstance(rtol, float) else exact_text(rtol)


def assert_close(actual: object, *, rtol: object = None, **inputs: object) -> None:
    """Raises AssertionError, with the correct digits and a diagnosis, unless `actual` is right.

    `actual` is a 2 by 2 or 3 by 3 tensor, a number for eps_xx, or a dict such as {"Ex": 1.2}.
    With `at`, it is (Ex, Ey) or a dict. If the inputs are arrays, it has one of these for each
    case, as the result of tensor() does. A warning, such as for a misspelt column, fails.
    help(cylperm) lists the inputs.
    `rtol` is relative to the tensor's largest entry. Without it, a float must be right to 1e-12,
    and a string, Decimal or mpf to one unit of its last digit. Raises InputError or Unreachable
    if there is no reference.
    """
    __tracebackhide__ = True
    intake = Intake()
    cases = cases_of(inputs, intake=intake)
    answers = answers_of(actual, cases, intake)
    options = _native.CheckOptions(rtol=_tolerance_text(rtol), strict=True)
    native = _native.check_answers(cases.native, answers, options)
    if failure := native.failure():
        bad_input, message = failure
        raise (_native.InputError if bad_input else _native.Unreachable)(message)
    Report(native, "results").assert_passed()


def check(
    results: object,
    *,
    rtol: object = None,
    study: str | None = None,
    min_order: float | None = None,
    refinement: str | None = None,
    baseline: str | os.PathLike[str] | None = None,
    key: Sequence[str] = (),
    norm: str | None = None,
    up_to_constant: bool = False,
    centre: object = None,
    strict: bool = False,
    rename: Mapping[str, str] | None = None,
    labels: Sequence[str] = (),
    columns: Sequence[str] = (),
    wide: Mapping[str, str] | None = None,
    **inputs: object,
) -> Report:
    """Checks a table of cases and results, as the command `cylperm check` does.

    `results` is a file's path, a list of rows that are dicts, a dict of columns, or a data frame.
    Keywords supply the inputs that it lacks. `study` names the column that refines your solver,
    and `min_order` is the least order that passes. `baseline` is a file with an earlier report's
    JSON. With `strict`, every warning fails. `rename` maps your headings to ours, `labels` are
    columns of your own, and `columns` are the headings of a file that has none. `wide` maps
    the input whose values head the columns to the result under them.
    `refinement` says whether the study's column is a "size", a "count" or "halvings", and `key`
    lists the labels that tell rows apart. For a field, norm="rms" judges the points together,
    `up_to_constant` forgives an offset in u, and `centre` is where a lone cylinder stands.
    """
    intake = Intake()
    defaults = cases_of(inputs, intake=intake, beside_table=True)
    if defaults.shape:
        raise _native.InputError("an input that varies belongs in the table, not in a keyword")
    own = [*headings_in("labels", labels), *([study] if study else [])]
    renamed, headings = list((rename or {}).items()), headings_in("columns", columns)

    path = os.fspath(results) if isinstance(results, (str, os.PathLike)) else None
    earlier = None if baseline is None else Path(baseline).read_text(encoding="utf-8")
    options = _native.CheckOptions(
        rtol=_tolerance_text(rtol),
        strict=strict,
        study=study,
        min_order=min_order,
        refinement=refinement,
        baseline=earlier,
        key=headings_in("key", key),
        norm=norm,
        up_to_constant=up_to_constant,
        centre=None if centre is None else exact_text(centre),
    )
    native = _native.check_source(
        path,
        table_text(results, intake, renamed, own, headings) if path is None else "",
        defaults.native,
        _native.ReadOptions(renamed, own, headings, list((wide or {}).items())),
        options,
    )
    report = Report(native, path or "results")
    # A report that fails is read anyway.
    for text in report.warnings if report else []:
        warnings.warn(text, stacklevel=2)
    return report
