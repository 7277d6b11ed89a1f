"""One rule for every property: it is a number with a unit, a table, or a formula in SI."""

import re
import unicodedata
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from hcr_maple.general.expressions import Expr, X, constant, table
from hcr_maple.rods.given import Property, T, Table
from hcr_maple.rods.limits import ANY, NOT_NEGATIVE, Limit, limit_of
from hcr_maple.rods.numbers import exact, value_of
from hcr_maple.support.errors import InputError
from hcr_maple.support.grammar import FormulaError
from hcr_maple.support.precision import takes_turns
from hcr_maple.units import quantities as units
from hcr_maple.units.quantities import Kind, Unit, read_quantity

MOST_POINTS = 200

_LARGEST = 10**30
_SMALLEST = Fraction(1, _LARGEST)
_MEANINGS = {X: "the distance x", T: "the temperature T"}
# A lone letter, or arithmetic with no word but a function's name, marks a formula.
_VARIABLE = re.compile(r"(?<![^\W\d])[xXtT](?![^\W\d])")
_ARITHMETIC = re.compile(r"[*^(π]|(?<![^\W\d])pi\b")
_NO_UNIT = re.compile(r"[^\W\d]\w+\s*\(|(?<![^\W\d])(?:pi|e)(?![^\W\d])|π", re.IGNORECASE)
# No function has two arguments. But 1,200 has two readings, and is left for the parser to refuse.
_DECIMAL_COMMA = re.compile(r"(?<![\d.,])(?![1-9]\d{0,2},\d{3}(?!\d))(\d+),(?=\d+(?![\d.,]))")
# An x may be a sign of multiplication: harmless in the number 5 x 10^-1, but not in a formula.
_MAY_BE_TIMES = re.compile(r"\sx\s|x\s*10", re.IGNORECASE)
_X_FOR_TIMES = re.compile(r"(?<![^\W\d])x\s*[\d.]|[\w)]\s+x\s+[\w(]|\dx\(")
_LOGARITHM_OF_T = re.compile(r"(?<![^\W\d])(log10|ln)T\b")  # as NIST prints its fits


class Keyword(NamedTuple):
    kind: Kind
    variables: tuple[Expr, ...] = ()  # what it may depend on; a bare table is over the first


KEYWORDS = {
    "length": Keyword(units.LENGTH),
    "diameter": Keyword(units.DIAMETER, (X,)),
    "area": Keyword(units.AREA, (X,)),
    **dict.fromkeys(("perimeter", "thickness", "width"), Keyword(units.LENGTH, (X,))),
    "inner_radius": Keyword(units.LENGTH),
    "conductivity": Keyword(units.CONDUCTIVITY, (T,)),
    "emissivity": Keyword(units.RATIO, (T,)),
    **dict.fromkeys(
        ("convection", "near_convection", "far_convection"), Keyword(units.CONVECTION, (T,))
    ),
    **dict.fromkeys(
        ("hot", "near", "far", "ambient", "air", "near_ambient", "far_ambient"),
        Keyword(units.TEMPERATURE),
    ),
    **dict.fromkeys(("near_flux", "far_flux"), Keyword(units.HEAT_FLUX)),
    "source": Keyword(units.SOURCE, (X, T)),
    "current": Keyword(units.CURRENT),
    "resistivity": Keyword(units.RESISTIVITY, (T,)),
}


class Typed(NamedTuple):
    """A number in SI, with the unit in which it came."""

    name: str
    value: Fraction
    unit: Unit


