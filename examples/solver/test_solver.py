"""A regression test for pytest. It needs cylperm on the PATH."""

import shlex
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent


def test_solver_has_ten_digits():
    solver = shlex.join([sys.executable, str(HERE / "solver.py")])
    command = ["cylperm", "check", HERE / "cases.csv", "--rtol", "1e-10", "--run", solver]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
