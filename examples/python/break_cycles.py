#!/usr/bin/env python3
"""Finds the fewest edges of a DOT graph whose removal breaks all its cycles. It needs pydot.

usage: break_cycles.py GRAPH.dot"""

import re
import sys
from typing import Any, Iterator

import pydot

import potools


def nodes_at(end: Any) -> set[str]:
    """An end of an edge is a node, which may have quotes and a port, or a subgraph."""
    if isinstance(end, str):
        quoted = re.match(r'"((?:\\.|[^"\\])*)"', end, re.DOTALL)
        return {quoted[1].replace('\\"', '"') if quoted else end.partition(":")[0]}
    group = pydot.Subgraph(obj_dict=dict(end))
    ends = [node.get_name() for node in group.get_nodes()]
    ends += [each.obj_dict for each in group.get_subgraphs()]
    ends += [each for edge in group.get_edges() for each in (edge.get_source(), edge.get_destination())]
    return set().union(*(nodes_at(each) for each in ends if each not in ("node", "edge", "graph")))


def edges_of(graph: Any) -> Iterator[tuple[str, str]]:
    for edge in graph.get_edges():
        for tail in sorted(nodes_at(edge.get_source())):
            for head in sorted(nodes_at(edge.get_destination())):
                yield tail, head
    for subgraph in graph.get_subgraphs():
        yield from edges_of(subgraph)


def main(path: str) -> int:
    graphs = pydot.graph_from_dot_file(path, encoding="utf-8")
    if not graphs or graphs[0].get_type() != "digraph":
        sys.exit(f"{path} does not hold a directed graph")
    # A graph has no cycle exactly if its nodes can be ranked so that every edge goes upwards.
    upwards = [(tail, head, potools.Int(tail) < potools.Int(head)) for tail, head in edges_of(graphs[0])]
    solver = potools.Solver()
    for _, _, formula in upwards:
        solver.wish(formula)
    outcome = solver.check(timeout=60)
    removed = [f"{tail} -> {head}" for tail, head, formula in upwards if not outcome[formula]]
    proviso = "" if outcome.optimal else ", or perhaps fewer"
    print(f"Remove {len(removed)} of {len(upwards)} edges{proviso}", *removed, sep="\n  ")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
