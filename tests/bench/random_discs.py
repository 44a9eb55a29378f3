"""Seeded cells of equal discs in the unit square, for the benchmark."""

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
    rows = (f"{z.real % 1:.9f},{z.imag % 1:.9f},{radius:.9f}\n" for z in centres)
    return "x,y,radius\n" + "".join(rows)
