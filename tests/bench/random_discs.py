"""Seeded cells of equal discs in the unit square, for the benchmark."""

import functools
import math
import random
from collections import defaultdict
from collections.abc import Iterator


def nearest_image(offset: complex) -> complex:
    return complex(offset.real - round(offset.real), offset.imag - round(offset.imag))


def near_pairs(centres: list[complex], reach: float) -> Iterator[tuple[int, int]]:
    """All pairs within `reach` of each other, and some more."""
    side = int(1 / reach)
    boxes = defaultdict(list)
    for j, centre in enumerate(centres):
        x, y = math.floor(centre.real * side), math.floor(centre.imag * side)
        around = {((x + dx) % side, (y + dy) % side) for dx in (-1, 0, 1) for dy in (-1, 0, 1)}
        yield from ((j, k) for box in sorted(around) for k in boxes[box])
        boxes[x % side, y % side].append(j)


def table_of(centres: list[complex], radius: float) -> str:
    rows = (f"{z.real % 1:.9f},{z.imag % 1:.9f},{radius:.9f}\n" for z in centres)
    return "x,y,radius\n" + "".join(rows)


def random_discs(count: int, fraction: float, least_gap: float) -> str:
    """A table of cylinders. Overlaps are pushed apart, so many gaps are `least_gap` radii."""
    radius = math.sqrt(fraction / math.pi / count)
    distance = (2 + least_gap) * radius
    draw = random.Random(1).random
    centres = [complex(draw(), draw()) for _ in range(count)]
    settled = False
    while not settled:
        settled = True
        for j, k in list(near_pairs(centres, distance)):
            offset = nearest_image(centres[j] - centres[k])
            if abs(offset) < distance:
                push = offset / abs(offset) * (1.0005 * distance - abs(offset)) / 2
                centres[j] += push
                centres[k] -= push
                settled = False
    return table_of(centres, radius)


@functools.cache
def equilibrium_discs(count: int, fraction: float, sweeps: int = 150) -> str:
    """The same after random moves that only refuse overlaps, so that some gaps are very narrow."""
    radius = math.sqrt(fraction / math.pi / count)
    side = math.ceil(math.sqrt(count))
    generator = random.Random(count)
    places = generator.sample(range(side * side), count)
    centres = [complex(place % side, place // side) / side for place in places]
    longest = radius / 3
    for _ in range(sweeps):
        neighbours = defaultdict(list)
        for j, k in near_pairs(centres, 2 * radius + 3 * longest):
            neighbours[j].append(k)
            neighbours[k].append(j)
        for j in range(count):
            step = complex(generator.uniform(-1, 1), generator.uniform(-1, 1)) * longest
            distances = (abs(nearest_image(centres[j] + step - centres[k])) for k in neighbours[j])
            if min(distances, default=1) > 2 * radius + 1e-8:
                centres[j] += step
    return table_of(centres, radius)
