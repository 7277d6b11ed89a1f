"""The manual's examples run and print what it says, and its links lead somewhere."""

import doctest
import re
import shlex
from importlib import import_module
from pathlib import Path

import pytest

from hcr_maple.cli.main import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(language):
    return [
        pytest.param(text, id=f"{page.name}-{number}")
        for page in PAGES
        for number, text in enumerate(
            re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)
        )
    ]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", blocks("console"))
def test_commands(block, cli):
    for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
        line, _, expected = step.partition("\n")
        program, *arguments = shlex.split(line, comments=True)
        if program == "cat":
            Path(arguments[0]).write_text(expected, encoding="utf-8")
            continue
        assert program == "hcr-maple"
        piped = None
        if "<" in arguments:
            *arguments, _, name = arguments
            piped = Path(name).read_text(encoding="utf-8")
        result = cli(*arguments, input=piped)
        assert result.exit_code == 0, result.stderr
        matches = doctest.OutputChecker().check_output
        assert matches(expected or "...", result.stdout, doctest.ELLIPSIS), result.stdout


@pytest.mark.parametrize("block", blocks("pycon"))
def test_python_examples(block):
    example = doctest.DocTestParser().get_doctest(block, {}, "example", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert attempted > failed == 0


@pytest.mark.parametrize("page", [*PAGES, ROOT / "figures" / "README.md"], ids=lambda p: p.name)
def test_links(page):
    def anchors(path):
        source = path.read_text(encoding="utf-8")
        headings = re.findall(r"^#+ (.*)", source, re.M)
        for module in re.findall(r"<!-- generated: module (.*) -->", source):
            headings += import_module(module).__all__
        return [re.sub(r"[^a-z0-9 _-]", "", text.lower()).replace(" ", "-") for text in headings]

    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def test_the_reference_has_every_command():
    page = (ROOT / "docs/reference/commands.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"<!-- generated: command (.*) -->", page)) == main.list_commands(None)
