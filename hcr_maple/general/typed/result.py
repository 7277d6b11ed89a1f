"""`bvp` and its result."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any

from flint import arb
from mpmath import mpf

from hcr_maple.general.algebra import is_zero
from hcr_maple.general.evaluation import ball, constant_ball
from hcr_maple.general.expressions import Expr, P, U
from hcr_maple.general.solver import SECONDS
from hcr_maple.general.typed.answer import Answer
from hcr_maple.support.balls import bits_for
from hcr_maple.support.decimals import to_decimal
from hcr_maple.support.digits import reported
from hcr_maple.support.display import brief, html_table
from hcr_maple.support.inputs import Number, read_digits
from hcr_maple.support.patience import limited
from hcr_maple.support.precision import enclosed, takes_turns, workprec

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MAX_DIGITS = 100


@dataclass(frozen=True)
class BvpPoint:
    """The solution at one point. A value that cannot be told from 0 is 0."""

    #: The point, as a `Fraction` if it is one.
    x: Fraction | mpf
    u: mpf
    #: The derivative u'.
    du: mpf
    #: A proved bound on the absolute error of `u`, as it is held and as it is printed.
    u_error: mpf
    #: The same for `du`.
    du_error: mpf


class BvpSolution:
    """What `bvp` returns: a solution that is proved to exist.

    Each value is an mpmath number with `digits` proved significant digits, or is 0 if it cannot be
    told from 0. A point `x` is an exact number, or text such as `"pi/4"`.
    """

    def __init__(self, answer: Answer, places: list[Expr]) -> None:
        self._answer, self._places = answer, places
        #: How many significant digits of each value are proved.
        self.digits: int = answer.digits
        #: A proved bound on the distance between u and our approximation, over the whole interval.
        self.error: mpf = _bound(answer.error())

    def __repr__(self) -> str:
        return f"BvpSolution({self._answer.equation!r}, digits={self.digits}, error={self.error})"

    def _repr_html_(self) -> str:
        caption = f"{self._answer.equation}, with {self.digits} proved digits"
        rows = [(brief(point.x), point.u, point.du) for point in self.points]
        return html_table(caption, ("x", "u", "u'"), rows)

    @cached_property
    def unique(self) -> bool | None:
        """True if it is proved that there is no other real solution, and otherwise None."""
        return self._answer.unique() or None

    @cached_property
    def points(self) -> list[BvpPoint]:
        """The solution at the points that were asked for, or else at the interval's quarters."""
        with limited(SECONDS):
            return [self._point(place) for place in self._places]

    def u(self, x: Number) -> mpf:
        """u(x)."""
        return self._value(U, self._place(x))[0]

    def du(self, x: Number) -> mpf:
        """u'(x)."""
        return self._value(P, self._place(x))[0]

    def point(self, x: Number) -> BvpPoint:
        """u(x) and u'(x), each with a bound on its error."""
        return self._point(self._place(x))

    def plot(self, file: str | PathLike[str] | None = None) -> "Figure":
        """Draw u and u', as `bvp --plot` does, and return the figure.

        A thin layer at an end gets a second row, against the logarithm of the distance from it.
        With `file`, a .png, .pdf or .svg, the picture is written there and opens no window.
        """
        from hcr_maple.general.typed.picture import draw

        return draw(self._answer).deliver(file)

    def _place(self, x: Number) -> Expr:
        return self._answer.place(_as_text(x, "x"))

    def _point(self, place: Expr) -> BvpPoint:
        (u, u_error), (du, du_error) = self._value(U, place), self._value(P, place)
        digits = max(self.digits, 15)
        x = place.rational
        if x is None and constant_ball(place).contains(0):  # as in the middle of [−π, π]
            x = Fraction(0) if is_zero(place) else reported(0, digits)
        elif x is None:
            x = reported(enclosed(lambda: ball(place, {}), digits, "x"), digits)
        return BvpPoint(x, u, du, u_error, du_error)

    def _value(self, variable: Expr, place: Expr) -> tuple[mpf, mpf]:
        value = self._answer.value(variable, place)
        if value.contains(0):
            return reported(0, self.digits), _bound(value)
        with workprec(2 * bits_for(self.digits) + 256):
            rounding = abs(arb(to_decimal(value, self.digits)) - value.mid())
            return reported(value, self.digits), _bound(rounding + value.rad())


@takes_turns
def bvp(
    equation: Any,
    left: Any,
    right: Any,
    digits: int | str = 15,
    *,
    parameters: Mapping[Any, Any] | None = None,
    guess: Any = None,
    x: Iterable[Number] | Number = (),
) -> BvpSolution:
    """Solve an equation of second order with one condition at each end, with every digit proved.

    :param equation: Text in x, u, u' and u'', as a paper prints it, or a sympy equation in one
        undefined function.
    :param left: The condition at one end, such as `"u(0) = 1"` or `"u'(1) + 2*u(1)^4 = 0"`, or a
        sympy equation. At a singular end it may be `"u(0) finite"`.
    :param right: The condition at the other end.
    :param digits: How many significant digits to prove, at most 100.
    :param parameters: A value for each other name: an exact number, or a formula.
    :param guess: A formula in x, to choose among several solutions. Without it, a stable solution
        is preferred.
    :param x: The points for the result's `points`.
    :raises InputError: A part of the problem cannot be read, or does not suit the rest.
    :raises NoAnswerError: No solution could be proved. The message gives the likely reason.

    >>> troesch = bvp("u'' = L*sinh(L*u)", "u(0) = 0", "u(1) = 1", 19, parameters={"L": 10})
    >>> print(troesch.du(0), troesch.unique)
    0.0003583377846308136904 True
    """
    digits, context = read_digits(digits, MAX_DIGITS), (equation, left, right)
    texts = [
        given if isinstance(given, str) else _transcriber(context).equation(given, argument)
        for given, argument in zip(context, ("equation", "left", "right"), strict=True)
    ]
    if isinstance(parameters, Mapping):
        parameters = {str(k): _as_text(v, "parameters", context) for k, v in parameters.items()}
    answer = Answer(
        texts, digits, {} if parameters is None else parameters, _as_text(guess, "guess", context)
    )
    asked = [x] if isinstance(x, str) or not isinstance(x, Iterable) else x
    return BvpSolution(answer, [answer.place(_as_text(v, "x")) for v in asked] or answer.quarters())


def _transcriber(context: tuple[Any, ...]) -> Any:
    from hcr_maple.general.typed.from_sympy import Transcriber  # text needs no sympy

    return Transcriber(context)


def _as_text(value: Any, argument: str, context: tuple[Any, ...] = ()) -> Any:
    """A sympy formula as text, and anything else as it is."""
    if hasattr(value, "free_symbols") and not getattr(value, "is_Number", False):
        return _transcriber(context).formula(value, argument)
    return value


def _bound(error: arb) -> mpf:
    """Rounded up to two digits, so that it is a bound in print too."""
    with workprec(128):
        return reported(arb(to_decimal(error.abs_upper(), 2, "up")).upper(), 2)
