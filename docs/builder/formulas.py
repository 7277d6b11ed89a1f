"""Formulas become MathML when the site is built: no script is needed, and bad TeX is a warning."""

import re
from html import escape, unescape
from xml.etree import ElementTree

from docutils import nodes
from math_core import LatexError, LatexToMathML
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

_CONVERTER = LatexToMathML(allow_unreliable_rendering=True, fancy_error=False)
_BREAK_AFTER = set("=<>≤≥+−")
_FIXED_SIZE = {"stretchy", "maxsize"}
_LONGEST_UNBROKEN = 12  # symbols


def mathml(node: nodes.Element, displayed: bool) -> str:
    try:
        return _CONVERTER.convert_with_local_state(node.astext(), displaystyle=displayed)
    except LatexError as error:
        logging.getLogger(__name__).warning("%s in $%s$", error, node.astext(), location=node)
        return f"<math><mtext>{escape(node.astext())}</mtext></math>"


def in_parts(formula: str) -> list[str]:
    """A long formula in parts, each ending at a sign, since browsers do not break MathML."""
    as_xml = re.sub(r"&\w+;", lambda entity: escape(unescape(entity[0])), formula)
    whole = ElementTree.fromstring(as_xml)
    if len("".join(whole.itertext())) <= _LONGEST_UNBROKEN:
        return [formula]
    row = whole[0] if len(whole) == 1 and whole[0].tag == "mrow" else whole
    if any(child.text in set("([{|") and not _FIXED_SIZE & child.attrib.keys() for child in row):
        return [formula]  # brackets that grow with what they hold must stay with it
    parts = [ElementTree.Element("math", row.attrib)]
    for child in row:
        parts[-1].append(child)
        if child.text in _BREAK_AFTER and len(parts[-1]) > 1:
            child.set("form", "infix")
            parts.append(ElementTree.Element("math", row.attrib))
    return [ElementTree.tostring(part, "unicode", method="html") for part in parts]


def _take_punctuation(app: Sphinx, tree: nodes.document, page: str) -> None:
    """A browser would break the line between a formula and its comma."""
    for formula in tree.findall(nodes.math):
        after = formula.next_node(descend=False, siblings=True)
        if isinstance(after, nodes.Text) and (marks := re.match(r"[.,;:?)]+", after)):
            formula["punctuation"] = marks[0]
            place = formula.parent.index(formula) + 1  # equal texts are many, so not `replace`
            formula.parent[place] = nodes.Text(after[marks.end() :])


def _inline(html: HTML5Translator, node: nodes.math) -> None:
    *parts, last = in_parts(mathml(node, displayed=False))
    parts.append(f'<span class="unbroken">{last}{node.get("punctuation", "")}</span>')
    html.body.append("<wbr>".join(parts))
    raise nodes.SkipNode


def _displayed(html: HTML5Translator, node: nodes.math_block) -> None:
    html.body += [html.starttag(node, "div", CLASS="math"), mathml(node, displayed=True), "</div>"]
    raise nodes.SkipNode


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_html_math_renderer("mathml", (_inline, None), (_displayed, None))
    app.connect("doctree-resolved", _take_punctuation)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
