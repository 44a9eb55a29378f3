"""What comes with the numbers of one call: their units, and the index of pandas."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from cylperm._native import InputError

_KINDS = {
    "property": ("eps_in", "eps_ex", "eps_shell", *(f"eps_{a}{b}" for a in "xyz" for b in "xyz")),
    "length": ("radius", "diameter", "period1", "period2", "at", "ell"),
    "field": ("mean_field_x", "mean_field_y", "Ex", "Ey"),
}
# Each name's dimension, as powers of those kinds. Any other name has none.
_POWERS: dict[str, dict[str, int]] = {
    **{name: {kind: 1} for kind, names in _KINDS.items() for name in names},
    "resistance": {"length": 1, "property": -1},
    "conductance": {"length": 1, "property": 1},
    "u": {"length": 1, "field": 1},
}


def unit_of(number: object) -> Any:
    """Of a quantity of pint, astropy or unyt; None for anything else."""
    is_quantity = hasattr(number, "to") and not hasattr(number, "iloc")
    return getattr(number, "units", getattr(number, "unit", None)) if is_quantity else None


def _magnitude(quantity: Any) -> object:
    number = quantity.magnitude if hasattr(quantity, "magnitude") else quantity.value
    return number[()] if hasattr(number, "__array__") else number


def is_compound(name: str) -> bool:
    """Its unit follows from those of other names, which must therefore come first."""
    return len(_POWERS.get(name, {})) > 1


class Intake:
    """The first quantity of a kind sets the unit to which the others are converted."""

    def __init__(self) -> None:
        # For each kind: who set its unit, and that unit, which is None for a plain number.
        self._units: dict[str, tuple[str, Any]] = {}
        self._index: tuple[str, list[object]] | None = None

    def plain(self, name: str, number: Any) -> object:
        """Without its unit."""
        unit = unit_of(number)
        if unit is not None:
            with suppress(TypeError, ValueError):  # It has a dimension.
                number, unit = _magnitude(number.to("")), None
        powers = _POWERS.get(name, {})
        if unit is None and str(number).lower() in ("0", "0.0", "inf", "max", "nan"):
            return number
        if unit is not None and not powers:
            raise InputError(f"{name} is in {unit}, but must be a plain number")

        wanted = None
        for kind, power in powers.items():
            if len(powers) == 1:
                self._units.setdefault(kind, (name, unit))
            setter, base = self._units.get(kind, (f"the {kind}", None))
            if (base is None) != (unit is None):
                has, lacks = (setter, name) if unit is None else (name, setter)
                raise InputError(f"{has} has a unit and {lacks} has none; give both, or neither")
            if base is not None:
                wanted = base**power if wanted is None else wanted * base**power
        if unit is None:
            return number
        try:
            return _magnitude(number if unit == wanted else number.to(wanted))
        except (TypeError, ValueError):
            raise InputError(f"{name} is in {unit}, which is not a multiple of {wanted}") from None

    def require_alignment(self, name: str, array: Any) -> None:
        """Arrays are paired by position, and pandas would pair them by their labels."""
        if not hasattr(array, "iloc"):
            return
        labels = list(array.index)
        first, known = self._index = self._index or (name, labels)
        if labels != known and set(labels) == set(known):
            raise InputError(f"{name} and {first} have the same index in different orders")
