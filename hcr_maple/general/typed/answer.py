"""A problem as it was typed, read and solved, with its values as balls."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property

from flint import arb

from hcr_maple.general.expressions import Expr, U, X
from hcr_maple.general.proof.uniqueness import bounded_is_smooth
from hcr_maple.general.rough import clipped_bases
from hcr_maple.general.solver import Solver
from hcr_maple.general.typed.frame import Frame
from hcr_maple.general.typed.reading import Reader
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import Number
from hcr_maple.support.precision import workprec


class Answer:
    """All input is read at once, and the problem is solved when that is first needed."""

    def __init__(
        self, texts: list[str], digits: int, parameters: Mapping[str, Number], guess: Number | None
    ) -> None:
        self._given = texts, digits, parameters, guess
        self.equation, self.digits = texts[0], digits
        self._reader = reader = Reader(parameters)
        equation = reader.equation(texts[0])
        conditions = reader.condition(texts[1], "left"), reader.condition(texts[2], "right")
        start = None if guess is None else reader.formula(guess, "guess", {"x": X})
        reader.refuse_unused()
        self.frame = frame = Frame(equation, *conditions)
        self._bases = clipped_bases(frame.translated(equation))
        self._start = start and frame.translated(start) / frame.u.diff(U)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """A proof cannot be pickled, so another process solves again."""
        return Answer, self._given

    @cached_property
    def solver(self) -> Solver:
        solver = Solver(self.frame.problem, self.digits, self._start, stable=False)
        if not solver.nonnegative(self._bases):
            raise NoAnswerError(
                "the curve that was found may make the base of a fractional power negative, so "
                "there may be no real solution"
            )
        return solver

    def place(self, x: Number) -> Expr:
        """A point that a user names, which must lie in the interval."""
        place = self._reader.formula(x, "x", {})
        if self.frame.place(place) is None:
            raise InputError("x", x, "must lie between the two places that the conditions name")
        return place

    def quarters(self) -> list[Expr]:
        left, right = self.frame.ends
        return [left + (right - left) * Fraction(k, 4) for k in range(5)]

    def value(self, variable: Expr, x: Expr) -> arb:
        """u or u' with its digits, or a ball that holds 0."""
        place = self.frame.place(x)
        assert place is not None
        return self.solver.value(self.frame.translated(variable), place)

    def error(self) -> arb:
        enclosure = self.solver.enclosure
        with workprec(enclosure.bits):  # u may be a multiple of the solver's unknown
            return enclosure.error * enclosure.over(self.frame.u.diff(U))[1]

    def unique(self) -> bool:
        """The solver's problem must be the user's own, and not one with fewer solutions."""
        frame = self.frame
        tame = (
            c.tame or bounded_is_smooth(frame.problem, i) for i, c in enumerate(frame.conditions)
        )
        return frame.u is U and all(tame) and self.solver.unique()
