"""Writes pixel_studies.csv: grid studies of five correct solvers for the square array.

    python3 pixel_studies.py 1 600 > pixel_studies.csv

The arguments are a seed and the number of studies.
Each solver minimises the energy by conjugate gradients, with the Laplacian as preconditioner.
"""

import sys
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Grid = NDArray[np.float64]
METHODS = ("spectral", "rotated", "harmonic", "arithmetic", "smoothed")
LADDERS = (
    (16, 32, 64, 128),
    (10, 20, 40, 80, 160),
    (11, 33, 99, 189),
    (12, 18, 27, 40, 60, 90, 135),
    (21, 45, 81, 175),
    (8, 16, 32, 64, 128),
    (18, 36, 72, 144),
    (15, 25, 49, 75, 125),
)


def disc(n: int, radius: float, centre: tuple[float, float], samples: int) -> Grid:
    """The share of each pixel's samples that lie in the disc."""
    x, y = (((np.arange(n * samples) + 0.5) / (n * samples) - c + 0.5) % 1 - 0.5 for c in centre)
    inside = x[:, None] ** 2 + y[None, :] ** 2 < radius**2
    return inside.reshape(n, samples, n, samples).mean(axis=(1, 3))


def gradient_symbols(method: str, n: int) -> NDArray[np.complex128]:
    angles = np.meshgrid(np.fft.fftfreq(n), np.fft.rfftfreq(n), indexing="ij")
    if method == "spectral":
        return np.array([1j * a * (abs(a) < 0.5) for a in angles])
    x, y = (np.exp(2j * np.pi * a) for a in angles)
    if method == "rotated":
        return np.array([(x - 1) * (y + 1), (y - 1) * (x + 1)])
    return np.array([x - 1, y - 1])


def solve(method: str, eps: Grid) -> float:
    """The effective eps_xx."""
    neighbours = np.array([np.roll(eps, -1, 0), np.roll(eps, -1, 1)])
    means: dict[str, Callable[[], Grid]] = {
        "harmonic": lambda: 2 / (1 / eps + 1 / neighbours),
        "arithmetic": lambda: (eps + neighbours) / 2,
    }
    weight = means.get(method, lambda: eps)()
    symbols = gradient_symbols(method, len(eps))
    square = (abs(symbols) ** 2).sum(axis=0)
    square[square < 1e-20] = np.inf

    def gradient_part(flux: Grid) -> Grid:
        potential = (symbols.conj() * np.fft.rfft2(flux)).sum(axis=0) / square
        return np.fft.irfft2(symbols * potential, s=eps.shape)

    field = np.array([np.ones_like(eps), np.zeros_like(eps)])
    direction = residual = -gradient_part(weight * field)
    while (size := (residual**2).mean()) > 1e-9 * eps.min():
        change = gradient_part(weight * direction)
        step = size / (direction * change).mean()
        field, residual = field + step * direction, residual - step * change
        direction = residual + (residual**2).mean() / size * direction
    return float((weight * field**2).sum(axis=0).mean())


def main(seed: int, count: int) -> None:
    draw = np.random.default_rng(seed)
    print("method,radius,eps_in,n,eps_xx")
    for index in range(count):
        method = METHODS[index % len(METHODS)]
        radius = round(draw.uniform(0.15, 0.45), 6)
        eps_in = draw.choice([0.03, 0.2, 0.6, 3, 7, 12, 25])
        centre = (0.5, 0.5) if draw.random() < 0.7 else (draw.random(), draw.random())
        for n in LADDERS[draw.integers(len(LADDERS))]:
            share = disc(n, radius, centre, 4 if method == "smoothed" else 1)
            value = solve(method, 1 + (eps_in - 1) * share)
            print(f"{method},{radius},{eps_in:g},{n},{value:.7f}")


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
