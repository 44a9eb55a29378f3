"""Tables, indexes, units and numbers of other libraries: all of each reaches the judge."""

import ast
import random
import re
import warnings
from collections import namedtuple
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import mpmath
import numpy as np
import pandas as pd
import pint
import pytest
import sympy

import cylperm

SQUARE = {"lattice": "square", "radius": "0.3", "eps_in": 10}
TRUTH = float(cylperm.tensor(**SQUARE).xx)
Q = pint.UnitRegistry().Quantity
Columns = dict[str, list[Any]]


def indexed(columns: Columns, levels: int) -> pd.DataFrame:
    return pd.DataFrame(columns).set_index(list(columns)[:levels])


def series_in_other_orders(columns: Columns) -> dict[str, pd.Series]:
    return {name: pd.Series(c)[:: (-1) ** at] for at, (name, c) in enumerate(columns.items())}


CONTAINERS: dict[str, Callable[[Columns], object]] = {
    "columns": lambda columns: columns,
    "rows": lambda columns: [dict(zip(columns, row)) for row in zip(*columns.values())],
    "tuples": lambda columns: [namedtuple("Row", columns)(*r) for r in zip(*columns.values())],
    "frame": pd.DataFrame,
    "sorted frame": lambda columns: pd.DataFrame(columns)[::-1],
    "index": lambda columns: indexed(columns, 1),
    "two levels": lambda columns: indexed(columns, 2),
    "series": lambda columns: indexed(columns, len(columns) - 1).iloc[:, 0],
    "dict of series": lambda columns: dict(indexed(columns, 1).items()),
    "series in other orders": series_in_other_orders,
    "to_dict": lambda columns: pd.DataFrame(columns).to_dict(),
    "to_dict by index": lambda columns: pd.DataFrame(columns).to_dict("index"),
    "records": lambda columns: pd.DataFrame(columns).to_records(index=False),
}


def passes(table: object, **inputs: Any) -> bool:
    try:
        return cylperm.check(table, strict=True, **inputs).passed
    except (cylperm.InputError, cylperm.Unreachable):
        return False


def spoiled(columns: Columns, draw: random.Random) -> list[Columns]:
    """Each column with one entry changed, in each of several ways."""
    changed = []
    for name, column in columns.items():
        for spoil in (lambda x: x * (1 + 1e-6), lambda x: np.nan, lambda x: None):
            at = draw.randrange(len(column))
            changed.append({**columns, name: [*column[:at], spoil(column[at]), *column[at + 1 :]]})
    return changed


@pytest.mark.parametrize("container", CONTAINERS)
def test_no_spoiled_entry_of_a_table_of_results_passes(container: str) -> None:
    draw = random.Random(container)
    hosts = [draw.uniform(1.5, 3) for _ in range(3)]
    radii = [draw.uniform(0.2, 0.4) for _ in range(3)]
    case = {"lattice": "square", "eps_in": 10}
    truth = np.asarray(cylperm.tensor(eps_ex=hosts, radius=radii, **case).xx).tolist()
    columns = {"k_matrix": hosts, "radius": radii, "k_xx": truth}
    assert passes(CONTAINERS[container](columns), **case)
    for wrong in spoiled(columns, draw):
        assert not passes(CONTAINERS[container](wrong), **case), wrong


@pytest.mark.parametrize("container", CONTAINERS)
def test_nor_does_one_of_a_table_of_cylinders(container: str, tmp_path: Path) -> None:
    columns = {"x": [0.125, 0.5], "y": [0.25, 0.625], "radius": [0.25, 0.1875]}
    file = tmp_path / "cell.csv"
    pd.DataFrame(columns).to_csv(file, index=False)
    case = {"lattice": "square", "eps_in": 10}
    results = {"k_xx": [float(cylperm.tensor(cylinders=file, **case).xx)]}
    assert passes(results, cylinders=CONTAINERS[container](columns), **case)
    for wrong in spoiled(columns, random.Random(container)):
        assert not passes(results, cylinders=CONTAINERS[container](wrong), **case), wrong


def test_a_gap_in_an_optional_column_means_none() -> None:
    rows = [{"x": 0, "y": 0}, {"x": 0.5, "y": 0.5, "resistance": 0.05}]
    case = {"lattice": "square", "radius": 0.2, "eps_in": 10}
    frame = pd.DataFrame(rows)
    for gapped in (frame, frame.convert_dtypes(), frame.to_dict("records")):
        assert (
            cylperm.tensor(cylinders=gapped, **case).xx == cylperm.tensor(cylinders=rows, **case).xx
        )


def test_an_index_is_never_dropped_or_paired_out_of_order() -> None:
    by_host = pd.Series([TRUTH, TRUTH], pd.Index([1, 2], name="k_m"))
    for hosts in (None, [1, 1]):
        with pytest.raises(cylperm.InputError, match="indexed by k_m"):
            cylperm.assert_close(by_host, **{**SQUARE, "eps_in": [10, 10], "eps_ex": hosts})
    cylperm.assert_close(by_host * [1, 2], **{**SQUARE, "eps_in": [10, 20]}, eps_ex=by_host.index)
    with pytest.raises(cylperm.InputError, match="different orders"):
        cylperm.assert_close(
            pd.Series([TRUTH, 1])[::-1], **{**SQUARE, "eps_in": pd.Series([1, 10])}
        )
    assert not passes(pd.DataFrame({"k_xx": [TRUTH]}, index=[2.5]), **SQUARE)

    oblique = {**SQUARE, "lattice": "oblique"}
    tensor = pd.DataFrame(np.asarray(cylperm.tensor(**oblique)), list("xy"), list("xy"))
    cylperm.assert_close(tensor, **oblique)
    with pytest.raises(cylperm.InputError):
        cylperm.assert_close(tensor.rename(index={"x": "y", "y": "x"}), **oblique)
    for name, error in (("k_yy", AssertionError), ("k_xx/k_m", cylperm.InputError)):
        with pytest.raises(error):
            cylperm.assert_close(pd.Series([tensor.x.x], name=name), **{**oblique, "eps_in": [10]})
    with pytest.raises(AssertionError, match="eps_yy"):
        cylperm.assert_close(pd.Series({"k_yy": tensor.x.x}), **oblique)


