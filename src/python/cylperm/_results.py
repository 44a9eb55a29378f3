"""Arrays of proven values."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from cylperm._value import Computation, Value

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

Shape = tuple[int, ...]
Entry = TypeVar("Entry")


def _select(shape: Shape, flat: Sequence[Entry], key: Any) -> tuple[Shape, Sequence[Entry]]:
    """As NumPy indexes. Whole numbers work without it."""
    indices = key if isinstance(key, tuple) else (key,)
    if len(indices) > len(shape) or any(type(index) is not int for index in indices):
        import numpy

        chosen = numpy.arange(len(flat)).reshape(shape)[key]
        return chosen.shape, [flat[index] for index in chosen.flat]
    for index in indices:
        size = math.prod(shape[1:])
        first = range(shape[0])[index] * size
        shape, flat = shape[1:], flat[first : first + size]
    return shape, flat


class Values:
    """An array of Value. numpy.asarray() gives doubles, which are real if all its entries are."""

    def __init__(self, shape: Shape, flat: Sequence[Value]) -> None:
        self.shape = shape
        self.flat = flat

    def to_numpy(self, refine: bool = True) -> NDArray[Any]:
        """Correctly rounded doubles, or without `refine` those nearest to the digits at hand."""
        import numpy

        array = numpy.array([value.to_complex(refine) for value in self.flat], dtype=complex)
        return (array if array.imag.any() else array.real.copy()).reshape(self.shape)

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        array = self.to_numpy()
        return array if dtype is None else array.astype(dtype)

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[Any]:
        return (self[index] for index in range(len(self)))

    def __getitem__(self, key: Any) -> Any:
        return _one_or_many(*_select(self.shape, self.flat, key))

    def __repr__(self) -> str:
        return repr(list(self)) if len(self.flat) <= 100 else f"<Values of shape {self.shape}>"


def _one_or_many(shape: Shape, flat: Sequence[Value]) -> Any:
    return Values(shape, flat) if shape else flat[0]


class Result(Values):
    """What a call returns: an array of its main values, and every value under its name.

    The names are those of the command line, as in result.S2 or result["S2"]. Each gives a
    Value, or Values with the shape of the inputs. `digits` is what was asked for, and `proven`
    says whether the errors are bounds.
    """

    def __init__(
        self,
        computation: Computation,
        cases: Shape,
        entries: Shape,
        names: Sequence[str],
        rows: Sequence[int] | None = None,
    ) -> None:
        self._rows = range(len(computation.rows)) if rows is None else rows
        flat = [Value(computation, row, name) for row in self._rows for name in names]
        super().__init__(cases + entries, flat)
        self._computation = computation
        self._cases = cases
        self._layout = entries, names
        self.digits = computation.digits
        self.proven = computation.proven

    @property
    def names(self) -> list[str]:
        """Of the values that every case has."""
        rows = [self._computation.rows[row] for row in self._rows]
        return [name for name in next(iter(rows), {}) if all(name in row for row in rows)]

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            return self._named(key)
        indices = key if isinstance(key, tuple) else (key,)
        if len(indices) > len(self._cases) or not all(isinstance(i, (int, slice)) for i in indices):
            return super().__getitem__(key)
        cases, rows = _select(self._cases, self._rows, key)
        return type(self)(self._computation, cases, *self._layout, rows)

    def _named(self, name: str) -> Any:
        if not all(name in self._computation.rows[row] for row in self._rows):
            cause = "is infinite" if name == "eps_zz" and isinstance(self, Tensor) else "is unknown"
            raise KeyError(f"{name} {cause}; the values are {', '.join(self.names)}")
        flat = [Value(self._computation, row, name) for row in self._rows]
        return _one_or_many(self._cases, flat)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self[name]
        except KeyError as error:
            raise AttributeError(*error.args) from None

    def __repr__(self) -> str:
        return "\n".join(f"{name}: {self[name]!r}" for name in self.names) or super().__repr__()


class Tensor(Result):
    """An array whose last two axes are x and y. Its entries are also xx, xy, yx, yy and zz."""

    def _named(self, name: str) -> Any:
        return super()._named(full_name(name).replace("eps_yx", "eps_xy"))

    def derivative(self, name: str) -> Values:
        """By an input that the call named in `derivative`, with x and y as the last two axes.

        With a list of cylinders the axis before them counts those; a name like "x_2" picks one.
        """
        stem = "d_eps_xx_d_"
        known = [each.removeprefix(stem) for each in self.names if each.startswith(stem)]
        variables = [each for each in known if name in (each, each.rstrip("0123456789")[:-1])]
        if not variables:
            raise KeyError(f"there is no derivative by {name}; ask for it with derivative={name!r}")
        cylinders = () if variables == [name] else (len(variables),)
        if cylinders and variables != [f"{name}_{j + 1}" for j in range(len(variables))]:
            raise KeyError(f"not every cylinder has that derivative; name one of {variables}")
        names = [f"d_eps_{ij}_d_{each}" for each in variables for ij in ("xx", "xy", "xy", "yy")]
        flat = [Value(self._computation, row, each) for row in self._rows for each in names]
        return Values((*self._cases, *cylinders, 2, 2), flat)


def full_name(name: str) -> str:
    """eps_xy for xy, and so on."""
    return f"eps_{name}" if len(name) == 2 and set(name) <= set("xyz") else name
