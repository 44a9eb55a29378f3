"""Times cylperm beside its rivals, checks that the answers agree, and prints a Markdown table."""

import argparse
import csv
import decimal
import io
import math
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Callable

from random_discs import equilibrium_discs, random_discs

Numbers = list[tuple[Decimal, Decimal]]

GEOMETRY = ["--tau", "0.3+1.1i", "--radius", "0.4"]
RIVALS = ["Arb", "PARI", "doubles"]
ENTRIES = ["eps_xx", "eps_xy", "eps_yy"]
# The seconds that another build gets for one run.
PATIENCE = 120
# Helsing's value, as quoted in the repository ahbarnett/BIE2D; about 12 digits hold.
HELSING = Decimal("243.00597813292")


@dataclass
class Program:
    command: list[str]
    stdin: str
    read: Callable[[str], Numbers]


@dataclass
class Measurement:
    seconds: float
    mebibytes: float
    output: str


@dataclass
class Work:
    name: str
    digits: int
    product: Program
    rivals: dict[str, Program] = field(default_factory=dict)
    published: Numbers = field(default_factory=list)
    # A rival in doubles cannot give all the digits.
    rival_digits: int | None = None


def measure(program: Program, seconds: float = 2) -> Measurement:
    """The whole process: the median of as many runs as fit into that time, at most 41."""
    with tempfile.TemporaryDirectory() as folder:
        source, result, memory = (Path(folder, name) for name in ("in", "out", "memory"))
        source.write_text(program.stdin)

        def run(command: list[str]) -> float:
            with source.open() as stdin, result.open("w") as stdout:
                start = time.perf_counter()
                subprocess.run(command, stdin=stdin, stdout=stdout, check=True)
                return time.perf_counter() - start

        # Through time(1), as a child of this process would count our memory as its own.
        first = run(["/usr/bin/time", "-f", "%M", "-o", str(memory), *program.command])
        times = [run(program.command) for _ in range(min(41, int(seconds / first)))] or [first]
        peak = int(memory.read_text()) / 1024
        return Measurement(statistics.median(times), peak, result.read_text())


def read_pairs(text: str) -> Numbers:
    return [(Decimal(real), Decimal(imag)) for real, imag in map(str.split, text.splitlines())]


def read_tensors(text: str) -> Numbers:
    rows = csv.DictReader(io.StringIO(text))
    return [(Decimal(row[f"{e}_re"]), Decimal(row[f"{e}_im"])) for row in rows for e in ENTRIES]


def read_sums(text: str) -> Numbers:
    rows = (line.split(",") for line in text.splitlines())
    return [(Decimal(real), Decimal(imag)) for name, real, imag, _ in rows if name.startswith("S")]


def read_nothing(_: str) -> Numbers:
    return []


def require_agreement(label: str, ours: Numbers, theirs: Numbers, digits: int) -> None:
    scale = max(abs(part) for number in ours for part in number)
    miss = max(abs(a - b) for x, y in zip(ours, theirs, strict=True) for a, b in zip(x, y))
    if miss > scale.scaleb(-digits):
        sys.exit(f"{label} differs by {miss:.1e}")


