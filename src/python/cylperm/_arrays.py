"""Arrays of any library, taken apart."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from cylperm._intake import Intake, unit_of
from cylperm._native import InputError
from cylperm._results import Shape, Values
from cylperm._text import result_text


def flattened(array: Any) -> tuple[Shape, list[object]]:
    """The shape and the entries of a number, nested lists, or anything that NumPy takes."""
    if isinstance(array, Values):
        return array.shape, list(array.flat)
    if unit_of(array) is not None:
        shape = getattr(getattr(array, "magnitude", array), "shape", ())
        return shape, list(array.flatten()) if shape else [array]
    if hasattr(array, "iloc") and array.ndim == 1:
        return array.shape, list(array)
    if hasattr(array, "__array__"):
        import numpy

        if isinstance(array, numpy.ma.MaskedArray) and array.mask.any():
            raise InputError("an array has masked entries")
        array = numpy.asarray(array)
        return array.shape, list(array.flat)
    if hasattr(array, "tolist"):  # mpmath's matrices
        array = array.tolist()
    if not isinstance(array, (list, tuple, range)):
        return (), [array]
    parts = [flattened(part) for part in array]
    shapes = {shape for shape, _ in parts}
    if len(shapes) > 1:
        raise InputError("the rows of an array differ in length")
    return (len(parts), *next(iter(shapes), ())), [each for _, some in parts for each in some]


def require_sorted_index(name: str, gradient: Any) -> None:
    """Otherwise either the index or the order could be that of the cylinders."""
    if hasattr(gradient, "iloc") and not gradient.index.is_monotonic_increasing:
        raise InputError(f"the index of {name} is out of order; sort it, or give a plain array")


def gradient_text(name: str, shape: Shape, entries: Sequence[object], intake: Intake) -> str:
    """The values of one case, as a list or a matrix in brackets."""
    if len(shape) not in (1, 2) or not entries:
        raise InputError(f"{name} has the shape {shape}; it needs a value for each cylinder")
    texts = [result_text(intake.plain(name, entry)) for entry in entries]
    rows = (", ".join(texts[at : at + shape[-1]]) for at in range(0, len(texts), shape[-1]))
    return f"[{'; '.join(rows)}]"
