"""Codes over chain rings: growth with the length, and a Lee distance."""

from __future__ import annotations

from sage.all import GF, Zmod, set_random_seed

from sage_skewcodes import (
    ChainRingLinearCode,
    SkewConstacyclicCodes,
    SkewCyclicCode,
    SkewRing,
    TruncatedRing,
    automorphism,
    minimum_distance,
)
from timing import agree, report, timed


def canonical_form_and_dual(length: int) -> float:
    ring = TruncatedRing(GF(3), 2)
    S = SkewRing(ring, automorphism(ring, image=-ring.gen()))
    x, u = S.gen(), ring.gen()
    divisors = x ** (length // 2) - 1, u * (x ** (length // 4) - 1)
    generators = [S([ring.random_element() for _ in range(length - g.degree())]) * g for g in divisors]
    return timed(lambda: SkewCyclicCode(length, generators).dual_code().generator_polynomials())[0]


def run() -> None:
    set_random_seed(0)
    times = map(canonical_form_and_dual, (1000, 100))
    report("generators and dual over F3+uF3, length 1000 / length 100", *times, at_most=150)
    matrix = SkewConstacyclicCodes(SkewRing(Zmod(4)), 47, dimension=24, free=True).first().generator_matrix()
    image = ChainRingLinearCode(matrix.augment(-sum(matrix.columns()))).gray_image()
    seconds, distance = timed(lambda: minimum_distance(image, 1))
    agree(distance, 18)
    report("Lee distance 18 of the lifted QR code of length 48 over Z4 / 1 s", seconds, 1)
