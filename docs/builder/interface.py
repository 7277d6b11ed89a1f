"""A module's part of the reference: each public name, then the classes that its results hold."""

import ast
import inspect
import re
import typing
from collections.abc import Iterator
from importlib import import_module
from typing import Any

from hcr_maple import sweep
from hcr_maple.sweeps.paper.rows import Row
from hcr_maple.sweeps.rods.rows import RodRow

# Members that results have for the package's own use.
_INTERNAL = {"given", "solver", "notes", "x_at_level"}
# What the annotation leaves open, since it depends on the table's columns.
_RETURNED = {sweep: Row | RodRow}


def section(module: str) -> str:
    package = import_module(module)
    public = [getattr(package, name) for name in package.__all__]
    public.sort(key=lambda item: (_is_plain_type(item), item.__name__.lower()))
    seen = set(public)
    parts = ["| Name | Purpose |\n|---|---|\n" + "\n".join(map(_summary, public))]
    for item in public:
        entries = [_entry(module, item), *(_entry(c.__module__, c) for c in _results(item, seen))]
        parts.append(f"### `{item.__name__}`\n\n```{{eval-rst}}\n{''.join(entries)}```")
    return "\n\n".join(parts)


def _is_plain_type(item: Any) -> bool:
    return inspect.isclass(item) and issubclass(item, Exception | str)


def _summary(item: Any) -> str:
    first_sentence = re.split(r"(?<=\.)\s", inspect.getdoc(item))[0].replace("\n", " ")
    return f"| [`{item.__name__}`](#{item.__name__.lower()}) | {first_sentence} |"


def _entry(module: str, item: Any) -> str:
    lines = [f".. currentmodule:: {module}", ""]
    if inspect.isclass(item):
        lines += [f".. autoclass:: {item.__name__}", "   :members:", "   :undoc-members:"]
        lines += ["   :inherited-members: tuple, str, BaseException"]  # from all but these
        lines += [f"   :exclude-members: {', '.join(_INTERNAL)}"]
        lines += ["   :special-members: __getitem__, __iter__"] * ("__getitem__" in vars(item))
    else:
        lines += [f".. autofunction:: {item.__name__}"]
    return "\n".join(lines) + "\n\n"


def _results(item: Any, seen: set[Any]) -> Iterator[type]:
    """Our classes in what `item` returns, or in its public members, and so on down."""
    for hint in _hints(item):
        for found in _classes(hint):
            if found not in seen:
                seen.add(found)
                yield found
                yield from _results(found, seen)


def _hints(item: Any) -> list[Any]:
    if not inspect.isclass(item):
        return [_returned(item)]
    methods = inspect.getmembers(item, inspect.isfunction)
    methods += [(name, m.fget) for name, m in inspect.getmembers(item) if isinstance(m, property)]
    hints = {name: _returned(method) for name, method in methods}
    for parent in item.__mro__:
        hints = inspect.get_annotations(parent) | hints
    return [hint for name, hint in hints.items() if not (name.startswith("_") or name in _INTERNAL)]


def _returned(function: Any) -> Any:
    return _RETURNED.get(function) or inspect.get_annotations(function).get("return")


def _classes(hint: Any) -> Iterator[type]:
    if inspect.isclass(hint) and hint.__module__.startswith("hcr_maple."):
        yield hint
    for part in typing.get_args(hint):
        yield from _classes(part)


def short_signature(
    app: Any, kind: str, name: str, item: Any, options: Any, signature: str | None, returns: str
) -> tuple[str, str | None] | None:
    """Arguments without their long unions of types, and none for classes that users do not make."""
    if not signature:
        return None
    is_public = name.rpartition(".")[0] in ("hcr_maple", "hcr_maple.theory")
    if inspect.isclass(item) and (not is_public or _is_plain_type(item)):
        return "", None
    arguments = ast.parse(f"def f{signature}: ...").body[0].args
    for node in ast.walk(arguments):
        if isinstance(node, ast.arg):
            node.annotation = None
    if item is sweep:
        returns = f"~collections.abc.Generator[{_RETURNED[item]}]"
    return f"({ast.unparse(arguments)})", returns