class Reader:
    """Reads keywords one by one, and remembers the units in which their numbers came."""

    def __init__(self, keywords: Mapping[str, Any]) -> None:
        self._keywords = keywords
        self.temperatures: list[Typed] = []
        self.distances: list[Typed] = []
        self.values: list[Typed] = []  # those of tables

    def __getitem__(self, name: str) -> Any:
        return self._keywords.get(name)

    def has(self, name: str) -> bool:
        return self[name] is not None

    def refusal(self, name: str, problem: str) -> InputError:
        return InputError(name, self[name], problem)

    def require(self, name: str, reason: str) -> None:
        if not self.has(name):
            raise InputError(name, "", f"is missing; {reason}")

    def number(self, name: str) -> tuple[Fraction, Unit]:
        return _number(self[name], name, KEYWORDS[name].kind, limit_of(name))

    def temperature(self, name: str) -> Typed:
        return self._temperature(self[name], name)

    def property(self, name: str) -> Property:
        """A number in watts is left for the caller to spread."""
        value, (_, variables) = self[name], KEYWORDS[name]
        if not variables or not isinstance(value, str | Mapping | list | tuple):
            return self._constant(name)
        if not isinstance(value, str) or "@" in value:
            return self._table(name)
        return self._formula(name) if is_formula(name, value) else self._constant(name)

    def optional(self, name: str) -> Property:
        return self.property(name) if self.has(name) else Property(name, constant(0))

    def _constant(self, name: str) -> Property:
        number, unit = self.number(name)
        return Property(name, constant(number), watts=number if unit.is_total else None)

    def _table(self, name: str) -> Property:
        value, (kind, variables) = self[name], KEYWORDS[name]
        over_x = variables[0] is X
        form = f"a table is written as {'6mm@0; 3mm@60mm' if over_x else '14@300K; 17.5@500K'!r}"
        if isinstance(value, list | tuple):
            places = "distances" if over_x else "temperatures"
            raise self.refusal(name, f"{form}, or as a dict from {places} to values")
        if isinstance(value, str):
            pairs: list[Any] = [entry.split("@") for entry in value.split(";") if entry.strip()]
        else:
            pairs = [(number, place) for place, number in value.items()]
        if not 1 <= len(pairs) <= MOST_POINTS or any(len(pair) != 2 for pair in pairs):
            raise self.refusal(name, f"{form}, with at most {MOST_POINTS} points")
        over = self._variable_of(name, [place for _, place in pairs])
        # A size may fall to 0 at a tip. Whether that is where it does is checked with the shape.
        limit = NOT_NEGATIVE if variables == (X,) else limit_of(name)
        read_place = self._distance if over is X else self._temperature
        points = []
        for text, place in pairs:
            number, unit = _number(text, name, kind, limit)
            if unit.is_total:
                raise self.refusal(name, f"a table's values must be in {kind.si}, and not in watts")
            self.values.append(Typed(name, number, unit))
            points.append((read_place(place, name).value, number))
        points.sort()
        if len(dict(points)) < len(points):
            noun = "distance" if over is X else "temperature"
            step = "for a step, put two points close together"
            raise self.refusal(name, f"must give each {noun} only once; {step}")
        is_level = all(number == points[0][1] for _, number in points)
        expr = constant(points[0][1]) if is_level else table(over, points)
        return Property(name, expr, Table(over, tuple(points)))

    def _variable_of(self, name: str, places: list[Any]) -> Expr:
        """The units of a table's places say what it is over."""
        variables = KEYWORDS[name].variables
        for variable, kind in ((X, units.LENGTH), (T, units.TEMPERATURE)):
            if variable is not variables[0] and any(_measures(place, kind) for place in places):
                self._allow(name, {variable})
                return variable
        return variables[0]

    def _formula(self, name: str) -> Property:
        from hcr_maple.general.formulas import read_formula  # late: numpy is slow to load

        if _X_FOR_TIMES.search(self[name]):
            raise self.refusal(name, "in a formula x is the distance, so write * for a product")
        text = _DECIMAL_COMMA.sub(r"\1.", _spaced(self[name]))
        try:
            expr = read_formula(text, {"x": X, "T": T}, without=("log",))
        except FormulaError as error:
            hint = "write log10 or ln for log" if re.search(r"\blog\b", self[name]) else error
            raise self.refusal(name, f"as a formula, which has no units: {hint}") from None
        self._allow(name, expr.variables)
        if name == "conductivity" and any(e.op == "pieces" and e.variables for e in expr.walk()):
            raise self.refusal(name, "may have a corner only as a table, and not through abs")
        if not expr.variables:
            number, limit = value_of(expr), limit_of(name)
            if not limit.holds(number):
                raise self.refusal(name, limit.rule)
            if abs(number) > _LARGEST or 0 < abs(number) < exact(_SMALLEST):
                raise self.refusal(name, _scale_of(KEYWORDS[name].kind))
        return Property(name, expr)

    def _allow(self, name: str, variables: frozenset[Expr] | set[Expr]) -> None:
        allowed = KEYWORDS[name].variables
        for other in variables - set(allowed):
            problem = f"may depend on {_MEANINGS[allowed[0]]}, but not on {_MEANINGS[other]}"
            raise self.refusal(name, problem)

    def _temperature(self, value: Any, name: str) -> Typed:
        cold = Limit("is below absolute zero (a bare number is in kelvins)", 0)
        self.temperatures.append(Typed(name, *_number(value, name, units.TEMPERATURE, cold)))
        return self.temperatures[-1]

    def _distance(self, value: Any, name: str) -> Typed:
        self.distances.append(Typed(name, *_number(value, name, units.LENGTH, ANY)))
        return self.distances[-1]


@takes_turns
def is_formula(name: str, text: str) -> bool:
    """Whether the keyword takes this text for a formula. A number with a unit is never one.

    >>> texts = ("2x", "pi*0.002", "exp(3)", "5 x 10^-1", "2*3 mm", "10-20")
    >>> [is_formula("diameter", text) for text in texts]
    [True, True, True, False, False, False]
    """
    if name not in KEYWORDS or not KEYWORDS[name].variables:
        return False
    spelled = unicodedata.normalize("NFKC", _spaced(text))  # x² holds no word
    has_unit = any(map(str.isalpha, _NO_UNIT.sub("", spelled)))
    if not (_VARIABLE.search(spelled) or (_ARITHMETIC.search(spelled) and not has_unit)):
        return False
    if _VARIABLE.search(spelled) and not _MAY_BE_TIMES.search(spelled):
        return True  # without the wait for pint to load
    try:
        read_quantity(text, name, KEYWORDS[name].kind)
    except InputError:
        return True
    return False


def _spaced(text: str) -> str:
    return _LOGARITHM_OF_T.sub(r"\1 T", text.replace("log₁₀", "log10"))


def _number(value: Any, name: str, kind: Kind, limit: Limit) -> tuple[Fraction, Unit]:
    number, unit = read_quantity(value, name, kind)
    is_low = number < limit.least or (number == limit.least and not limit.may_be_least)
    if is_low or number > limit.most:
        raise InputError(name, value, limit.rule)
    if number and kind is not units.RATIO and not _SMALLEST <= abs(number) <= _LARGEST:
        raise InputError(name, value, _scale_of(kind))
    return number, unit


def _scale_of(kind: Kind) -> str:
    return f"must lie between 1e-30 and 1e30 {kind.si} in size"


def _measures(place: Any, kind: Kind) -> bool:
    """Whether it has a unit of this kind."""
    try:
        return not read_quantity(place, "", kind)[1].is_bare
    except InputError:
        return False
