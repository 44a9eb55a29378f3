"""Inputs of every kind, and results in every form."""

import cmath
import decimal
import math
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest

import cylperm

OBLIQUE = {"lattice": "oblique", "fraction": "0.7", "eps_in": 10}
# On the square lattice, eps_zz is half of this plus a half.
HALF = {"lattice": "square", "fraction": "1/2", "digits": 70}


def square_s2() -> mpmath.mpf:
    """Hurwitz's closed form."""
    return mpmath.gamma(mpmath.mpf(1) / 4) ** 8 / (960 * mpmath.pi**2)


@pytest.mark.parametrize(
    ("given", "exact"),
    [
        ("0.1", Fraction(1, 10)),
        (0.1, Fraction(0.1)),
        (Decimal("0.1"), Fraction(1, 10)),
        (Fraction(1, 3), Fraction(1, 3)),
        (np.int8(7), Fraction(7)),
        (np.float32(0.1), Fraction(13421773, 2**27)),
        (np.longdouble(1) / 3, Fraction(*(np.longdouble(1) / 3).as_integer_ratio())),
        (mpmath.mpf(-0.1), Fraction(-0.1)),
    ],
)
def test_an_input_keeps_its_exact_value(given: object, exact: Fraction) -> None:
    zz = cylperm.tensor(eps_in=given, **HALF).zz
    assert abs(Fraction(zz.re) - (exact + 1) / 2) <= Fraction(zz.error) < Fraction(1, 10**69)


@pytest.mark.parametrize("given", [3 - 0.1j, np.complex128(3 - 0.1j), mpmath.mpc(3, -0.1)])
def test_so_does_a_complex_one(given: object) -> None:
    zz = cylperm.tensor(eps_in=given, **HALF).zz
    assert zz.re == 2
    assert abs(Fraction(zz.im) - Fraction(-0.1) / 2) <= Fraction(zz.error)


def test_few_digits_still_give_the_nearest_doubles() -> None:
    # So weak a contrast that eps_xy is zero to the digits asked for.
    for case in (OBLIQUE, {**OBLIQUE, "eps_in": "1.0001+0.0001i"}):
        fine = cylperm.tensor(digits=80, **case)
        nearest = [[complex(float(v.re), float(v.im)) for v in row] for row in fine]
        coarse = cylperm.tensor(digits=3, **case)
        assert np.asarray(coarse).tolist() == nearest
        assert coarse.to_numpy(refine=False).tolist() != nearest
    assert np.asarray(cylperm.tensor(**OBLIQUE)).dtype == np.float64


def test_a_value_beside_a_tie_and_one_on_it_round_rightly() -> None:
    def zz(excess: str) -> float:
        return float(cylperm.tensor(lattice="square", fraction="1/2", eps_in=f"1+{excess}").zz)

    assert zz("2^-52+1e-45") == 1 + 2**-52
    assert zz("2^-52-1e-45") == zz("2^-52") == 1


def test_all_digits_and_the_bound_reach_mpmath_and_decimal() -> None:
    s2 = cylperm.sums(lattice="square", digits=60).S2
    converted, interval = s2.to_mpmath(), s2.to_interval()
    with mpmath.workdps(80), decimal.localcontext() as context:
        context.prec = 80
        assert abs(converted - square_s2()) < 1e-60
        assert interval.real.a < square_s2() < interval.real.b
        assert abs(s2.re - Decimal(str(square_s2()))) <= s2.error <= Decimal("1e-60")
    with pytest.raises(TypeError, match="not real"):
        float(cylperm.sums(tau=0.3 + 1.1j).S2)


def test_a_value_acts_as_its_double_and_survives_pickling() -> None:
    eps = cylperm.tensor(lattice="square", fraction=[0, 0.5], eps_in=3, digits=5)
    zz = eps[1].zz
    assert (zz + 1, 3 - zz, 1 / zz, zz**2, abs(-zz), f"{zz:.2f}") == (3, 1, 0.5, 4, 2, "2.00")
    assert eps[1].xx == eps[1].yy != zz > eps[0].xx == 1
    assert not eps[1].yx
    assert (np.asarray(pickle.loads(pickle.dumps(eps))) == np.asarray(eps)).all()


def test_arrays_broadcast_into_one_sweep() -> None:
    fractions, contrasts = np.array([[0.2], [0.6]]), [2, "1/3", 5 + 1j]
    eps = cylperm.tensor(lattice="oblique", fraction=fractions, contrast=contrasts, eps_ex=2)
    array = np.asarray(eps)
    assert array.shape == (2, 3, 2, 2)
    one = cylperm.tensor(lattice="oblique", fraction=0.6, eps_in="2/3", eps_ex=2)
    assert (array[1, 1] == np.asarray(one)).all()
    assert eps[1, -2, 0, 1].re == eps.xy[1, 1].re == eps[:, 1][1][1, 0].re == one.xy.re
    assert np.asarray(cylperm.tensor(lattice="square", fraction=[], eps_in=2)).shape == (0, 2, 2)


