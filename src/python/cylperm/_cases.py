"""Keywords, broadcast into cases."""

from __future__ import annotations

import itertools
import math
import os
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from cylperm import _native
from cylperm._results import Shape, Values
from cylperm._text import exact_text, table_text

POINT_INPUTS = ("at", "side", "mean_field_x", "mean_field_y")


def flattened(array: Any) -> tuple[Shape, list[object]]:
    """The shape and the entries of a number, nested lists, or anything that NumPy takes."""
    if isinstance(array, Values):
        return array.shape, list(array.flat)
    if hasattr(array, "__array__"):
        import numpy

        if isinstance(array, numpy.ma.MaskedArray) and array.mask.any():
            raise _native.InputError("an array has masked entries")
        array = numpy.asarray(array)
        return array.shape, list(array.flat)
    if hasattr(array, "tolist"):  # mpmath's matrices
        array = array.tolist()
    if not isinstance(array, (list, tuple, range)):
        return (), [array]
    parts = [flattened(part) for part in array]
    shapes = {shape for shape, _ in parts}
    if len(shapes) > 1:
        raise _native.InputError("the rows of an array differ in length")
    return (len(parts), *next(iter(shapes), ())), [each for _, some in parts for each in some]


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


@dataclass(frozen=True)
class Cases:
    shape: Shape
    rows: list[list[tuple[str, str]]]
    cylinders: str | None

    @property
    def native(self) -> _native.Cases:
        return _native.Cases(self.rows, self.cylinders)


def cases_of(inputs: Mapping[str, object], refused: Collection[str] = ()) -> Cases:
    """A keyword that is None counts as not given."""
    shapes: dict[str, Shape] = {}
    texts: dict[str, list[str]] = {}
    cylinders = None
    for name, given in inputs.items():
        if name in refused or not _native.is_input(name):
            raise TypeError(f"unexpected keyword {name!r}; help(cylperm) lists the inputs")
        try:
            if given is None:
                continue
            if name == "cylinders" and not isinstance(given, (str, os.PathLike)):
                cylinders = table_text(given, lambda _, cell: exact_text(cell))
                continue
            if name == "at" and isinstance(given, tuple) and len(given) == 2:
                raise TypeError("a point is x + 1j * y, and several points are a list")
            shapes[name], entries = flattened(given)
            texts[name] = [exact_text(entry) for entry in entries]
        except (TypeError, _native.InputError) as error:
            raise type(error)(f"{name}: {error}") from None

    shape = common_shape(shapes)
    columns = {name: stretched(texts[name], shapes[name], shape) for name in texts}
    rows = [
        [(name, column[index]) for name, column in columns.items()]
        for index in range(math.prod(shape))
    ]
    return Cases(shape, rows, cylinders)
