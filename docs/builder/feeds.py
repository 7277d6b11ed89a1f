"""A picture of which line of the listing feeds which, as SVG whose boxes are links."""

import re

import pygraphviz

from hcr_maple import Worksheet

ENVELOPES = ("tym", "yp", "ym")  # those whose constants take many lines
_LIT = "opacity: 1; stroke-width: 2.5"


def picture(sheet: Worksheet) -> str:
    group = _groups(sheet)
    graph = pygraphviz.AGraph(directed=True, ranksep=0.3, nodesep=0.12, bgcolor="none", mclimit=20)
    graph.node_attr.update(shape="box", style="rounded,filled", fixedsize=True, height=0.28)
    graph.node_attr.update(fontname="monospace", fontsize=13)
    graph.edge_attr.update(arrowsize=0.55)
    for name in sheet:
        kind = {(): "number", ("x",): "envelope"}.get(tuple(sheet.variables(name)), "template")
        looks = {"class": f"{group[name]} {kind}", "width": 0.2 + 0.11 * len(name)}
        link = {"href": f"#line-{name}", "tooltip": sheet.line(name).meaning}
        graph.add_node(name, id=f"box-{name}", **link, **looks)
    for used, name in _arrows(sheet):
        within = group[used] == group[name]
        kind = f"{'within' if within else 'across'} at-{used} at-{name}"
        graph.add_edge(used, name, weight=5 if within else 1, **{"class": kind})
    for part in ("shared", *ENVELOPES):
        lines = [name for name in sheet if group[name] == part]
        graph.add_subgraph(lines, f"cluster_{part}", peripheries=0, margin=4)
    svg = graph.draw(format="svg", prog="dot").decode()
    svg = re.sub(r"<!--.*?-->|\n", "", svg[svg.index("<svg") :])
    pointed_at = ", ".join(f".feeds:has(#box-{name}:hover) .at-{name}" for name in sheet)
    return f'<div class="feeds"><style>{pointed_at} {{ {_LIT} }}</style>{svg}</div>'


def _arrows(sheet: Worksheet) -> list[tuple[str, str]]:
    """From a line to one that names it, unless a longer path leads there too."""
    feeds = {name: set(sheet.dependents(name)) for name in sheet}
    return [
        (used, name)
        for name in sheet
        for used in sheet.inputs(name)
        if feeds[used].isdisjoint(sheet.inputs(name))
    ]


def _groups(sheet: Worksheet) -> dict[str, str]:
    """The one envelope that each line serves. A line that serves none stands with its input."""
    group: dict[str, str] = {}
    for name in sheet:
        served = [line for line in (name, *sheet.dependents(name)) if line in ENVELOPES]
        if not served and sheet.inputs(name):
            group[name] = group[sheet.inputs(name)[-1]]
        else:
            group[name] = served[0] if len(served) == 1 else "shared"
    return group
