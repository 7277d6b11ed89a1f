import copy
import inspect
import io
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from functools import cache
from itertools import islice

import mpmath
import pandas as pd
import pint
import pytest

from hcr_maple import InputError, rod, sweep
from hcr_maple.sweeps.tables.headings import ROD_INPUTS

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

WIRE = {"length": "0.5", "diameter": "0.002", "conductivity": "15", "emissivity": "0.8"}
WIRE |= {"hot": "1473.15", "ambient": "300"}
HEADER, ROW = ",".join(WIRE), ",".join(WIRE.values())


def rows(text, *arguments, **options):
    return list(sweep(io.StringIO(text), *arguments, jobs=1, **options))


@cache
def heat(**changes):
    return rod(**WIRE | changes).heat_in_watts


def test_every_keyword_of_rod_is_a_column():
    assert set(ROD_INPUTS) == {*inspect.signature(rod).parameters, "at"}


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER}\n{ROW}",
        f"{HEADER}\n50 cm,2mm,15 W/mK,80%,1200 C,300 K",
        "length [mm],Diameter (mm),conductivity [W/(m K)],emissivity [%],hot [°C],ambient\n"
        "500,2,15,80,1200,300",
        "length [in],diameter [AWG],conductivity,emissivity [-],near [F],ambient [K],far,source\n"
        "50cm,2 mm,15,0.8,2192,300,,",
        "length_mm;diameter in mm;Thermal conductivity_W_mK;--emissivity;Hot end, C;ambient/K\n"
        "500;2;15;0,8;1200;300",
        f"Wires\n\n{HEADER}\nmm,[mm],W/mK,-,°C,\n500,2,15,0.8,1200,300",
        f"{HEADER.replace(',', ';')}\n0,5;0,002;15;0,8;1.473,15 K;300",
        '"length\n[cm]",diameter,conductivity,emissivity,hot,ambient\n50,0.002,15,0.8,1473.15,300',
        "# length [m] diameter conductivity [W/(m K)] emissivity hot ambient\n"
        '0.5 2e-3 15 0.8 "1200 C" 300',
    ],
)
def test_units_in_cells_or_in_headings(text):
    assert [row.error or row.heat_in_watts for row in rows(text)] == [heat()]


def test_a_headings_unit_goes_to_numbers_only():
    header = "length [in],diameter [AWG],conductivity [W/cmK],near [C],far [C],near-flux [W/cm2]"
    [row] = rows(f"{header},side,at [in]\n1 1/2,4/0,0.1@300;0.2@100C,insulated,20,2,insulated,1")
    wall = rod(
        length=0.0381,
        diameter="0.46 in",
        conductivity="10@300;20@373.15",
        near="insulated",
        far=293.15,
        near_flux=20000,
        side="insulated",
    )
    assert (row.near_kelvins, row.temperature_kelvins) == (
        wall.near_kelvins,
        wall.temperature(0.0254),
    )


def test_a_convecting_fin_has_its_closed_form():
    header = "length,area,perimeter,conductivity,emissivity,convection,hot,ambient,far,digits"
    [row] = rows(f"{header}\n0.1,1e-4,0.04,100,0,25,400,300,insulated,40")
    with mpmath.workdps(50):  # mL = 1
        assert mpmath.almosteq(row.heat_in_watts, 10 * mpmath.tanh(1), 1e-39)
        assert mpmath.almosteq(row.efficiency, mpmath.tanh(1), 1e-39)
    assert len(str(row.efficiency)) > 38


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        (ROW.replace("0.5", "5 kg"), "length '5 kg': must be a length"),
        (ROW.replace("0.5", ""), "length '': must not be empty"),
        (ROW.replace("0.8", ""), "emissivity '': is missing"),
        (ROW.replace("0.5", "0,5 m"), "if '0,5 m' is one number"),
        (ROW.replace("1473.15", '"1,200 K"'), "may be 1.200 or 1200"),
        ("?,?,?,?,?,?", "length '?'"),
    ],
)
def test_a_bad_row_costs_no_other(bad, cause):
    first, second = rows(f"{HEADER}\n{bad}\n{ROW}")
    assert cause in str(first.error)
    assert (first.heat_in_watts, second.line, second.heat_in_watts) == (None, 3, heat())
    assert first.as_dict().keys() == second.as_dict().keys()


