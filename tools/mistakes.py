"""Plant mistakes in the listing and in the theorems, one at a time, and list those that survive.

    python -m tools.mistakes [MODULE ...]        for example: listing upper_cold

docs/mathematics/theorems.md gives the method. `mistakes.toml` says why each survivor is harmless,
and the exit status is 1 if one has no reason there. It needs `fork`.
"""

import ast
import contextlib
import importlib
import io
import multiprocessing
import signal
import sys
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, fields
from decimal import Decimal
from pathlib import Path
from types import ModuleType
from typing import Any

import pytest
from sympy import Rational

import hcr_maple

PACKAGE = Path(hcr_maple.__file__).parent
SOURCES = {
    path.stem: path for path in (PACKAGE / "listing.py", *PACKAGE.glob("theorems/[a-z]*.py"))
}
RELOADED = ("hcr_maple.listing", "hcr_maple.worksheet", "hcr_maple.theorems")
PATIENCE = 120  # CPU seconds for one mistake
GUARDS = ("lemma", "reading", "region", "theorem")  # they check the proofs, and tests check them
GUARDS_TESTS = PACKAGE.parent / "tests/theorems/test_guards.py"
SURVIVES, REFUSED, TESTED, BREAKS = "survives", "refused", "fails a test", "breaks the code"

_proved: set[tuple[Any, ...]] = set()  # the checks of the unchanged code


@dataclass(frozen=True)
class Mistake:
    module: str
    owner: str  # the function, class, constant or line in which it stands
    line: int
    start: int  # in bytes of the file
    end: int
    right: str
    wrong: str

    def __str__(self) -> str:
        right, wrong = (" ".join(text.split())[:30] for text in (self.right, self.wrong))
        return f"{self.module}.py:{self.line} in {self.owner}: {right} -> {wrong}"


def mistakes(module: str) -> Iterator[Mistake]:
    """Two for each number, one on either side, and one more for each line of the listing."""
    source = SOURCES[module].read_bytes()
    offsets = [0]
    for text in source.splitlines(keepends=True):
        offsets.append(offsets[-1] + len(text))
    for statement in ast.parse(source).body:
        owner = _owner(statement)
        for parent in ast.walk(statement):
            for node in ast.iter_child_nodes(parent):
                for pattern in _wrong_values(node, parent):
                    start = offsets[node.lineno - 1] + node.col_offset
                    end = offsets[node.end_lineno - 1] + node.end_col_offset
                    right = source[start:end].decode()
                    wrong = pattern.format(right)
                    yield Mistake(module, owner, node.lineno, start, end, right, wrong)


def _owner(statement: ast.stmt) -> str:
    if isinstance(statement, ast.Assign | ast.AnnAssign):
        return next(node.id for node in ast.walk(statement) if isinstance(node, ast.Name))
    return getattr(statement, "name", "")


def _wrong_values(node: ast.AST, parent: ast.AST) -> list[str]:
    called = getattr(parent.func, "id", "") if isinstance(parent, ast.Call) else ""
    if called == "line" and node is parent.args[1]:
        return ["_R('1.01') * ({})"]
    value = node.value if isinstance(node, ast.Constant) else None
    if isinstance(value, str) and called in ("R", "Rational"):
        return [f"'{Decimal(value) * Decimal(factor)}'" for factor in ("0.9", "1.1")]
    if type(value) is not int:
        return []
    if isinstance(parent, ast.Tuple | ast.arguments):  # a step of 1 would only empty a range
        return [f"_R('{value + Decimal(step)}')" for step in ("-0.1", "0.1")]
    return [f"({value - 1})" if value < 1 else str(value - 1), str(value + 1)]


def outcome(mistake: Mistake) -> str:
    """In a process of its own. It runs only checks that have changed, up to the first to fail."""
    signal.signal(signal.SIGPROF, _give_up)
    signal.setitimer(signal.ITIMER_PROF, PATIENCE)
    try:
        name = _plant(mistake)
        for check in _checks(name, mistake.owner):
            is_known = _key(check) in _proved and type(check).__module__ != name
            if not is_known and check.run().verdict != "proved":
                return REFUSED
        if mistake.module in GUARDS and _fails_a_test():
            return TESTED
    except TimeoutError:
        return "takes too long"
    except Exception:
        return BREAKS
    return SURVIVES


def _fails_a_test() -> bool:
    with contextlib.redirect_stdout(io.StringIO()):
        return pytest.main(["-xq", str(GUARDS_TESTS)]) == pytest.ExitCode.TESTS_FAILED


def _give_up(*_: object) -> None:
    raise TimeoutError


def _plant(mistake: Mistake) -> str:
    path = SOURCES[mistake.module]
    name = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
    for loaded in list(sys.modules):
        if loaded.startswith(RELOADED if mistake.module == "listing" else RELOADED[-1]):
            del sys.modules[loaded]
    source, module = path.read_bytes(), ModuleType(name)
    sys.modules[name] = module
    setattr(importlib.import_module(name.rpartition(".")[0]), mistake.module, module)
    vars(module)["_R"] = Rational
    exec(source[: mistake.start] + mistake.wrong.encode() + source[mistake.end :], vars(module))
    return name


def _checks(module: str = "", owner: str = "") -> Iterator[Any]:
    """Those that a mistake in that place can reach, the nearest first."""
    theorems = [importlib.import_module("hcr_maple.theorems.shared").global_upper()]
    for name in ("global_lower", "partial_lower", "lower_fails", "partial_upper", "shorter_range"):
        theorems.append(getattr(importlib.import_module(f"hcr_maple.theorems.{name}"), name)())
    yield from (part for theorem in theorems for part in theorem.parts)
    lemmas = dict.fromkeys(lemma for theorem in theorems for lemma in theorem.lemmas)
    near = [lemma for lemma in lemmas if lemma.build.func.__module__ == module]
    if own := [lemma for lemma in near if lemma.build.func.__name__ == owner]:
        lemmas = dict.fromkeys(own)
    elif module == "hcr_maple.listing":
        near = [lemma for lemma in lemmas if lemma.build.func.__name__ == "lines"]
    for lemma in sorted(lemmas, key=lambda lemma: lemma not in near):
        yield from lemma.parts


def _key(check: Any) -> tuple[Any, ...]:
    values = (getattr(check, field.name) for field in fields(check) if field.name != "what")
    return type(check).__name__, *(tuple(v.items()) if isinstance(v, dict) else v for v in values)


def main(modules: list[str]) -> int:
    for check in _checks():
        if check.run().verdict != "proved":
            sys.exit(f"This fails without any mistake: {check}")
        _proved.add(_key(check))
    accounts = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    reasons = {place: kind for kind, account in accounts.items() for place in account["places"]}
    planted = [mistake for module in modules or sorted(SOURCES) for mistake in mistakes(module)]
    tally: Counter[str] = Counter()
    with multiprocessing.get_context("fork").Pool(maxtasksperchild=1) as pool:
        for mistake, result in zip(planted, pool.imap(outcome, planted), strict=True):
            if result not in (REFUSED, TESTED, BREAKS):
                place = f"{mistake.module}.{mistake.owner}"
                exactly = f"{place}: {mistake.right} -> {mistake.wrong}"
                result += ": " + reasons.get(exactly, reasons.get(place, "unexplained"))
                print(f"{mistake}: {result}", flush=True)
            tally[result] += 1
    print(f"{len(planted)} mistakes", *(f"{n:5} {result}" for result, n in tally.items()), sep="\n")
    return any("unexplained" in result for result in tally)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
