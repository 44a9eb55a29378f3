"""A small finite-difference solver for the square array, to try convergence studies on.

    python3 grid_solver.py RADIUS CONDUCTIVITY N

It solves a quarter of the unit cell on N by N squares, and prints the effective conductivity.
"""

import math
import sys

Link = tuple[int, int, float]


def conductance(radius: float, inside: float, along: float, across: float, step: float) -> float:
    """Of the square between two nodes: thin slices side by side, each two materials in series."""
    slices = 64
    total = 0.0
    for index in range(slices):
        offset = across + step * ((index + 0.5) / slices - 0.5)
        reach = math.sqrt(max(radius**2 - offset**2, 0.0))
        share = min(max((reach - along) / step, 0.0), 1.0)
        total += 1 / (share / inside + 1 - share)
    return total / slices


def links_of(radius: float, inside: float, n: int) -> list[Link]:
    """Each joins two nodes. Node i + (n + 1) j stands at (i, j) / 2n."""
    step = 0.5 / n
    links = []
    for across in range(n + 1):
        for along in range(n):
            value = conductance(radius, inside, along * step, across * step, step)
            # Half of a square on a mirror line lies outside the quarter.
            value *= 0.5 if across in (0, n) else 1.0
            links.append((along + (n + 1) * across, along + 1 + (n + 1) * across, value))
            links.append((across + (n + 1) * along, across + (n + 1) * (along + 1), value))
    return links


def outflow(links: list[Link], potential: list[float], n: int) -> list[float]:
    """From each node; zero on the left and right edges, where the potential is fixed."""
    flow = [0.0] * len(potential)
    for first, second, value in links:
        current = value * (potential[first] - potential[second])
        flow[first] += current
        flow[second] -= current
    flow[:: n + 1] = flow[n :: n + 1] = [0.0] * (n + 1)
    return flow


def dot(a: list[float], b: list[float]) -> float:
    return sum(x * y for x, y in zip(a, b))


def effective_conductivity(radius: float, inside: float, n: int) -> float:
    """By conjugate gradients. With a drop of 1 across the quarter, it equals the energy."""
    links = links_of(radius, inside, n)
    potential = [node % (n + 1) / n for node in range((n + 1) ** 2)]
    residual = [-flow for flow in outflow(links, potential, n)]
    direction = residual
    while (size := dot(residual, residual)) > 1e-14:
        change = outflow(links, direction, n)
        length = size / dot(direction, change)
        potential = [u + length * d for u, d in zip(potential, direction)]
        residual = [r - length * c for r, c in zip(residual, change)]
        ratio = dot(residual, residual) / size
        direction = [r + ratio * d for r, d in zip(residual, direction)]
    return sum(value * (potential[a] - potential[b]) ** 2 for a, b, value in links)


if __name__ == "__main__":
    result = effective_conductivity(float(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3]))
    print(f"k_eff = {result:.10f}")
