"""The cell itself, for a mesher or an FFT code."""

from __future__ import annotations

import operator
import os
import warnings
from typing import TYPE_CHECKING, Any

from cylperm import _native
from cylperm._cases import POINT_INPUTS, cases_of
from cylperm._intake import Intake
from cylperm._text import exact_text

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray


class Geometry:
    """A cell. numpy.asarray() gives its image, as a .npy file would hold it."""

    def __init__(self, native: _native.Geometry) -> None:
        self._native = native
        self._warned: set[str] = set()

    def _warn(self) -> None:
        for text in self._native.warnings():
            if text not in self._warned:
                warnings.warn(text, stacklevel=3)
                self._warned.add(text)

    @property
    def eps(self) -> list[complex | None]:
        """Of each phase, the host first: a float if it is real, and None if it was not given."""
        texts = [eps if eps == "inf" else eps.replace("i", "j") for eps, _ in self._native.phases]
        return [(complex if "j" in text else float)(text) if text else None for text in texts]

    @property
    def fractions(self) -> list[float]:
        """Each phase's share of the cell."""
        return [fraction for _, fraction in self._native.phases]

    @property
    def image_fractions(self) -> list[float]:
        """Each phase's share of the image."""
        return self._native.image_fractions()

    @property
    def joined(self) -> list[tuple[int, int]]:
        """The pairs of cylinders that the image has joined, counted from 0."""
        return self._native.joined()

    def write(self, out: str | os.PathLike[str]) -> None:
        """In the form that the extension names: .geo, .npy, .png, .txt, .vtk, .csv or .svg."""
        self._native.write(os.fspath(out))
        self._warn()

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        import io

        import numpy

        image = numpy.load(io.BytesIO(self._native.npy()))
        self._warn()
        return numpy.asarray(image, dtype=dtype)


def geometry(
    *,
    out: str | os.PathLike[str] | None = None,
    pixels: int = 128,
    area_fractions: bool = False,
    centre: object = None,
    **inputs: object,
) -> Geometry:
    """The cell that the two periods span from the origin, which is written to `out` if given.

    Its image has `pixels` along each side. Each holds the phase at its centre, or with
    `area_fractions` each phase's share of it. `centre` is where a lone cylinder stands.
    help(cylperm) lists the inputs; the materials may be left out.
    """
    intake = Intake()
    cases = cases_of(inputs, POINT_INPUTS, intake)
    if cases.shape:
        raise _native.InputError("a geometry is of one case, and an input is an array")
    place = None if centre is None else exact_text(intake.plain("at", centre))
    cell = Geometry(_native.Geometry(cases.native, operator.index(pixels), area_fractions, place))
    if out is not None:
        cell._native.write(os.fspath(out))
    cell._warn()
    return cell
