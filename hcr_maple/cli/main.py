"""The `hcr-maple` command: finds the subcommands, and turns failures into one message."""

import io
import pkgutil
import sys
from importlib import import_module
from typing import Any, NoReturn

import click

from hcr_maple.cli import commands
from hcr_maple.support.errors import InputError, NoAnswerError

NO_ANSWER, BAD_INPUT = 1, 2


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        return import_module(f"{commands.__name__}.{cmd_name}").command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            _fail(f"{self._spelling(ctx, error.name)} {error.value!r}: {error.problem}", BAD_INPUT)
        except click.UsageError as error:
            _fail(error.format_message(), BAD_INPUT)
        except NoAnswerError as error:
            _fail(str(error), NO_ANSWER)
        except KeyboardInterrupt:
            _fail("interrupted", NO_ANSWER)
        except BrokenPipeError:  # click ends quietly when a reader such as `head` has had enough
            raise
        except OSError as error:
            _fail(str(error), NO_ANSWER)

    def _spelling(self, ctx: click.Context, argument: str) -> str:
        """A Python argument's name as the running command spells it."""
        command = self.get_command(ctx, ctx.invoked_subcommand or "")
        for parameter in command.params if command else ():
            if argument == parameter.name and isinstance(parameter, click.Option):
                return parameter.opts[0]
        return argument


def _fail(message: str, status: int) -> NoReturn:
    click.echo(f"Error: {message}", err=True)
    raise click.exceptions.Exit(status)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="hcr-maple", prog_name="hcr-maple")
def main() -> None:
    """Steady heat conduction with radiation.

    \b
        u'' = b^2 (u^4 - t^4),   u(0) = 1 (the hot end),   u(1) = t

    Numbers are exact: 0.1, 1e-1 and 1/10 are the same.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):  # a terminal without Greek letters still answers
        sys.stdout.reconfigure(errors="backslashreplace")