def test_every_kind_of_cell(tmp_path: Path) -> None:
    def eps(**inputs: object) -> list[list[float]]:
        return np.asarray(cylperm.tensor(**inputs)).tolist()

    solid = eps(lattice="square", radius="0.3", eps_in=4)
    assert eps(lattice="square", diameter="0.6", eps_in=4, eps_shell=4, core_ratio=0.5) == solid
    # With R = a (1 - 1/4), the cylinders cannot be seen.
    assert eps(lattice="square", radius="0.3", eps_in=4, resistance="0.225") == [[1, 0], [0, 1]]
    touching = [eps(lattice="square", fraction="max", eps_in=z)[0][0] for z in (4, 0.25)]
    assert math.prod(touching) == pytest.approx(1, rel=1e-15)

    file = tmp_path / "pair.csv"
    file.write_text("x,y\n0,0\n1,0\n")
    columns = {"x": np.array([0, 1]), "y": [0, 0]}
    rows = [{"x": 0, "y": 0, "resistance": None}, {"x": 1, "y": 0}]
    records = np.array([(0, 0), (1, 0)], dtype=[("x", float), ("y", float)])
    for pair in (file, str(file), columns, rows, records):
        assert eps(period1=2, period2=1j, cylinders=pair, radius="0.3", eps_in=4) == solid


def test_the_field_jumps_at_a_surface() -> None:
    case = {"lattice": "square", "radius": "0.4", "eps_in": 10}
    outside, inside = np.asarray(cylperm.field(at="0.4", side=["outside", "inside"], **case))
    assert outside[0] == pytest.approx(10 * inside[0], rel=1e-15)
    u = np.asarray(cylperm.field(at=[0.1j, 3 + 0.1j], mean_field_x=2, mean_field_y=1, **case).u)
    assert u[1] - u[0] == pytest.approx(-6, rel=1e-15)
    with pytest.raises(cylperm.InputError, match="side"):
        cylperm.field(at="0.4", **case)
    # The float 0.4 lies just outside.
    with pytest.raises(cylperm.InputError, match="lies outside"):
        cylperm.field(at=0.4, side="inside", **case)
    with pytest.raises(TypeError, match="1j"):
        cylperm.field(at=(0.1, 0.2), **case)


def test_a_resonance_is_a_pole_with_its_residue() -> None:
    cell = {"tau": cmath.exp(1.2j), "fraction": 0.5}
    poles = cylperm.resonances(count=2, **cell)
    assert np.asarray(poles).shape == (2,)
    near = cylperm.tensor(eps_in=f"{poles.ratio2.text}+1e-12", **cell)
    assert float(near.xx) * 1e-12 == pytest.approx(float(poles.residue2_xx), rel=1e-9)


@pytest.mark.parametrize(
    ("changes", "error", "cause"),
    [
        ({"fraction": [0.1, 0.99]}, cylperm.InputError, 'case 2 of 2.*"0.99"'),
        ({"eps_in": -1}, cylperm.Unreachable, "accumulate"),
        ({"eps_in": math.nan}, ValueError, "eps_in"),
        ({"eps_in": True}, TypeError, "eps_in: a number"),
        ({"eps_inn": 2}, TypeError, "eps_inn"),
        ({"at": 0.1}, TypeError, "at"),
        ({"porosity": 0.3}, cylperm.InputError, "not both"),
        ({"fraction": [0.1, 0.2], "eps_in": [1, 2, 3]}, cylperm.InputError, "broadcast"),
        ({"fraction": [[0.1], [0.2, 0.3]]}, cylperm.InputError, "differ in length"),
        ({"fraction": np.ma.array([0.1, 0.2], mask=[0, 1])}, cylperm.InputError, "masked"),
        ({"cylinders": "absent.csv"}, cylperm.InputError, "absent.csv"),
        ({"cylinders": {"x": [0, 1], "y": [0]}}, cylperm.InputError, "differ in length"),
        ({"digits": 0}, cylperm.InputError, "digits"),
        ({"model": "papr"}, cylperm.InputError, "papr"),
    ],
)
def test_bad_input_names_its_cause(changes: dict, error: type, cause: str) -> None:
    with pytest.raises(error, match=cause):
        cylperm.tensor(**{**OBLIQUE, **changes})


def test_what_is_missing_or_doubtful_is_said() -> None:
    with pytest.raises(AttributeError, match="infinite"):
        _ = cylperm.tensor(lattice="square", fraction=0.5, eps_in=math.inf).zz
    with pytest.warns(UserWarning, match="not physical"):
        assert "lambda" in cylperm.tensor(model="paper", **OBLIQUE).names
