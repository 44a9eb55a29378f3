"""assert_close and check."""

import math
from decimal import Decimal
from pathlib import Path

import mpmath
import numpy as np
import pytest

import cylperm

CASE = {"lattice": "oblique", "fraction": "0.7", "eps_in": "10+i"}
SQUARE = {"lattice": "square", "radius": 0.3, "eps_in": 10}


def test_any_entry_beyond_the_tolerance_fails() -> None:
    truth = np.asarray(cylperm.tensor(**CASE))
    cylperm.assert_close(truth, **CASE)
    for entry in np.ndindex(2, 2):
        for spoilt_by in (1e-6, 1e-6j, math.nan, math.inf):
            mine = truth.copy()
            mine[entry] += spoilt_by
            with pytest.raises(AssertionError, match="eps_" + "".join("xy"[i] for i in entry)):
                cylperm.assert_close(mine.tolist(), rtol=1e-8, **CASE)
    cylperm.assert_close(truth + 1e-9, rtol=1e-8, **CASE)


def test_a_failure_has_the_digits_and_the_diagnosis() -> None:
    mine = np.asarray(cylperm.tensor(**CASE)).conj()
    with pytest.raises(AssertionError, match=r"(?s)1\.\d digits.*sign"):
        cylperm.assert_close(mine, rtol=1e-8, **CASE)
    with pytest.raises(AssertionError, match="single precision"):
        cylperm.assert_close(np.asarray(cylperm.tensor(**SQUARE), dtype=np.float32), **SQUARE)


def test_a_zero_or_the_host_s_value_earns_no_diagnosis() -> None:
    coated = {**SQUARE, "eps_shell": 1, "core_ratio": 0.5}
    for rows, case in (([{"eps_xy": 0.0}], CASE), ([{"eps_xx": 1.0}], coated)):
        report = cylperm.check(rows, **case)
        assert not report
        assert "reproduced by" not in str(report).replace("possibly reproduced by", "")


def test_a_number_is_held_to_the_digits_of_its_type() -> None:
    truth = cylperm.tensor(digits=50, **SQUARE).xx
    for short in (1.6, 2, np.float32(1.6), mpmath.mpf("1.6")):
        with pytest.raises(AssertionError):
            cylperm.assert_close(short, **SQUARE)
    assert not cylperm.check([{"k_eff": 1.6}], **SQUARE)
    cylperm.assert_close("1.603", **SQUARE)
    with mpmath.workdps(40):
        cylperm.assert_close(+truth.to_mpmath(), **SQUARE)
        with pytest.raises(AssertionError):
            cylperm.assert_close(truth.to_mpmath() + mpmath.mpf("1e-35"), **SQUARE)
    with pytest.raises(AssertionError):
        cylperm.assert_close(truth.re + Decimal("1e-22"), **SQUARE)


def test_sweeps_fields_and_cells() -> None:
    sweep = {**CASE, "fraction": [0.1, 0.5]}
    truth = np.asarray(cylperm.tensor(**sweep))
    cylperm.assert_close(truth, **sweep)
    cylperm.assert_close(truth[:, 0, 0], **sweep)
    with pytest.raises(AssertionError):
        cylperm.assert_close(truth[::-1], **sweep)

    solid = cylperm.tensor(**SQUARE)
    in_space = np.diag([float(solid.xx), float(solid.yy), float(solid.zz)])
    cylperm.assert_close(in_space, **SQUARE)
    with pytest.raises(AssertionError, match="eps_zy"):
        cylperm.assert_close(in_space + np.eye(3, k=-1) * [0, 1e-6, 0], **SQUARE)

    cylperm.assert_close(np.asarray(cylperm.field(at=0.4, **SQUARE)), at=0.4, **SQUARE)
    ex = np.asarray(cylperm.field(at=[0.1, 0.4], **SQUARE).Ex)
    cylperm.assert_close({"Ex": ex}, at=[0.1, 0.4], **SQUARE)
    with pytest.raises(AssertionError):
        cylperm.assert_close({"Ey": ex}, at=[0.1, 0.4], **SQUARE)

    pair = {"period1": 2, "period2": 1j, "cylinders": {"x": [0, 1], "y": [0, 0]}, "radius": 0.3}
    xx = float(cylperm.tensor(**SQUARE).xx)
    cylperm.assert_close(xx, eps_in=10, **pair)
    misspelt = {**pair, "cylinders": {"x": [0, 1], "y": [0, 0], "resistence": [0.1, 0.1]}}
    with pytest.raises(AssertionError, match="resistence"):
        cylperm.assert_close({"xx": xx}, eps_in=10, **misspelt)
    report = cylperm.check({"k_fibre": [10, 11], "k_eff": [xx, xx]}, **pair)
    assert [row["passed"] for row in report.rows] == [True, False]


