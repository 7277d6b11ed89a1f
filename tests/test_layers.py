"""Imports run one way, as the table in docs/architecture.md says."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "hcr_maple"


def depths():
    text = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8").split("## ")[1]
    rows = [line.split("|")[1] for line in text.splitlines() if line.startswith("| `")]
    return {name: depth for depth, row in enumerate(rows) for name in re.findall(r"`(\w+)`", row)}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("hcr_maple"):
            yield from (f"{node.module}.{alias.name}".split(".")[1] for alias in node.names)


def test_imports_run_downwards():
    depth, upward, seen = depths(), [], set()
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        if not own.startswith("__"):
            seen.add(own)
            upward += [(path, to) for to in imported(path) if to != own and depth[to] <= depth[own]]
    assert seen == set(depth)
    assert upward == []