class Catalogue:
    def __init__(self, build: Path):
        self.tool = str(build / "cylperm")
        self.arb = str(build / "arb_rival")
        self.dense = str(build / "dense_rival")

    def product(self, arguments: list[str], digits: int, read, stdin: str = "") -> Program:
        options = ["--digits", str(digits), "--format", "csv"]
        return Program([self.tool, *arguments, *options], stdin, read)

    @staticmethod
    def pari(call: str) -> Program:
        script = str(Path(__file__).with_name("pari_rival.gp"))
        return Program(["gp", "-q", "-f", "-s", "1G", script], call + "\n", read_pairs)

    @staticmethod
    def truncation(digits: int) -> int:
        """The error falls like rho^(4N), and rho is 1/2 for the radius 0.4."""
        return math.ceil(digits / (4 * math.log10(2)))

    def arb_tensors(self, digits: int, materials: str) -> Program:
        arguments = ["tensor", str(digits), str(self.truncation(digits))]
        return Program([self.arb, *arguments], materials, read_pairs)

    def tensor(self, digits: int, rivals: bool) -> Work:
        arguments = ["tensor", *GEOMETRY, "--eps-in", "30-0.3i", "--eps-ex", "1-5i"]
        work = Work("tensor", digits, self.product(arguments, digits, read_tensors))
        if rivals:
            call = f"tensor({digits}, {self.truncation(digits)}, 30-3/10*I, 1-5*I)"
            work.rivals = {"Arb": self.arb_tensors(digits, "30 -0.3 1 -5"), "PARI": self.pari(call)}
        return work

    def sums(self, digits: int, max_k: int, rivals: bool) -> Work:
        arguments = ["sums", *GEOMETRY[:2], "--max-k", str(max_k)]
        last = str(max_k).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
        work = Work(f"S₂…S{last}", digits, self.product(arguments, digits, read_sums))
        if rivals:
            arb = Program([self.arb, "sums", str(digits), str(max_k)], "", read_pairs)
            work.rivals = {"Arb": arb}
            if digits <= 10_000:  # Beyond, PARI's Eisenstein series take minutes.
                work.rivals["PARI"] = self.pari(f"sums({digits}, {max_k})")
        return work

    def sweep(self, rows: int, rivals: bool) -> Work:
        draw = random.Random(1).uniform
        pairs = [(f"{draw(-20, 100):.4f}", f"{draw(-10, -0.1):.4f}") for _ in range(rows)]
        cases = "eps_in,eps_ex\n" + "".join(f"{real}{imag}i,1-5i\n" for real, imag in pairs)
        product = self.product(["sweep", *GEOMETRY, "--cases", "-"], 30, read_tensors, cases)
        work = Work(f"sweep of {rows:,} materials", 30, product)
        if rivals:
            materials = "".join(f"{real} {imag} 1 -5\n" for real, imag in pairs)
            work.rivals = {"Arb": self.arb_tensors(30, materials)}
        return work

    def near_touching(self, lattice: str, eps_in: str, digits: int, c: int = 1000) -> Work:
        size = ["--radius", f"sqrt(1-1/{c}^2)/2"]
        arguments = ["tensor", "--lattice", lattice, *size, "--eps-in", eps_in]
        gap = f"{1 / (2 * c * c):.1e}".replace(".0e", "e").replace("e-0", "e-")
        work = Work(f"gap {gap}, {lattice}, {eps_in}", digits,
                    self.product(arguments, digits, read_tensors))
        if (lattice, eps_in, c) == ("square", "1000", 1000):
            work.published = [(value, Decimal(0)) for value in (HELSING, Decimal(0), HELSING)]
        return work

    def command(self, name: str, line: str, digits: int) -> Work:
        return Work(name, digits, self.product(line.split(), digits, read_nothing))

    def cell(self, name: str, discs: str, materials: list[str], digits: int, orders: int) -> Work:
        """Without orders, the dense rival is left out."""
        options = [f"--{option}={value}"
                   for option, value in zip(("eps-in", "eps-shell", "core-ratio"), materials)]
        arguments = ["tensor", "--lattice", "square", "--cylinders", "-", *options]
        work = Work(name, digits, self.product(arguments, digits, read_tensors, discs))
        if orders:
            work.rivals = {"doubles": Program([self.dense, str(orders), *materials], discs, read_pairs)}
            work.rival_digits = min(digits - 1, 12)
        return work

    def cells(self) -> list[Work]:
        one = "x,y,radius\n0,0,0.4\n"
        return [
            *(self.cell(f"one {name} disc", one, materials, digits, 24 if digits == 30 else 0)
              for digits in (30, 300)
              for name, materials in (("solid", ["10"]), ("coated", ["2", "10", "0.5"]))),
            *(self.cell(f"{count:,} discs", random_discs(count, 0.5, 0.1), ["10"], digits, orders)
              for count, digits, orders in ((16, 30, 42), (100, 12, 36), (400, 12, 0), (1000, 12, 0))),
        ]

    def coated_sweep(self, rows: int) -> Work:
        work = self.sweep(rows, rivals=False)
        work.name = f"sweep of {rows:,} coated materials"
        work.product.command += ["--eps-shell", "3", "--core-ratio", "0.8"]
        return work

    def fibres(self, count: int, fraction: float, eps_in: str, digits: int) -> Work:
        name = f"{count:,} fibres at f = {fraction}, {eps_in}"
        return self.cell(name, equilibrium_discs(count, fraction), [eps_in], digits, 0)

    def close_pair(self, gap: str, what: str) -> Work:
        """Perfect conductors, or well conducting shells, of the radii 0.2 and 0.15."""
        discs = f"x,y,radius\n0,0,0.2\n0.35+{gap},0,0.15\n"
        materials = ["2", "1e8", "0.5"] if what == "coated" else ["inf"]
        work = self.cell(f"pair {gap} apart, {what}", discs, materials, 12, 0)
        if what == "field":
            arguments = ["field", *work.product.command[2:-4], "--at", f"0.2+{gap}/2"]
            work.product, work.digits = self.product(arguments, 8, read_nothing, discs), 8
        return work

    def close_pairs(self) -> list[Work]:
        return [
            self.fibres(25, 0.6, "1000", 8),
            self.fibres(100, 0.6, "1000", 8),
            self.fibres(100, 0.6, "10", 30),
            self.fibres(100, 0.6, "-15+0.5i", 6),
            *(self.fibres(count, 0.5, "10", 8) for count in (62, 125, 250, 500, 1000)),
            *(self.close_pair(gap, what) for what in ("tensor", "coated", "field")
              for gap in ("1e-3", "1e-5", "1e-7", "1e-10", "1e-14")),
            self.command("field in a gap of 2e-8, square, inf",
                         "field --lattice square --radius 0.5-1e-8 --eps-in inf --at 0.5", 8),
            self.command("gap 1e-8, square, coated",
                         "tensor --lattice square --radius 0.5-5e-9 --eps-in 2 --eps-shell 1e4 "
                         "--core-ratio 0.5", 12),
        ]

    def derivatives(self) -> list[Work]:
        """Each tensor, and then the same with all its derivatives."""
        names = ["radius", "fraction", "eps_in", "eps_ex", "resistance", "conductance", "x", "y"]
        rows = []
        for make in (
            lambda: self.tensor(30, rivals=False),
            lambda: self.tensor(300, rivals=False),
            lambda: self.near_touching("square", "1000", 15),
            lambda: self.cell("16 discs", random_discs(16, 0.5, 0.1), ["10"], 30, 0),
            lambda: self.fibres(25, 0.6, "1000", 8),
            lambda: self.fibres(100, 0.6, "10", 8),
        ):
            plain, derived = make(), make()
            plain.name += ", no derivatives"
            derived.name += ", all derivatives"
            derived.product.command += [f"--derivative={name}" for name in names]
            rows += [plain, derived]
        return rows

    def all_work(self) -> list[Work]:
        return [
            *(self.tensor(digits, rivals=True) for digits in (30, 100, 300)),
            *(self.tensor(digits, rivals=False) for digits in (1000, 3000)),
            self.sums(1000, 2000, rivals=True),
            self.sums(1000, 20_000, rivals=False),
            self.sums(10_000, 2000, rivals=False),
            self.sums(100_000, 10, rivals=True),
            self.sums(1_000_000, 10, rivals=False),
            self.sweep(10_000, rivals=True),
            self.sweep(100_000, rivals=False),
            self.sweep(2_000, rivals=False),
            self.coated_sweep(2_000),
            self.near_touching("square", "1000", 15),
            self.near_touching("square", "1000", 50),
            self.near_touching("triangular", "1000", 15),
            self.near_touching("oblique", "1000-300i", 15),
            self.near_touching("square", "-10+i", 15),
            self.near_touching("square", "1e8", 12, c=3000),
            self.near_touching("square", "1e4", 12, c=10_000),
            self.near_touching("oblique", "1e4", 12, c=10_000),
            self.command("radius 0.4999, square, -3",
                         "tensor --lattice square --radius 0.4999 --eps-in -3", 15),
            self.command("ten resonances at f = 0.78",
                         "resonances --lattice square --fraction 0.78 --count 10", 15),
            self.command("field on 200 × 200 points",
                         "field --lattice square --radius 0.4 --eps-in 100 --grid 200", 12),
            *self.cells(),
            *self.close_pairs(),
            *self.derivatives(),
        ]