@pytest.mark.parametrize(
    ("actual", "changes", "error", "cause"),
    [
        (np.eye(4), {}, cylperm.InputError, "shape"),
        ({}, {}, cylperm.InputError, "nothing to compare"),
        (np.zeros((0, 2, 2)), {"eps_in": []}, cylperm.InputError, "nothing to compare"),
        ({"eps_xw": 1.0}, {}, cylperm.InputError, "eps_xw"),
        ({"Ex": 1.0}, {}, cylperm.InputError, "at is missing"),
        (1.0, {"at": 0.1}, cylperm.InputError, "Ex, Ey"),
        (None, {}, TypeError, "NoneType"),
        (1.0, {"eps_in": -1}, cylperm.Unreachable, "accumulate"),
        (1.0, {"rtol": -1}, cylperm.InputError, "tolerance"),
    ],
)
def test_what_cannot_be_compared_never_passes(
    actual: object, changes: dict, error: type, cause: str
) -> None:
    with pytest.raises(error, match=cause):
        cylperm.assert_close(actual, **{**SQUARE, **changes})


def test_a_study_finds_the_planted_order() -> None:
    truth = float(cylperm.tensor(**SQUARE).xx)
    rows = [{"h": h, "k_eff": truth + h**2} for h in (0.1, 0.05, 0.02, 0.01)]
    report = cylperm.check(rows, study="h", min_order=1.9, **SQUARE)
    report.assert_passed()
    assert report.studies[0]["order"] == pytest.approx(2, abs=0.01)
    assert "order 2.00" in report.to_svg()
    with pytest.raises(AssertionError, match="order"):
        cylperm.check(rows, study="h", min_order=3, **SQUARE).assert_passed()


def test_the_keywords_for_studies_and_fields_reach_the_judge() -> None:
    truth = float(cylperm.tensor(**SQUARE).xx)
    rows = [{"cycle": k, "k_eff": truth + 0.1 / 2**k} for k in (1, 2, 3, 4)]
    with pytest.raises(cylperm.InputError, match='refinement="halvings"'):
        cylperm.check(rows, study="cycle", min_order=1.5, **SQUARE)
    assert not cylperm.check(rows, study="cycle", min_order=1.5, refinement="halvings", **SQUARE)

    uniform = {"lattice": "square", "radius": "0.3", "eps_in": 1}
    field = [{"x": k / 16, "y": 0.5, "u": 7 - 1.01 * k / 16} for k in range(12)]
    assert not cylperm.check(field, norm="rms", rtol=0.011, **uniform)
    report = cylperm.check(field, norm="rms", rtol=0.011, up_to_constant=True, **uniform)
    assert report
    assert "Error of u" in report.to_svg()


def test_errors_that_level_off_are_not_called_irregular() -> None:
    truth = float(cylperm.tensor(**SQUARE).xx)
    errors = zip((16, 32, 64, 128, 256), (0.0156, 0.0137, 0.0114, 0.0109, 0.0104))
    report = cylperm.check(
        [{"n": n, "k_eff": truth * (1 + e)} for n, e in errors], study="n", **SQUARE
    )
    assert not report
    assert "irregular" not in str(report)


def test_a_file_with_its_own_headings_and_a_baseline(tmp_path: Path) -> None:
    file, baseline = tmp_path / "mine.csv", tmp_path / "baseline.json"
    file.write_bytes(b"answer,Pe,caf\xe9\n1.6040,3,x\n")
    options = {"rename": {"answer": "eps_xx"}, **SQUARE}
    with pytest.warns(UserWarning, match="Pe"):
        assert cylperm.check(file, rtol=1e-2, **options)
    assert not cylperm.check(file, rtol=1e-2, strict=True, **options)

    first = cylperm.check(file, labels=["Pe"], **options)
    assert "<failure" in first.to_junit()
    baseline.write_text(first.to_json(), encoding="utf-8")
    assert cylperm.check(file, labels=["Pe"], baseline=baseline, **options)
    file.write_bytes(b"answer,Pe,caf\xe9\n1.6100,3,x\n")
    assert not cylperm.check(file, labels=["Pe"], baseline=baseline, **options)
