"""Recompute DNS Table 1 as a complete census. Journals in the given folder make it resumable."""

from __future__ import annotations

import sys
import time
from pathlib import Path

from sage_skewcodes import SkewConstacyclicCodes, published_table, read_codes, search_codes

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for code in read_codes(published_table())[:8]:
        n, k, d = code.parameters()
        start = time.monotonic()
        family = SkewConstacyclicCodes(code.skew_ring(), n, dimension=k)
        result = search_codes(family, d, journal=folder / f"{n}-{k}.jsonl")
        result.write(folder / f"{n}-{k}.csv")
        seconds = time.monotonic() - start
        print(
            f"({n},{k},{d}): {result.examined()} divisors, by distance {result.distance_counts()}, {seconds:.1f} s",
            flush=True,
        )
