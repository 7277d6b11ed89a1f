"""The shell's three front ends: IPython, Python's own console, and a pipe."""

import ast
import builtins
import code
import sys
import warnings
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import click
import sympy

from hcr_maple.cli.commands.shell.display import banner, render
from hcr_maple.prompt.session import Session
from hcr_maple.support.errors import InputError, NoAnswerError

_OURS = (InputError, NoAnswerError)


def start(session: Session) -> int:
    """Run the prompt to its end, and return the exit status."""
    with warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = lambda message, *_, **__: _say("Warning", message)
        if sys.stdin.isatty() and find_spec("IPython"):
            return _ipython(session)
        return _python(session)


def _say(kind: str, message: object) -> None:
    click.echo(f"{kind}: {' '.join(str(message).split()) or repr(message)}", err=True)


def _python(session: Session) -> int:
    is_typed = sys.stdin.isatty()

    def display(value: object) -> None:
        if value is not None:
            vars(builtins)["_"] = value
            click.echo(render(session, value, folded=sys.stdout.isatty()))

    previous, sys.displayhook = sys.displayhook, display
    try:
        if not is_typed:
            click.echo(banner(session), err=True)
            return _pipe(sys.stdin.read(), session.namespace())
        with suppress(ImportError):  # line editing, where the platform has it
            import_module("readline")
        _Console(session.namespace()).interact(banner(session), exitmsg="")
        return 0
    finally:
        sys.displayhook = previous


class _Console(code.InteractiveConsole):
    def showtraceback(self) -> None:
        if isinstance(error := sys.exception(), _OURS):
            _say("Error", error)
        else:
            super().showtraceback()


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
            _say(f"Error on line {statement.lineno}", error)
            status = 1
    return status


def _ipython(session: Session) -> int:
    from IPython.terminal.interactiveshell import TerminalInteractiveShell

    def display(value: object, printer: Any, cycle: bool) -> None:
        printer.text(render(session, value))

    def complain(ipython: Any, kind: type, error: Exception, *_: Any, **__: Any) -> None:
        _say("Error", error)

    ipython = TerminalInteractiveShell.instance(user_ns=session.namespace(), confirm_exit=False)
    for kind in (sympy.Basic, sympy.MatrixBase, list):
        ipython.display_formatter.formatters["text/plain"].for_type(kind, display)
    ipython.set_custom_exc(_OURS, complain)
    click.echo(banner(session))
    ipython.mainloop()
    return 0
