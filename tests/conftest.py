import json

import pytest
from click.testing import CliRunner
from hypothesis import settings

from hcr_maple.cli.main import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def cli():
    """Run `hcr-maple` in this process, in an 80-column terminal."""

    def invoke(*arguments, input=None):
        return CliRunner().invoke(
            main, list(map(str, arguments)), input, {"COLUMNS": "80"}, catch_exceptions=False
        )

    return invoke


@pytest.fixture
def cli_json(cli):
    """The JSON of a command that must succeed."""

    def invoke(*arguments, input=None):
        result = cli(*arguments, "--format", "json", input=input)
        assert result.exit_code == 0, result.stderr
        return json.loads(result.stdout)

    return invoke


@pytest.fixture
def refusal(cli):
    """The one-line message of a command that must refuse its input."""

    def invoke(*arguments, input=None):
        result = cli(*arguments, input=input)
        assert (result.exit_code, result.stdout) == (2, "")
        [message] = result.stderr.splitlines()
        return message

    return invoke
