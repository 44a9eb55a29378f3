"""Python's tables as CSV, with their index."""

from __future__ import annotations

import csv
import io
import numbers
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

from cylperm import _native
from cylperm._arrays import flattened, gradient_text, require_sorted_index
from cylperm._intake import Intake, is_compound, unit_of
from cylperm._native import InputError
from cylperm._text import exact_text, result_text
from cylperm._value import Value

# A heading may stand twice, which the library then reports.
Columns = list[tuple[str, list[Any]]]

_FORMS = "a table is a path, a list of rows, a dict of columns, or a data frame"


def _heading(label: object) -> str:
    return " ".join(map(str, label)).strip() if isinstance(label, tuple) else str(label)


def _index_columns(labels: Sequence[object], names: Sequence[object]) -> Columns:
    """Whole numbers or words without a name only tell the rows apart."""
    levels = zip(*labels) if len(names) > 1 else [labels]  # type: ignore[call-overload]
    return [
        ("unnamed index" if name is None else _heading(name), list(level))
        for name, level in zip(names, levels)
        if name is not None or not all(isinstance(x, (numbers.Integral, str)) for x in level)
    ]


def _columns_of_frame(frame: Any) -> Columns:
    columns = [(_heading(name), list(column)) for name, column in frame.items()]
    # An index that was set without dropping its column says nothing new.
    index = _index_columns(list(frame.index), frame.index.names)
    return [level for level in index if level not in columns] + columns


def _columns_of_rows(rows: Sequence[Mapping[object, object]]) -> Columns:
    names = dict.fromkeys(name for row in rows for name in row)
    return [(_heading(name), [row.get(name) for row in rows]) for name in names]


def _columns_of_keyed(table: Mapping[object, Any]) -> Columns:
    """Each member has keys of its own, as those of to_dict() do. It is a column, or a row."""
    inner = _columns_of_rows([dict(member.items()) for member in table.values()])
    if any(_native.column_of(name, []) for name, _ in inner):
        return _index_columns(list(table), [None]) + inner
    keys = list(dict.fromkeys(key for member in table.values() for key, _ in member.items()))
    index = next((member.index for member in table.values() if hasattr(member, "iloc")), None)
    if index is not None and not index.is_unique:
        raise InputError("the index of a column has a label twice; give a data frame")
    return _index_columns(keys, [None] if index is None else index.names) + [
        (_heading(name), [member.get(key) for key in keys]) for name, member in table.items()
    ]


def _columns_of_mapping(table: Mapping[object, Any]) -> Columns:
    keyed = [hasattr(column, "keys") for column in table.values()]
    if all(keyed):
        return _columns_of_keyed(table)
    for name, column in table.items():
        unordered = isinstance(column, (Set, Mapping))
        if unordered or isinstance(column, (str, bytes)) or not isinstance(column, Iterable):
            raise InputError(f"the column {name} must be a sequence, with an entry for each row")
    columns = [
        (_heading(name), list(getattr(column, "quantity", column) if unit_of(column) else column))
        for name, column in table.items()
    ]
    series = [(name, column) for name, column in table.items() if hasattr(column, "iloc")]
    alignment = Intake()
    for name, column in series:
        alignment.require_alignment(str(name), column)
    if series:
        index = series[0][1].index
        columns += [c for c in _index_columns(list(index), index.names) if c not in columns]
    return columns


def _columns_of(table: Any) -> Columns:
    """The headings are empty for rows that are bare lists."""
    if hasattr(table, "to_dataframe"):  # xarray
        table = table.to_dataframe()
    if hasattr(table, "iloc"):
        return _columns_of_frame(table.to_frame() if table.ndim == 1 else table)
    names = getattr(getattr(table, "dtype", None), "names", None)
    if names or hasattr(table, "keys"):
        return _columns_of_mapping({name: table[name] for name in names or table.keys()})
    if hasattr(table, "to_dicts") or hasattr(table, "to_pylist"):  # polars, Arrow
        table = table.to_dicts() if hasattr(table, "to_dicts") else table.to_pylist()
    if isinstance(table, (Set, bytes)) or not isinstance(table, Iterable):
        raise TypeError(_FORMS)

    rows = [row._asdict() if hasattr(row, "_asdict") else row for row in table]
    if all(hasattr(row, "keys") for row in rows):
        return _columns_of_rows([dict(row) for row in rows])
    if any(isinstance(row, (str, Set, Mapping)) or not isinstance(row, Iterable) for row in rows):
        raise TypeError(_FORMS)
    if len({len(row) for row in rows}) > 1:
        raise InputError("the rows differ in length")
    return [("", list(column)) for column in zip(*rows)]


def _is_missing(entry: object) -> bool:
    return entry is None or type(entry).__name__ in ("NAType", "NaTType", "MaskedConstant")


def _entry_text(entry: Any, column: _native.Column | None, intake: Intake) -> str:
    if _is_missing(entry):
        return ""
    if column is None:
        return entry.text if isinstance(entry, Value) else str(entry)
    if column.is_gradient and (array := flattened(entry))[0]:
        require_sorted_index(column.name, entry)
        return gradient_text(column.name, *array, intake)
    if getattr(entry, "shape", None) == () and unit_of(entry) is None:
        entry = entry[()]
    number = intake.plain("" if column.per_host else column.name, entry)
    if not column.is_result:
        return exact_text(number)
    return str(number) if isinstance(number, numbers.Integral) else result_text(number)


def table_text(
    table: object,
    intake: Intake,
    rename: Sequence[tuple[str, str]] = (),
    labels: Sequence[str] = (),
    headings: Sequence[str] = (),
    of_cylinders: bool = False,
) -> str:
    """Inputs keep their exact value, results the digits of their type, and labels their text."""
    columns = _columns_of(table)
    if len({len(entries) for _, entries in columns}) > 1:
        raise InputError("the columns differ in length")
    if not columns or not columns[0][1]:
        raise InputError("the table has no rows")

    names = [name for name, _ in columns]
    said = headings if len(headings) == len(names) else names
    meanings = [None if n in labels else _native.column_of(n, rename, of_cylinders) for n in said]
    texts: dict[int, list[str]] = {}
    for at in sorted(range(len(names)), key=lambda at: is_compound(said[at])):
        try:
            texts[at] = [_entry_text(entry, meanings[at], intake) for entry in columns[at][1]]
        except TypeError as error:
            raise TypeError(f"the column {said[at]}: {error}") from None

    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    if any(names):
        writer.writerow(names)
    for number, row in enumerate(zip(*(texts[at] for at in range(len(names)))), start=1):
        if not any(row):
            raise InputError(f"row {number} of the table is empty")
        writer.writerow(row)
    return text.getvalue()