def compare_with(other: Path, work: Work, ours: Measurement) -> str:
    program = Program([str(other), *work.product.command[1:]], work.product.stdin, read_nothing)
    if ours.seconds > 0.1:
        program.command[:0] = ["timeout", str(PATIENCE)]
    try:
        theirs = measure(program)
    except subprocess.CalledProcessError as failure:
        return f"over {PATIENCE} s" if failure.returncode == 124 else "refused"
    ratio = theirs.seconds / ours.seconds
    return f"{theirs.seconds:.3g} s ({ratio:.1f}×), {theirs.mebibytes:.0f} MiB"


def row_for(work: Work, against: Path | None) -> str:
    ours = measure(work.product)
    numbers = work.product.read(ours.output)
    if work.published:
        require_agreement(f"{work.name}: the published value", numbers, work.published, 12)
    cells = [work.name, f"{work.digits:,}", f"{ours.seconds:.3g} s", f"{ours.mebibytes:.0f} MiB"]
    for name in RIVALS:
        if name not in work.rivals:
            cells.append("")
            continue
        theirs = measure(work.rivals[name])
        # The rivals' truncation is a forecast, and may fall a digit or two short.
        answers = work.rivals[name].read(theirs.output)
        require_agreement(f"{work.name}: {name}", numbers, answers,
                          work.rival_digits or work.digits - 2)
        cells.append(f"{theirs.seconds:.3g} s ({theirs.seconds / ours.seconds:.1f}×)")
    if against:
        cells.append(compare_with(against, work, ours))
    return "| " + " | ".join(cells) + " |"


