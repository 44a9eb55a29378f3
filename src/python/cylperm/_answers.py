"""What assert_close() is given, as named results for each case."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from cylperm import _native
from cylperm._arrays import flattened, gradient_text, require_sorted_index
from cylperm._cases import Cases
from cylperm._intake import Intake, is_compound
from cylperm._native import InputError
from cylperm._results import Shape, full_name
from cylperm._text import exact_text, result_text


def _names_of(shape: Shape, cases: Shape, is_field: bool) -> list[str]:
    """Of the entries that a plain array has for each case."""
    layouts: dict[Shape, list[str]] = {(*cases, 2): ["Ex", "Ey"]}
    wanted = f"{(*cases, 2)} for (Ex, Ey)"
    if not is_field:
        layouts = {cases: ["eps_xx"]}
        for axes in ("xy", "xyz"):
            layouts[(*cases, len(axes), len(axes))] = [f"eps_{a}{b}" for a in axes for b in axes]
        wanted = f"{(*cases, 2, 2)}, or {cases} for eps_xx alone"
    if shape not in layouts:
        raise InputError(
            f"the result has the shape {shape}; the inputs need {wanted}, or a dict of named values"
        )
    return layouts[shape]


def _result_named(label: object) -> str | None:
    column = _native.column_of(full_name(str(label)), [])
    if column and column.is_result and not column.is_whole:
        raise InputError(f"{label} is a part, a bound or a ratio; give the whole table to check()")
    if column and column.is_gradient:
        return str(label)
    # A series called sigma or lambda is likelier a conductivity than our symbol.
    firm = column and column.is_result and column.name not in ("sigma", "lambda", "mu")
    return column.name if column and firm else None


def _by_name(actual: Any, cases: Shape) -> list[tuple[str | None, object]]:
    """The arrays in `actual`. One without a name has its entries in their usual order."""
    if isinstance(actual, Mapping):
        return [(full_name(name), array) for name, array in actual.items()]
    if names := getattr(getattr(actual, "dtype", None), "names", None):
        return [(_result_named(name) or name, actual[name]) for name in names]
    if not hasattr(actual, "iloc"):
        return [(None, actual)]
    if actual.shape == cases or (actual.ndim == 1 and _is_gradient(str(actual.name))):
        return [(_result_named(getattr(actual, "name", "")), actual)]
    axes = [[str(label).lower() for label in axis] for axis in actual.axes[len(cases) :]]
    if all(labels == sorted(labels) and set("".join(labels)) <= set("xyz0123") for labels in axes):
        return [(None, actual)]
    return [(_result_named(label) or str(label), array) for label, array in actual.items()]


def _require_index_among_inputs(array: Any, cases: Cases) -> None:
    for level in array.index.names if hasattr(array, "iloc") else ():
        column = None if level is None else _native.column_of(str(level), [])
        if column is None or column.is_result:
            continue
        given = [dict(row).get(column.name) for row in cases.rows]
        indexed = [exact_text(label) for label in array.index.get_level_values(level)]
        if given != indexed:
            raise InputError(
                f"the result is indexed by {level}; give that index as {column.name} too, "
                "or give the whole table to check()"
            )


def _gradient_texts(name: str, array: object, cases: Shape, intake: Intake) -> list[str]:
    """For each case. The cylinders' axis follows those of the cases."""
    require_sorted_index(name, array)
    shape, entries = flattened(array)
    if shape[: len(cases)] != cases:
        raise InputError(f"{name} has the shape {shape}; the inputs need {cases} in front")
    own = shape[len(cases) :]
    size = math.prod(own)
    return [
        gradient_text(name, own, entries[case * size : (case + 1) * size], intake)
        for case in range(math.prod(cases))
    ]


def _is_gradient(name: str) -> bool:
    column = _native.column_of(name, [])
    return column is not None and column.is_gradient


def answers_of(actual: object, cases: Cases, intake: Intake) -> list[list[tuple[str, str]]]:
    """For each case, its results by name."""
    is_field = any(name == "at" for row in cases.rows[:1] for name, _ in row)
    answers: list[list[tuple[str, str]]] = [[] for _ in range(math.prod(cases.shape))]
    for name, array in sorted(_by_name(actual, cases.shape), key=lambda a: is_compound(a[0] or "")):
        if name is not None and _is_gradient(name):
            for case, text in enumerate(_gradient_texts(name, array, cases.shape, intake)):
                answers[case].append((name, text))
            continue
        shape, entries = flattened(array)
        if name is not None and shape != cases.shape:
            raise InputError(f"{name} has the shape {shape}; the inputs need {cases.shape}")
        intake.require_alignment(name or "the result", array)
        _require_index_among_inputs(array, cases)
        names = _names_of(shape, cases.shape, is_field) if name is None else [name]
        for index, entry in enumerate(entries):
            own = names[index % len(names)]
            answers[index // len(names)].append((own, result_text(intake.plain(own, entry))))
    return answers
