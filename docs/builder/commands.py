"""A command's part of the reference, from what `--help` prints."""

import inspect
import re
import textwrap

import click

from hcr_maple.cli.main import main


def section(name: str) -> str:
    root = click.Context(main, info_name="hcr-maple")
    command = main.get_command(root, name)
    context = click.Context(command, root, info_name=name)
    usage = " ".join([context.command_path, *command.collect_usage_pieces(context)])
    records = filter(None, (parameter.get_help_record(context) for parameter in command.params))
    options = [f"`{spelling}`\n: {_plain(text)}" for spelling, text in records if text]
    parts = [_verbatim(usage), *_paragraphs(command.help), *options, *_paragraphs(command.epilog)]
    return "\n\n".join(parts)


def _paragraphs(text: str | None) -> list[str]:
    r"""click keeps the lines of a paragraph that opens with \b, and so do we."""
    return [
        _verbatim(part.removeprefix("\b\n")) if part.startswith("\b") else _plain(part)
        for part in inspect.cleandoc(text or "").split("\n\n")
    ]


def _verbatim(text: str) -> str:
    return f"```text\n{textwrap.dedent(text)}\n```"


def _plain(text: str) -> str:
    """Help is no Markdown. Only the names of options are set as code."""
    escaped = re.sub(r"[\\*_$<>\[\]]", r"\\\g<0>", " ".join(text.split()))
    return re.sub(r"(?<![\w`-])--[a-z][a-z-]*", r"`\g<0>`", escaped)