def print_derivative_costs(catalogue: Catalogue, pairs: int) -> None:
    """The two are run by turns, so that a change in the machine's speed meets both."""
    print("| work | digits | the tensor | with all derivatives | ratio | its quartiles |")
    print("|---|--:|--:|--:|--:|--:|")
    works = catalogue.derivatives()
    for plain, derived in zip(works[::2], works[1::2]):
        times = [
            (measure(plain.product, 0.1).seconds, measure(derived.product, 0.1).seconds)
            for _ in range(pairs)
        ]
        alone, together = (statistics.median(each) for each in zip(*times))
        low, ratio, high = statistics.quantiles(second / first for first, second in times)
        print(
            f"| {plain.name.rpartition(',')[0]} | {plain.digits} | {alone:.3g} s "
            f"| {together:.3g} s | {ratio:.2f} | {low:.2f} to {high:.2f} |",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder with cylperm and its rivals")
    parser.add_argument("--against", type=Path, help="another build of cylperm to time")
    parser.add_argument("--only", default="", help="a pattern for the work and its digits")
    parser.add_argument("--pairs", type=int, help="only the derivatives' cost, from so many pairs")
    arguments = parser.parse_args()
    if arguments.pairs:
        print_derivative_costs(Catalogue(arguments.build), arguments.pairs)
        return
    decimal.getcontext().Emin = decimal.MIN_EMIN

    others = RIVALS + ["other build"] * bool(arguments.against)
    print(f"{os.cpu_count()} cores\n\n| work | digits | cylperm | memory | {' | '.join(others)} |")
    print("|---|--:|--:|--:|" + "--:|" * len(others))
    for work in Catalogue(arguments.build).all_work():
        if re.search(arguments.only, f"{work.name} {work.digits}"):
            print(row_for(work, arguments.against), flush=True)


if __name__ == "__main__":
    main()
