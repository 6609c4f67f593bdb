"""What a search has found. The order in which chunks are added does not matter."""

from __future__ import annotations

from collections import Counter
from typing import Any


class Tally:
    """
    Counts by ``(size, distance)``, and the first ``keep`` codes of the best distance for each size.

    A size is the logarithm of the number of words to the base q. A code is a list of generators as
    symbols, and its rank is its chunk and its place there.
    """

    def __init__(self, keep: int) -> None:
        self.keep, self.examined = keep, 0
        self.counts: Counter = Counter()
        self.best: dict[int, list[tuple[int, int, int, list]]] = {}

    def offer(self, size: int, distance: int, chunk: int, place: int, code: list) -> None:
        entries = sorted([*self.best.get(size, []), (-distance, chunk, place, code)])
        self.best[size] = [entry for entry in entries if entry[0] == entries[0][0]][: self.keep]

    def add(self, record: dict) -> None:
        self.examined += record["examined"]
        for size, distance, count in record["counts"]:
            self.counts[size, distance] += count
        for size, distance, place, code in record["best"]:
            self.offer(size, distance, record["chunk"], place, code)

    def record(self, chunk: int, examined: int, counts: dict, best: list[tuple[int, int, Any]]) -> dict:
        """Return a chunk's result for ``add``, less the codes that cannot be among the best any more."""

        def matters(size: int, distance: int) -> bool:
            entries = self.best.get(size)
            return not entries or (-distance, chunk) < (
                entries[-1][0],
                entries[-1][1] if len(entries) == self.keep else chunk + 1,
            )

        kept = [
            [size, distance, place, code]
            for place, (size, distance, code) in enumerate(best)
            if matters(size, distance)
        ]
        return {
            "chunk": chunk,
            "examined": examined,
            "counts": [[*key, count] for key, count in sorted(counts.items())],
            "best": kept,
        }

    def as_record(self) -> dict:
        """Return all that was found as one chunk."""
        best = [(size, -entry[0], entry[3]) for size, entries in sorted(self.best.items()) for entry in entries]
        return Tally(self.keep).record(0, self.examined, self.counts, best)
