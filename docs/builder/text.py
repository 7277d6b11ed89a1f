"""Last touches to a page's text, which its Markdown source should not have to carry."""

import re

from docutils import nodes
from sphinx.application import Sphinx

# The spaces at which a line should not end.
_TIED = re.compile(
    r" (?=[✓∎<>≤≥=])|(?<=[<>≤≥=]) |(?:(?<=Table)|(?<=Lemma)|(?<=Section)|(?<=Proposition)) (?=\d)"
)
_LONGEST_UNBROKEN = 16  # characters of code


def _finish(app: Sphinx, tree: nodes.document, page: str) -> None:
    for code in tree.findall(nodes.literal):
        if len(code.astext()) <= _LONGEST_UNBROKEN:
            code["classes"].append("unbroken")
    for paragraph in tree.findall(lambda node: isinstance(node, nodes.paragraph | nodes.title)):
        for place, part in enumerate(paragraph):
            if isinstance(part, nodes.Text):
                text = re.sub(r"^ -- $", ": ", part)  # between a parameter and its meaning
                paragraph[place] = nodes.Text(_TIED.sub("\N{NO-BREAK SPACE}", text))


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-resolved", _finish)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
