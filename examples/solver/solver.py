"""A small multipole solver in doubles, with nothing but the standard library.

It reads the cases that `cylperm check --run` writes, and prints a tensor for each:

    cylperm check cases.csv --run "python3 solver.py"

It suits nearly reduced bases and gaps of a few per cent or more.
"""

import cmath
import csv
import math
import sys

ORDERS = 40


def lattice_sums(w1, w2, count):
    """s[k] is the sum of P^(-2k) over the lattice; s[1] is the dipole sum."""
    q = cmath.exp(2j * math.pi * w2 / w1)

    def eisenstein(factor, power):
        return 1 + factor * sum(n**power * q**n / (1 - q**n) for n in range(1, 40))

    area = (w1.conjugate() * w2).imag
    k = math.pi / w1
    dipole = k**2 * eisenstein(-24, 1) / 3 - k * w1.conjugate() / area
    # Weierstrass's recurrence for c[n] = (2n - 1) s[n].
    c = [0, dipole, k**4 * eisenstein(240, 3) / 15, 2 * k**6 * eisenstein(-504, 5) / 189]
    for n in range(4, count + 1):
        c.append(3 * sum(c[m] * c[n - m] for m in range(2, n - 1)) / ((2 * n + 1) * (n - 3)))
    return [value / (2 * n - 1) for n, value in enumerate(c)]


def eliminate(rows):
    """Solves the square system whose right-hand sides follow it in each row."""
    for i in range(len(rows)):
        pivot = max(range(i, len(rows)), key=lambda r: abs(rows[r][i]))
        rows[i], rows[pivot] = rows[pivot], rows[i]
        rows[i] = [entry / rows[i][i] for entry in rows[i]]
        for r, row in enumerate(rows):
            if r != i:
                rows[r] = [entry - row[i] * other for entry, other in zip(row, rows[i])]
    return [row[len(rows) :] for row in rows]


def effective_tensor(w1, w2, radius, eps_in, eps_ex):
    """Returns eps_xx, eps_xy and eps_yy."""
    alpha = 1 if cmath.isinf(eps_in) else (eps_in - eps_ex) / (eps_in + eps_ex)
    fraction = math.pi * radius**2 / (w1.conjugate() * w2).imag
    s = lattice_sums(w1 / radius, w2 / radius, 2 * ORDERS)

    # The unknowns alternate between the cosine and the sine multipole of each odd order.
    rows = []
    for n in range(ORDERS):
        w = [math.comb(2 * n + 2 * m + 1, 2 * m) * s[n + m + 1] for m in range(ORDERS)]
        rows.append([-alpha * part for z in w for part in (z.real, -z.imag)] + [n == 0, 0])
        rows.append([alpha * part for z in w for part in (z.imag, z.real)] + [0, n == 0])
    for i, row in enumerate(rows):
        row[i] += 1 - (alpha * fraction if i < 2 else 0)

    (xx, xy), (_, yy) = eliminate(rows)[:2]
    strength = 2 * fraction * alpha
    return eps_ex * (1 + strength * xx), eps_ex * strength * xy, eps_ex * (1 + strength * yy)


def serve(solve):
    """Answers the cases on standard input with solve(w1, w2, radius, eps_in, eps_ex)."""
    print("case,eps_xx,eps_xy,eps_yy")
    for row in csv.DictReader(sys.stdin):
        w1, w2, eps_in, eps_ex = (
            complex(float(row[name + "_re"]), float(row[name + "_im"]))
            for name in ("period1", "period2", "eps_in", "eps_ex")
        )
        print(row["case"], *solve(w1, w2, float(row["radius_decimal"]), eps_in, eps_ex), sep=",")


if __name__ == "__main__":
    serve(effective_tensor)
