"""The notebook with sliders, and what it shows."""

import re

import pytest

from benchmarks.bench_sliders import open_notebook
from hcr_maple import Worksheet, run
from hcr_maple.sliders import figure_and_tables, view


def rows(tables):
    cells = (re.findall(r"<td.*?>(.*?)</td>", row) for row in tables.split("<tr>"))
    return {row[0]: row[1:] for row in cells if row}


def test_a_move_of_either_slider_changes_the_picture_and_the_tables():
    names = open_notebook()
    b, t, picture, tables = (names[name] for name in ("b", "t", "picture", "tables"))
    pictures = {bytes(picture.value)}
    for slider, value in ((b, 700), (t, 0.2)):
        slider.value = value
        pictures.add(bytes(picture.value))
    assert len(pictures) == 3
    assert all(content.startswith(b"\x89PNG") for content in pictures)
    shown = rows(tables.value)
    assert [f"{float(gap):.2g}" for gap in shown["partial"][:2]] == ["0.0048", "0.024"]  # Table 7
    assert shown["ym"][0] == "proved"

    b.value, t.value = 30, 1  # beyond the slider's end, where there is no worksheet
    assert rows(tables.value)["ym"][0] == "refuted"


@pytest.mark.parametrize("b", [0.1, 30, 1e7])
@pytest.mark.parametrize("t", [1e-4, 0.1, 0.998])
def test_it_agrees_with_run_to_the_ends_of_the_sliders(b, t):
    figure, tables = figure_and_tables(Worksheet(b, t))
    shown, survey = rows(tables), run(b, t, x=[])
    for name, finding in survey.envelopes.items():
        assert shown[name][0] == finding.verdict
    for (pair, gap), curve in zip(survey.gaps.items(), figure.axes[2].lines, strict=False):
        assert float(shown[pair][0]) == float(str(gap.u))
        assert max(curve.get_ydata(), key=abs) == pytest.approx(float(gap.u), rel=0.02)


def test_crosses_lie_on_the_wrong_side():
    errors = figure_and_tables(Worksheet(30, 0.1))[0].axes[1]
    [crosses] = [line for line in errors.lines if line.get_label() == "false here"]
    assert list(crosses.get_ydata() > 0) == [True, False, True]  # tym, yp and ym


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("changes", "name", "verdict", "reason", "pair_with_no_gap"),
    [
        ({"emm": "sqrt(-t)"}, "tym", "undecided", "emm is complex", "global"),
        ({"sss": "t/2"}, "yp", "undecided", "", "partial"),
        ({"B": "sqrt(-b)"}, "typ", "undecided", "B is complex", "global"),
        ({"typ": "T + 1"}, "typ", "sampled", "replaced", None),
        ({"typ": "T - 1"}, "typ", "refuted", "on the other side", None),
        ({"typ": "1/(x - 1/2)"}, "typ", "refuted", "on the other side", None),
    ],
)
def test_an_envelope_that_fails_costs_no_picture(changes, name, verdict, reason, pair_with_no_gap):
    picture, tables = view(500, 0.1, changes)
    shown = rows(tables)
    assert picture.startswith(b"\x89PNG")
    assert shown[name][0] == verdict
    assert reason in shown[name][2]
    if pair_with_no_gap:
        assert shown[pair_with_no_gap][0] == "no value"


def test_a_mistyped_change_is_shown_as_text_in_place_of_the_picture():
    picture, message = view(500, 0.1, {"<i>": 1})
    assert picture == b""
    assert "&lt;i&gt;" in message
    assert "no line of the listing" in message
