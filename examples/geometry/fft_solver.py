"""An FFT solver for a two-phase image of the unit square, as `cylperm geometry` writes it.

    python3 fft_solver.py IMAGE.npy CONDUCTIVITY [field]

It prints the effective tensor, or else the field at each pixel's centre under a mean field along x.
The method is Fourier collocation, solved by conjugate gradients.
"""

import sys

import numpy as np
from numpy.typing import NDArray

Grid = NDArray[np.float64]


def wave_vectors(n: int) -> Grid:
    """The highest frequency of an even grid has no sign, so it is left out."""
    frequencies = np.fft.fftfreq(n, 1 / n)
    frequencies[2 * abs(frequencies) == n] = 0
    return 2 * np.pi * np.array(np.meshgrid(frequencies, frequencies, indexing="ij"))


def potential_of(field: Grid) -> Grid:
    """The periodic u for which -grad u is nearest to the field."""
    k = wave_vectors(field.shape[1])
    square = (k**2).sum(axis=0)
    square[square == 0] = np.inf
    return np.fft.ifft2(1j * (k * np.fft.fft2(field)).sum(axis=0) / square).real


def gradient_part(field: Grid) -> Grid:
    k = wave_vectors(field.shape[1])
    return np.fft.ifft2(-1j * k * np.fft.fft2(potential_of(field))).real


def solve(eps: Grid, axis: int) -> Grid:
    """E under a unit mean field along this axis: its flux has no gradient part."""
    field = np.zeros((2, *eps.shape))
    field[axis] = 1
    direction = residual = -gradient_part(eps * field)
    while (size := (residual**2).mean()) > 1e-16:
        change = gradient_part(eps * direction)
        step = size / (direction * change).mean()
        field, residual = field + step * direction, residual - step * change
        direction = residual + (residual**2).mean() / size * direction
    return field


def print_tensor(eps: Grid) -> None:
    for axis in (0, 1):
        print(*(eps * solve(eps, axis)).mean(axis=(1, 2)))


def print_field(eps: Grid) -> None:
    field = solve(eps, 0)
    x, y = (np.indices(eps.shape) + 0.5) / len(eps)
    columns = [x, y, potential_of(field) - x, *field]
    table = np.column_stack([column.ravel() for column in columns])
    np.savetxt(sys.stdout, table, "%.8g", header="x y u Ex Ey")


if __name__ == "__main__":
    image = np.where(np.load(sys.argv[1]) > 0, float(sys.argv[2]), 1.0)
    (print_field if sys.argv[3:] == ["field"] else print_tensor)(image)
