import runpy
from pathlib import Path

import jupytext
import pytest

WALK_THROUGHS = sorted((Path(__file__).parents[1] / "worksheets").glob("*.py"))


@pytest.mark.filterwarnings("ignore:there is no screen")
@pytest.mark.parametrize("path", WALK_THROUGHS, ids=lambda path: path.name)
def test_walk_throughs_run_and_open_as_notebooks(path, capsys):
    runpy.run_path(str(path), run_name="__main__")
    assert capsys.readouterr().out
    assert {cell.cell_type for cell in jupytext.read(path).cells} == {"markdown", "code"}
