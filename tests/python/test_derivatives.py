"""Derivatives as arrays, and the example that designs a cell with them."""

import pickle
import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import cylperm

PAIR = {"x": [0, 0.45], "y": [0, 0.4], "radius": [0.3, 0.2], "eps_in": [10, "0.1+0.2i"]}


def test_an_array_of_cases_has_an_array_of_derivatives() -> None:
    fractions = np.array([0.1, 0.3, 0.5])
    cell = {"lattice": "oblique", "eps_in": 4}
    eps = cylperm.tensor(fraction=fractions, derivative="fraction", **cell)
    above = np.asarray(cylperm.tensor(fraction=fractions + 1e-5, **cell))
    below = np.asarray(cylperm.tensor(fraction=fractions - 1e-5, **cell))
    np.testing.assert_allclose(eps.derivative("fraction"), (above - below) / 2e-5, atol=1e-8)


def test_each_cylinder_has_its_own() -> None:
    eps = cylperm.tensor(lattice="square", cylinders=PAIR, derivative=["x", "eps_ex"], digits=12)
    by_x = pickle.loads(pickle.dumps(eps)).derivative("x")
    assert by_x.shape == (2, 2, 2)
    assert by_x[1, 0, 1] == eps.d_eps_xy_d_x_2 == eps.derivative("x_2")[1, 0]
    np.testing.assert_allclose(np.asarray(by_x).sum(axis=0), 0, atol=1e-15)
    assert eps.derivative("eps_ex").shape == (2, 2)


def test_what_is_missing_is_named() -> None:
    with pytest.raises(cylperm.InputError, match="there is no derivative by .*diameter"):
        cylperm.tensor(lattice="square", radius=0.3, eps_in=2, derivative="diameter")
    with pytest.raises(KeyError, match="derivative='radius'"):
        cylperm.tensor(lattice="square", radius=0.3, eps_in=2).derivative("radius")
    mixed = {**PAIR, "eps_in": ["inf", 3]}
    with pytest.warns(UserWarning, match="cylinder 1 does not exist"):
        eps = cylperm.tensor(lattice="square", cylinders=mixed, derivative="eps_in", digits=6)
    with pytest.raises(KeyError, match="eps_in_2"):
        eps.derivative("eps_in")


def test_the_example_designs_an_isotropic_cell() -> None:
    example = runpy.run_path(str(Path(__file__).parents[2] / "examples/design/isotropic_cell.py"))
    assert example["step"] > 1
    eps = np.asarray(cylperm.tensor(lattice="square", cylinders=example["cell"], digits=15))
    np.testing.assert_allclose(eps, eps[0, 0] * np.eye(2), atol=1e-10)


def slopes_by(name: str, host: float = 1) -> np.ndarray:
    """Of eps_xx, by central differences."""

    def eps_after(step: np.ndarray) -> complex:
        cell = {**PAIR, name: PAIR[name] + step}
        return complex(cylperm.tensor(lattice="square", cylinders=cell, eps_ex=host, digits=17).xx)

    return np.array([(eps_after(step) - eps_after(-step)) / 2e-6 for step in 1e-6 * np.eye(2)])


def test_a_gradient_is_one_array() -> None:
    cell = {"lattice": "square", "cylinders": PAIR, "rtol": 1e-6}
    by_radius = slopes_by("radius")
    by_centre = np.column_stack([slopes_by("x"), slopes_by("y")])
    right = {"d_eps_xx_d_radius_each": by_radius, "d_eps_xx_d_centre_each": by_centre}
    cylperm.assert_close(right, **cell)
    assert cylperm.check([right], **cell)
    assert cylperm.check({"d_eps_xx_d_radius_each": by_radius}, **cell)
    assert not cylperm.check([{"d_eps_xx_d_centre_each": by_centre.T}], **cell)
    with pytest.raises(AssertionError, match="twice"):
        cylperm.assert_close({"d_eps_xx_d_radius_each": 2 * by_radius}, **cell)
    with pytest.raises(cylperm.InputError, match="for 1 cylinder, and the cell has 2"):
        cylperm.assert_close({"d_eps_xx_d_radius_each": by_radius[:1]}, **cell)
    with pytest.raises(cylperm.InputError, match="out of order"):
        cylperm.assert_close({"d_eps_xx_d_radius_each": pd.Series(by_radius, [1, 0])}, **cell)

    for_hosts = np.array([by_radius, slopes_by("radius", 2)])
    cylperm.assert_close({"d_eps_xx_d_radius_each": for_hosts}, eps_ex=[1, 2], **cell)
    with pytest.raises(AssertionError):
        cylperm.assert_close({"d_eps_xx_d_radius_each": for_hosts.T}, eps_ex=[1, 2], **cell)
