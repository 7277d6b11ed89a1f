"""`plot()` draws what `--plot` draws, and behaves in a script, at a prompt and in a notebook."""

import io
import pickle
import sys
from pathlib import Path

import matplotlib
import nbformat
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from nbclient import NotebookClient

from hcr_maple import InputError, bounds, run, solve
from hcr_maple.canvas.style import StyledFigure, styled_figure

ROOT = Path(__file__).parents[2]
SETTINGS = {
    "font.size": 30,
    "font.family": "monospace",
    "axes.facecolor": "black",
    "figure.facecolor": "green",
    "xtick.minor.size": 20,
    "path.sketch": (5, 50, 2),
}
CASES = {
    "run --b 30 --t 0.9": lambda: run(30, 0.9),
    "run --b 10 --t 0": lambda: run(10, 0),
    "run --b 30 --t 0.5 --set emm=sqrt(-t)": lambda: run(30, 0.5, changes={"emm": "sqrt(-t)"}),
    "solve --b 500 --t 0.1": lambda: solve(500, 0.1),
    "bounds --b 10 --t 0.3": lambda: bounds(10, 0.3),
}


@pytest.fixture(autouse=True)
def no_screen():
    pyplot.switch_backend("agg")
    yield
    pyplot.close("all")


def pixels(figure):
    content = io.BytesIO()
    figure.savefig(content, format="png")
    return pyplot.imread(io.BytesIO(content.getvalue()))


def line():
    with styled_figure() as (figure, [axes]):
        axes.plot([0, 1])
    return figure


@pytest.mark.parametrize("command", CASES)
def test_it_is_the_commands_picture_whatever_the_users_settings(cli, tmp_path, command):
    assert cli(*command.split(), "--plot", tmp_path / "plot.png").exit_code == 0
    assert pyplot.get_fignums() == []
    with matplotlib.rc_context(SETTINGS):
        before = dict(matplotlib.rcParams)
        figure = CASES[command]().plot()
        assert isinstance(figure, Figure)
        assert pyplot.gcf() is figure  # so pyplot.show() and pyplot.savefig() reach it
        assert np.array_equal(pixels(figure), pyplot.imread(tmp_path / "plot.png"))
        assert dict(matplotlib.rcParams) == before


def test_the_curves_are_those_of_the_result():
    def curve(result, label):
        lines = [line for axes in result.plot().axes for line in axes.lines]
        return dict(next(line for line in lines if label in line.get_label()).get_xydata())

    # Table 8 has 0.314022890404343 for t·yp at x = 0.01.
    assert curve(run(500, 0.1), "upper")[0.01] == pytest.approx(3.14022890404343)
    changed = run(500, 0.1, changes={"yp": "2 + x"})  # the listing's x is mirrored
    assert curve(changed, "upper")[0.01] == pytest.approx(2.99)


def test_the_users_settings_for_files_are_followed_by_savefig_alone(tmp_path):
    with matplotlib.rc_context({"savefig.dpi": 50}):
        assert pixels(line()).shape[1] == 220  # 4.4 inches
        line().deliver(tmp_path / "line.PNG")
    assert pyplot.imread(tmp_path / "line.PNG").shape[1] == 660


def test_a_figure_can_be_changed_and_pickled():
    figure = line().deliver(None)
    before = pixels(figure)
    figure.axes[0].set_title("mine")
    assert not np.array_equal(pixels(pickle.loads(pickle.dumps(figure))), before)


def test_a_file_of_an_unknown_kind_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"must end in \.png"):
        line().deliver(tmp_path / "line.txt")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("prompt", "screen"), [(True, True), (True, False), (False, True)])
def test_a_window_opens_by_itself_only_at_a_prompt_with_a_screen(monkeypatch, prompt, screen):
    shown = []
    monkeypatch.setattr(StyledFigure, "show", lambda figure: shown.append(figure))
    monkeypatch.setattr(FigureCanvasAgg, "required_interactive_framework", "tk" if screen else None)
    monkeypatch.setattr(sys, "ps1", ">>> ", raising=False)
    if not prompt:
        monkeypatch.delattr(sys, "ps1")
    line().deliver(None)
    assert len(shown) == (prompt and screen)


def test_a_notebook_shows_each_picture_once_and_nothing_else(tmp_path, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    pictures = {
        "import hcr_maple; result = hcr_maple.solve(10, 0)": 0,
        f"result.plot({str(tmp_path / 'u.svg')!r})": 1,
        "result.plot()": 1,
        "figure = result.plot()": 1,
        "figure": 1,
        "from matplotlib import pyplot; result.plot(); pyplot.show()": 1,
        "pyplot.plot([0, 1]); result.plot()": 2,
        "assert not pyplot.get_fignums() and pyplot.isinteractive()": 0,
    }
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, pictures)))
    NotebookClient(notebook, resources={"metadata": {"path": ROOT}}).execute()
    for cell, count in zip(notebook.cells, pictures.values(), strict=True):
        is_picture = ["image/png" in output.get("data", ()) for output in cell.outputs]
        assert is_picture == [True] * count, cell.source
