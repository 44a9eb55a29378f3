from typing import Any

from grid_solver import effective_conductivity

import cylperm

CASE: dict[str, Any] = {"lattice": "square", "radius": "0.3", "eps_in": 10}


def test_one_grid_has_two_digits() -> None:
    cylperm.assert_close(effective_conductivity(0.3, 10, 20), rtol=1e-2, **CASE)


def test_it_converges_at_first_order() -> None:
    rows = [{"n": n, "k_eff": effective_conductivity(0.3, 10, n)} for n in (10, 20, 40)]
    cylperm.check(rows, study="n", min_order=0.9, **CASE).assert_passed()