def test_units_are_converted_and_never_stripped() -> None:
    case = {
        "period1": Q(1, "mm"),
        "period2": Q(1j, "mm"),
        "radius": Q(300, "um"),
        "eps_in": Q(10, "W/m/K"),
    }
    cylperm.assert_close(Q(1000 * TRUTH, "mW/m/K"), **case)
    assert passes({"k_xx": Q(np.array([1000 * TRUTH]), "mW/m/K")}, **case)
    with pytest.raises(AssertionError):
        cylperm.assert_close(Q(TRUTH, "mW/m/K"), **case)
    for actual, cause in ((TRUTH, "has none"), (Q(TRUTH, "S/m"), "not a multiple")):
        with pytest.raises(cylperm.InputError, match=cause):
            cylperm.assert_close(actual, **case)
    # With R = a (1/eps_ex - 1/eps_in), the cylinders cannot be seen.
    hidden = cylperm.tensor(resistance=Q(0.3e-3 * 0.9, "m^2*K/W"), **case)
    assert float(hidden.xx) == pytest.approx(1, rel=1e-14)


def test_a_long_number_is_held_to_all_its_digits_whatever_the_precision_is_now() -> None:
    exact = cylperm.tensor(digits=55, **SQUARE).xx
    with mpmath.workdps(50):
        right = +exact.to_mpmath()
        wrong = right + mpmath.mpf("2e-30")
    for convert in (lambda x: x, lambda x: sympy.Float(x, 50)):
        cylperm.assert_close(convert(right), rtol=1e-45, **SQUARE)
        assert not passes({"k_xx": [convert(wrong)]}, **SQUARE)
    cylperm.assert_close(cylperm.tensor(**SQUARE).xx.to_mpmath(), **SQUARE)
    if np.finfo(np.longdouble).nmant > 60:
        cylperm.assert_close(np.longdouble(exact.text), rtol=1e-18, **SQUARE)

    # An input in a table keeps its exact value too.
    of_float = cylperm.tensor(digits=45, **{**SQUARE, "radius": 0.3}).xx
    row = {**SQUARE, "radius": 0.3, "k_xx": Decimal(of_float.text)}
    assert passes([row], rtol=1e-40)


@pytest.mark.parametrize(
    ("given", "text"),
    [
        (sympy.Rational(7, 3), "7/3"),
        (sympy.Float(0.1), str(Fraction(0.1))),
        (sympy.sqrt(2) * sympy.pi + sympy.I / 3, "sqrt(2)*pi+i/3"),
        (sympy.E + 0.5 * sympy.sqrt(3), "exp(1)+sqrt(3)/2"),
        (sympy.oo, "inf"),
    ],
)
def test_a_number_of_sympy_is_exact(given: object, text: str) -> None:
    assert (
        cylperm.tensor(**{**SQUARE, "eps_in": given}).xx
        == cylperm.tensor(**{**SQUARE, "eps_in": text}).xx
    )


@pytest.mark.parametrize("given", [sympy.Symbol("k"), mpmath.iv.mpf([1, 2]), object(), b"1"])
def test_what_is_no_number_is_a_type_error(given: object) -> None:
    with pytest.raises(TypeError, match="eps_in: a number"):
        cylperm.tensor(**{**SQUARE, "eps_in": given})


def test_the_keyword_that_a_message_advises_works_there() -> None:
    calls: list[Callable[..., object]] = [
        lambda **more: cylperm.tensor(eps_in=1, **more),
        lambda **more: cylperm.field(eps_in=1, at=0, **more),
        lambda **more: cylperm.resonances(count=1, digits=4, **more),
        lambda **more: cylperm.assert_close(1.0, eps_in=1, **more),
        lambda **more: cylperm.check({"k_xx": [1.0]}, eps_in=1, **more).assert_passed(),
    ]
    lists = [
        np.array([[0.1, 0.1, 0.2]]),
        {"my --id": [7], "x": [0.1], "y": [0.1], "radius": [0.2]},
        {"x": [0.1], "THEIRS": [0.1], "radius": [0.2]},
    ]
    warnings.simplefilter("error")
    for call in calls:
        for cylinders in lists:
            with pytest.raises((cylperm.InputError, AssertionError, UserWarning)) as complaint:
                call(lattice="square", cylinders=cylinders)
            keyword, value = re.findall(r"(\w+)=([\[{].*?[\]}])", str(complaint.value))[-1]
            call(lattice="square", cylinders=cylinders, **{keyword: ast.literal_eval(value)})
    with pytest.raises(cylperm.InputError, match=r'wide={"eps_in": "eps_xx"}'):
        cylperm.check({"radius": ["0.3"], "10": [TRUTH]}, lattice="square")
    assert passes({"radius": ["0.3"], 10: [TRUTH]}, lattice="square", wide={"eps_in": "eps_xx"})