def test_a_point_among_decimal_commas_is_not_guessed():
    text = f"{HEADER.replace(',', ';')}\n0,5;0,002;15;0,8;1.200;300"
    assert "may be 1.200 or 1200" in str(rows(text)[0].error)
    assert rows(text, decimal="comma")[0].heat_in_watts == heat(hot=1200)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEADER.replace("length", "length [kg]"), "has the unit 'kg', but length must be a length"),
        (HEADER.replace("length", "L"), "has no column length"),
        (HEADER + ",length [mm]", "columns 1 and 7 could both be length"),
        (HEADER + "\nmm,mm,W/m2K", "has the unit 'W/m2K'"),
        (HEADER.replace("length", "length [m]") + "\nmm", "has the unit 'mm' below it"),
    ],
)
def test_a_bad_header_is_refused_at_once(text, cause):
    with pytest.raises(InputError, match=cause):
        sweep(io.StringIO(f"{text}\n{ROW}"))


@pytest.mark.parametrize(
    "heading", ["h [W/m2K]", "convecton", "T_air", "far_kelvins", "tip", "source W/m2"]
)
def test_a_column_that_looks_like_an_option_is_not_passed_over_in_silence(heading):
    with pytest.warns(UserWarning, match="is only copied. If it is meant as"):
        [row] = rows(f"{HEADER},{heading}\n{ROW},25")
    assert row.heat_in_watts == heat()


@pytest.mark.parametrize(
    ("heading", "option"),
    [("ambient far [C]", "far_ambient"), ("tip h", "far_convection"), ("power [W]", "source")],
)
def test_an_option_under_other_words_is_named(heading, option):
    with pytest.warns(UserWarning, match=f"If it is meant as {option},"):
        rows(f"{HEADER},{heading}\n{ROW},25")


def test_rods_from_python_keep_every_digit():
    with mpmath.workdps(80):
        third = mpmath.mpf(1) / 3
    metre = pint.UnitRegistry().Quantity(Fraction(1, 3), "m")
    others = {name: value for name, value in WIRE.items() if name != "length"}
    others["conductivity"] = {300: 14, "500 K": 17.5}
    cases = [{"length [km]": length, **others} for length in (Fraction(1, 3000), metre)]
    found = [*sweep(cases, 40, jobs=1), *sweep([{"length": third, **others}], 40)]
    expected = rod(length="1/3", **others, digits=40).heat_out_watts
    assert all(mpmath.almosteq(row.heat_out_watts, expected, 1e-39, 0) for row in found)


def test_a_data_frame_of_rods():
    frame = pd.DataFrame([WIRE, WIRE | {"convection": 25}]).astype(float)
    back = pd.DataFrame(row.as_dict() for row in sweep(frame, jobs=1))
    assert back.heat_in_watts.tolist() == [float(heat()), float(heat(convection=25))]


def test_workers_executors_and_copies_give_the_same_rows():
    cases = [WIRE | {"length": length} for length in ("1", "-1", "2", "3")]
    expected = [row.as_dict(exact=True) for row in sweep(cases, jobs=1)]
    with ThreadPoolExecutor(3) as executor:
        in_threads = list(sweep(cases, executor=executor))
    copies = copy.deepcopy(in_threads), pickle.loads(pickle.dumps(in_threads))
    for found in (sweep(cases, jobs=2), in_threads, *copies):
        assert [row.as_dict(exact=True) for row in found] == expected
    assert repr(in_threads[0]).startswith("<RodRow of line 1: heat_in_watts=6.08")


def test_rods_come_before_a_pipe_ends():
    class Pipe(io.RawIOBase):
        reads = 0

        def read(self, size):
            self.reads += 1
            return f"{HEADER if self.reads == 1 else ROW}\n".encode()

    pipe = Pipe()
    assert [row.line for row in islice(sweep(pipe, jobs=1), 2)] == [2, 3]
    assert pipe.reads == 3
