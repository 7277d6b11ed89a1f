"""What a Markdown source leaves to the site, so that it stays plain in the repository.

A comment such as `<!-- generated: command run -->` is replaced by what its writer returns, and the
lists of links on the front page become the site's navigation.
"""

import base64
import posixpath
import re
from pathlib import Path

import jupytext
from nbformat import NotebookNode
from sphinx.application import Sphinx

from builder import commands, interface, table_5
from hcr_maple.sliders import view

_COLUMNS = 92  # of a block of code, on a desktop


def sliders(b: str, t: str) -> str:
    """The notebook's picture as a still, since its sliders need a running Python."""
    picture, _ = view(b, t)
    address = f"data:image/png;base64,{base64.b64encode(picture).decode()}"
    return f"![What the notebook draws at b = {b}, t = {t}]({address})"


WRITERS = {
    "command": commands.section,
    "module": interface.section,
    "sliders": sliders,
    "table-5": table_5.page,
}


def walk_through(script: str) -> NotebookNode:
    """A script as a notebook. Its language is named, for a build that does not run it."""
    notebook = jupytext.reads(script, fmt="py:percent")
    notebook.metadata["language_info"] = {"name": "python"}
    return notebook


def navigation(front_page: str) -> str:
    """A table of contents for each section, of the pages with which its list items begin."""
    tables = []
    for heading, section in re.findall(r"^## (.*)\n((?:(?!## ).*\n)*)", front_page, re.M):
        links = re.findall(r"^- \[(.*?)\]\((.*?)\.\w+\)", section, re.M)
        entries = "".join(f"{title} <{page}>\n" for title, page in links)
        tables.append(f"\n```{{toctree}}\n:hidden:\n:caption: {heading}\n\n{entries}```\n")
    return "".join(tables)


def _folded(command: re.Match[str]) -> str:
    """A long command, continued on further lines before an option."""
    first, *options = re.split(r" (?=--[a-z])", command[0])
    lines = [first]
    for option in options:
        if len(lines[-1]) + len(option) < _COLUMNS:
            lines[-1] += f" {option}"
        else:
            lines.append(f"    {option}")
    return " \\\n".join(lines)


def _complete(app: Sphinx, page: str, source: list[str]) -> None:
    def generated(comment: re.Match[str]) -> str:
        writer, *arguments = comment[1].split()
        return WRITERS[writer](*arguments)

    def link(match: re.Match[str]) -> str:
        """A file that is no page is offered for download, and a folder leads to its first page."""
        target = posixpath.normpath(posixpath.join(posixpath.dirname(page), match[1]))
        if posixpath.splitext(target)[0] in app.env.found_docs:
            return match[0]
        if Path(app.srcdir, target).is_file():
            return f"](path:{match[1]})"
        front_page = app.env.doc2path(app.config.root_doc).read_text(encoding="utf-8")
        inside = re.search(rf"\]\(\.\./({re.escape(target)}/.*?)\)", front_page)
        return f"](/{inside[1]})" if inside else match[0]

    text = re.sub(r"^<!-- generated: (.*) -->$", generated, source[0], flags=re.M)
    text = re.sub(r"\]\(([\w./-]+(?<!\.png))\)", link, text)
    text = re.sub(r"(```pycon\n[^`]*?)\n+```", r"\1\n```", text)  # doctest's last blank line
    text = re.sub(r"^\$ hcr-maple .*", _folded, text, flags=re.M)
    source[0] = text + navigation(text) * (page == app.config.root_doc)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", _complete)
    app.connect("autodoc-process-signature", interface.short_signature)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
