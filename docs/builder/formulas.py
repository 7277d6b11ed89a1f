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


def breakable(formula: str) -> str:
    """A long formula in parts, each ending at a sign, since browsers do not break MathML."""
    as_xml = re.sub(r"&\w+;", lambda entity: escape(unescape(entity[0])), formula)
    whole = ElementTree.fromstring(as_xml)
    if len("".join(whole.itertext())) <= _LONGEST_UNBROKEN:
        return formula
    row = whole[0] if len(whole) == 1 and whole[0].tag == "mrow" else whole
    if any(child.text in set("([{|") and not _FIXED_SIZE & child.attrib.keys() for child in row):
        return formula  # brackets that grow with what they hold must stay with it
    parts = [ElementTree.Element("math", row.attrib)]
    for child in row:
        parts[-1].append(child)
        if child.text in _BREAK_AFTER and len(parts[-1]) > 1:
            child.set("form", "infix")
            parts.append(ElementTree.Element("math", row.attrib))
    return "<wbr>".join(ElementTree.tostring(part, "unicode", method="html") for part in parts)


def _inline(html: HTML5Translator, node: nodes.math) -> None:
    html.body.append(breakable(mathml(node, displayed=False)))
    raise nodes.SkipNode


def _displayed(html: HTML5Translator, node: nodes.math_block) -> None:
    html.body += [html.starttag(node, "div", CLASS="math"), mathml(node, displayed=True), "</div>"]
    raise nodes.SkipNode


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_html_math_renderer("mathml", (_inline, None), (_displayed, None))
    return {"parallel_read_safe": True, "parallel_write_safe": True}
