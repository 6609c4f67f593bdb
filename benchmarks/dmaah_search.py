"""Repeat DMAAH's search completely, and compare each of its examples with the best image of its length and size."""

from __future__ import annotations

import csv
import json
import sys
from pathlib import Path

from sage_skewcodes import (
    SkewConstacyclicCodes,
    SkewRing,
    TruncatedRing,
    automorphisms,
    known_bounds,
    published_table,
    search_codes,
)

GREATEST_LENGTHS = {3: 12, 5: 10}

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    rows = list(csv.DictReader(Path(published_table()).read_text().splitlines()))
    for p, greatest in GREATEST_LENGTHS.items():
        ring, best, examined = TruncatedRing(p, 2), {}, 0
        searches = [
            (theta, n, width)
            for theta in automorphisms(ring)
            for n in range(1, greatest + 1)
            for width in range(2, p + 1)
        ]
        for theta, n, width in searches:
            result = search_codes(SkewConstacyclicCodes(SkewRing(ring, theta), n), gray=width, keep=1)
            result.write(folder / f"p{p}-twist{theta(ring.gen()).lift()[1]}-n{n}-l{width}.csv")
            examined += result.examined()
            for code in result.best():
                length, k, d = code.gray_image(width).parameters()
                if d > best.get((length, k), [0])[0]:
                    best[length, k] = d, f"n={n}, l={width}, u -> {theta(ring.gen())}, {code.generator_polynomials()}"
        print(f"F{p}+uF{p}: {examined} images in {len(searches)} searches")
        for length, k, d in (json.loads(row["parameters"]) for row in rows if row["ring"] == f"GF({p})[u]/(u^2)"):
            found, how = best[length, k]
            comparison = f"beaten by d = {found}: {how}" if found > d else "not beaten"
            print(f"  [{length},{k},{d}] {comparison}; {known_bounds(length, k, p)}", flush=True)
