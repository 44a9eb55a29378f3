"""Threads, signals, and life without NumPy."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import cylperm

# The timer's thread can send its signal only if the GIL is free, and the work would take hours.
INTERRUPTED = """
import os, signal, threading, cylperm
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    cylperm.{}
except KeyboardInterrupt:
    print("stopped, and then", float(cylperm.tensor(lattice="square", fraction=0, eps_in=2).xx))
"""


def output_of(program: str) -> str:
    command = [sys.executable, "-c", program]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, timeout=300).stdout


@pytest.mark.parametrize(
    "call",
    [
        "tensor(tau=[0.3 + 1.1j + k / 1e3 for k in range(999)], radius=0.4, eps_in=9, digits=2000)",
        "sums(tau=[0.3 + 1.1j] * 999, max_k=2000, digits=10000)",
        "assert_close([1.0] * 999, tau=1j, radius=[0.4999995 - k / 1e10 for k in range(999)],"
        " eps_in=-10 + 1j)",
    ],
)
def test_ctrl_c_stops_long_work(call: str) -> None:
    assert output_of(INTERRUPTED.format(call)) == "stopped, and then 1.0\n"


def test_the_interpreter_ends_cleanly_with_a_daemon_at_work() -> None:
    program = """
import atexit, threading, time
case = dict(tau=[0.3 + 1.1j + k / 1e3 for k in range(999)], radius=0.4)
atexit.register(lambda: print(float(cylperm.tensor(lattice="square", fraction=0, eps_in=2).xx)))
import cylperm
def work(digits):
    while True:
        cylperm.tensor(eps_in=9, digits=digits, **case)
for digits in (5, 1000):
    threading.Thread(target=work, args=(digits,), daemon=True).start()
time.sleep(0.5)
"""
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=300)
    assert (run.returncode, run.stdout, run.stderr) == (0, b"1.0\n", b"")


def test_threads_keep_their_own_precision() -> None:
    def s2(digits: int) -> str:
        return cylperm.sums(tau=0.3 + 1.1j, digits=digits).S2.text

    wanted = [10, 300, 40, 1000] * 4
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(s2, wanted)) == [s2(digits) for digits in wanted]


def test_numpy_is_needed_only_for_its_own_arrays() -> None:
    program = """
import sys
sys.modules["numpy"] = None
import cylperm
case = dict(lattice="square", fraction=[0, 0.5], eps_in=2)
eps = cylperm.tensor(**case)
cylperm.assert_close([[[float(v) for v in row] for row in each] for each in eps], **case)
del sys.modules["numpy"]
import pytest
assert "numpy" not in sys.modules
assert 1.501 == pytest.approx(eps.zz[1], rel=1e-3) != 1.502
print(float(eps.zz[1]))
"""
    assert output_of(program) == "1.5\n"
