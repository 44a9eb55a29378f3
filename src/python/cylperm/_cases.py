"""Keywords, broadcast into cases."""

from __future__ import annotations

import itertools
import math
import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cylperm import _native
from cylperm._arrays import flattened
from cylperm._intake import Intake, is_compound
from cylperm._results import Shape
from cylperm._tables import table_text
from cylperm._text import exact_text

POINT_INPUTS = ("at", "side", "mean_field_x", "mean_field_y")


def common_shape(shapes: Mapping[str, Shape]) -> Shape:
    """By NumPy's rule, which must also work where NumPy is not installed."""
    lengths: list[int] = []
    for axis in itertools.zip_longest(*(shape[::-1] for shape in shapes.values()), fillvalue=1):
        others = set(axis) - {1}
        if len(others) > 1:
            listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
            raise _native.InputError(f"these shapes do not broadcast: {listed}")
        lengths.append(others.pop() if others else 1)
    return tuple(reversed(lengths))


def stretched(entries: list[str], own: Shape, shape: Shape) -> list[str]:
    own = (1,) * (len(shape) - len(own)) + own
    offsets = [
        [index % own[axis] * math.prod(own[axis + 1 :]) for index in range(length)]
        for axis, length in enumerate(shape)
    ]
    return [entries[sum(parts)] for parts in itertools.product(*offsets)]


def headings_in(keyword: str, given: Any) -> list[str]:
    if isinstance(given, str):
        raise TypeError(f"{keyword} is a list of headings")
    return [] if given is None else list(given)


@dataclass(frozen=True)
class CylinderColumns:
    """What the columns of a table of cylinders are."""

    rename: Sequence[tuple[str, str]] = ()
    labels: Sequence[str] = ()
    columns: Sequence[str] = ()
    # Whether the short keywords are taken by another table.
    beside_table: bool = False

    @staticmethod
    def taken_from(inputs: dict[str, Any], beside_table: bool) -> CylinderColumns:
        said = {}
        for name in ("rename", "labels", "columns"):
            given = [inputs.pop(keyword, None) for keyword in (name, f"cylinders_{name}")]
            said[name] = next((value for value in given if value is not None), None)
            if said[name] is not None and inputs.get("cylinders") is None and not beside_table:
                raise TypeError(f"{name} describes the table of cylinders, and there is none")
        return CylinderColumns(
            list((said["rename"] or {}).items()),
            headings_in("labels", said["labels"]),
            headings_in("columns", said["columns"]),
            beside_table,
        )


@dataclass(frozen=True)
class Cases:
    shape: Shape
    rows: list[list[tuple[str, str]]]
    cylinders: str | None
    said: CylinderColumns = CylinderColumns()

    @property
    def native(self) -> _native.Cases:
        said = self.said
        return _native.Cases(
            self.rows, self.cylinders, said.rename, said.labels, said.columns, said.beside_table
        )


def cases_of(
    keywords: Mapping[str, object],
    refused: Collection[str] = (),
    intake: Intake | None = None,
    beside_table: bool = False,
) -> Cases:
    """A keyword that is None counts as not given."""
    inputs = dict(keywords)
    intake = intake or Intake()
    said = CylinderColumns.taken_from(inputs, beside_table)
    shapes: dict[str, Shape] = {}
    texts: dict[str, list[str]] = {}
    cylinders = None
    for name in sorted(inputs, key=lambda name: (is_compound(name), name == "cylinders")):
        given = inputs[name]
        if name in refused or not _native.is_input(name):
            raise TypeError(f"unexpected keyword {name!r}; help(cylperm) lists the inputs")
        try:
            if given is None:
                continue
            if name == "cylinders" and not isinstance(given, (str, os.PathLike)):
                cylinders = table_text(given, intake, said.rename, said.labels, said.columns, True)
                continue
            if name == "at" and isinstance(given, tuple) and len(given) == 2:
                raise TypeError("a point is x + 1j * y, and several points are a list")
            intake.require_alignment(name, given)
            shapes[name], entries = flattened(given)
            texts[name] = [exact_text(intake.plain(name, entry)) for entry in entries]
        except (TypeError, _native.InputError) as error:
            raise type(error)(f"{name}: {error}") from None

    shape = common_shape(shapes)
    columns = {n: stretched(texts[n], shapes[n], shape) for n in inputs if n in texts}
    rows = [
        [(name, column[index]) for name, column in columns.items()]
        for index in range(math.prod(shape))
    ]
    return Cases(shape, rows, cylinders, said)
