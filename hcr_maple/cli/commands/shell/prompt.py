"""The shell's three front ends: IPython, Python's own console, and a pipe."""

import ast
import builtins
import code
import sys
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import click
import sympy

from hcr_maple.cli.commands.shell.names import Shell
from hcr_maple.support.errors import InputError, NoAnswerError


def start(shell: Shell) -> int:
    """Run the prompt to its end, and return the exit status."""
    if sys.stdin.isatty() and find_spec("IPython"):
        _ipython(shell)
        return 0

    def display(value: object) -> None:
        if value is not None:
            vars(builtins)["_"] = value
            click.echo(shell.render(value))

    previous, sys.displayhook = sys.displayhook, display
    try:
        if not sys.stdin.isatty():
            click.echo(shell.banner, err=True)
            return _pipe(sys.stdin.read(), shell.namespace())
        with suppress(ImportError):  # line editing, where the platform has it
            import_module("readline")
        code.InteractiveConsole(shell.namespace()).interact(shell.banner, exitmsg="")
        return 0
    finally:
        sys.displayhook = previous


def _pipe(source: str, namespace: dict[str, Any]) -> int:
    """Run each statement and echo its value. One that fails costs no other."""
    try:
        statements = ast.parse(source).body
    except (SyntaxError, ValueError) as error:
        raise InputError("statement", getattr(error, "text", ""), str(error)) from None
    status = 0
    for statement in statements:
        try:
            exec(compile(ast.Interactive([statement]), "<pipe>", "single"), namespace)
        except Exception as error:
            click.echo(f"Error on line {statement.lineno}: {error}", err=True)
            status = 1
    return status


def _ipython(shell: Shell) -> None:
    from IPython.terminal.interactiveshell import TerminalInteractiveShell

    def display(value: object, printer: Any, cycle: bool) -> None:
        printer.text(shell.render(value))

    def complain(ipython: Any, kind: type, error: Exception, *_: Any, **__: Any) -> None:
        click.echo(f"Error: {error}", err=True)

    ipython = TerminalInteractiveShell.instance(user_ns=shell.namespace(), confirm_exit=False)
    for kind in (sympy.Basic, sympy.MatrixBase, list):
        ipython.display_formatter.formatters["text/plain"].for_type(kind, display)
    ipython.set_custom_exc((InputError, NoAnswerError), complain)
    click.echo(shell.banner)
    ipython.mainloop()
