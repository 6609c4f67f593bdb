"""Repeat DMAAH's search completely, and list the images that beat each of its examples."""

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
            lower, upper, source = known_bounds(length, k, p)
            print(f"  [{length},{k},{d}]; {lower} to {upper} by {source}", flush=True)
            for (other_length, other_k), (found, how) in sorted(best.items()):
                if (
                    other_length <= length
                    and other_k >= k
                    and found >= d
                    and (other_length, other_k, found) != (length, k, d)
                ):
                    print(f"    beaten by [{other_length},{other_k},{found}]: {how}")
