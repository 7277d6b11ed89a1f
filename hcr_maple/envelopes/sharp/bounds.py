"""Closed-form bounds on u that are proved, as written, before they are returned."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from os import PathLike
from typing import TYPE_CHECKING

from flint import arb

from hcr_maple.envelopes.checker import Side, doubts, working_bits
from hcr_maple.envelopes.sampling import spare_bits
from hcr_maple.envelopes.sharp.arcs import Arc, Formula, Piece
from hcr_maple.envelopes.sharp.propose import layer_draft, longest_draft
from hcr_maple.envelopes.sharp.source import as_text, source
from hcr_maple.envelopes.sharp.width import widest_gap
from hcr_maple.exact.proved import Solution, solve
from hcr_maple.support.balls import bits_for, to_ball
from hcr_maple.support.decimals import rounded, to_short_decimal
from hcr_maple.support.display import brief, html_table
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import Number, read_b, read_digits, read_number, read_t, read_x
from hcr_maple.support.precision import takes_turns, workprec
from hcr_maple.support.progress import Progress, silent

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SMALLEST_TOLERANCE = Fraction(1, 10**9)
MAX_DIGITS = 1000

_LOOSEST = Fraction(2)  # two constants already meet this tolerance
_PROOF_DIGITS = 36
_GAP_DIGITS, _RANGE_DIGITS = 3, 6
# Shares of the gap by which a fit is moved away from its samples, tried in turn.
_MARGINS = (0.005, 0.02, 0.1, 0.5, 4.0, 100.0)


@dataclass(frozen=True, repr=False)
class Bounds:
    """What `bounds` returns: a lower and an upper formula for u, proved, in one or more pieces."""

    b: Fraction  #: The radiation parameter.
    t: Fraction  #: The temperature of the cold end.
    pieces: tuple[Piece, ...]  #: The pieces in order, from the hot end, x = 0.

    def __repr__(self) -> str:
        given, end = f"b={brief(self.b)}, t={brief(self.t)}", brief(self.valid_x[1])
        pieces = f"{len(self.pieces)} piece{'s' * (len(self.pieces) > 1)}"
        return f"Bounds({given}, gap={brief(self.gap)}, valid_x=(0, {end}), {pieces})"

    @takes_turns
    def _repr_html_(self) -> str:
        rows = [(p.x_from, p.x_to, as_text(p.lower), as_text(p.upper), p.gap) for p in self.pieces]
        caption = f"Proved envelopes of u at b = {brief(self.b)}, t = {brief(self.t)}"
        return html_table(caption, ("from x", "to x", "lower", "upper", "gap"), rows)

    @property
    def gap(self) -> Fraction:
        """A proved upper bound on upper − lower, over all pieces."""
        return max(piece.gap for piece in self.pieces)

    @property
    def valid_x(self) -> tuple[Fraction, Fraction]:
        """The two ends of the range of x that the pieces cover."""
        return self.pieces[0].x_from, self.pieces[-1].x_to

    def at(self, x: Number, digits: int | str = 15) -> tuple[Fraction, Fraction]:
        """The lower and the upper bound on u(x), rounded outwards to `digits` digits."""
        place, digits = read_x(x), read_digits(digits, MAX_DIGITS)
        if place > self.valid_x[1]:
            end = to_short_decimal(self.valid_x[1])
            raise InputError("x", x, f"must lie in the envelopes' range, 0 <= x <= {end}")
        piece = self.pieces[bisect_left(self.pieces, place, key=lambda piece: piece.x_to)]
        with workprec(bits_for(digits) + spare_bits(self.t)):
            lower, upper = (Arc(f, self.t).u(place) for f in (piece.lower, piece.upper))
        return rounded(lower, digits, "down"), rounded(upper, digits, "up")

    @takes_turns
    def source(self, language: str) -> str:
        """The two formulas as source code, in "latex", "maple", "python" or "c"."""
        return source(self.b, self.t, self.pieces, language)

    def plot(self, file: str | PathLike[str] | None = None) -> "Figure":
        """Draw the envelopes, as `bounds --plot` does, and return matplotlib's figure.

        A second panel shows how far each lies from u. With `file`, a .png, .pdf or .svg, the
        picture is written there and opens no window.
        """
        from hcr_maple.envelopes.pictures.profile import draw_bounds

        return draw_bounds(self).deliver(file)


@takes_turns
def bounds(
    b: Number, t: Number, tol: Number | None = None, *, progress: Progress = silent
) -> Bounds:
    """Find formulas that lie below and above the solution u, and prove that they do.

    They are far closer to u than the paper's envelopes, and need no condition on b and t.

    :param b: The radiation parameter, from 1e-6 to 1e12.
    :param t: The temperature of the cold end, with 0 ≤ t < 1.
    :param tol: The largest gap allowed between the two, at least 1e-9. With it, the formulas come
        in pieces that cover all of [0, 1]. Without it, there is one formula a side, from the
        paper's family (2.12), for the boundary layer, where u falls from 1 to √t.
    :param progress: A function that is told the work done and the work in all, now and then.
    :raises InputError: An argument is not a number in its range.
    :raises NoAnswerError: No formulas could be proved.

    >>> envelopes = bounds(30, "0.9", tol="1e-6")
    >>> [round(float(bound), 5) for bound in envelopes.at("0.01")]
    [0.95858, 0.95858]
    """
    b, t = read_b(b), read_t(t)
    gap = None if tol is None else min(read_number(tol, "tol"), _LOOSEST)
    if gap is not None and gap < SMALLEST_TOLERANCE:
        raise InputError("tol", tol, "must be at least 1e-9")
    solution = solve(b, t, _PROOF_DIGITS)
    with workprec(working_bits(solution)):
        pieces = [_layer_piece(solution)] if gap is None else _pieces(solution, gap, progress)
        return Bounds(b, t, tuple(pieces))


def certified(
    solution: Solution, lower: Formula, upper: Formula, x_from: Fraction, x_to: Fraction
) -> Piece | None:
    """The piece, if the checker proves both formulas. No piece is made in any other way."""
    below, above = Arc(lower, solution.t), Arc(upper, solution.t)
    if upper.clipped or any(
        doubts(arc, side, solution, x_from, x_to)
        for arc, side in ((below, Side.LOWER), (above, Side.UPPER))
    ):
        return None
    with workprec(working_bits(solution)):
        gap = widest_gap(above, below, x_from, x_to)
    return Piece(x_from, x_to, lower, upper, rounded(gap, _GAP_DIGITS, "up"))


def _layer_piece(solution: Solution) -> Piece:
    t = to_ball(solution.t)
    x_to = min(rounded(solution.balls.x_at_excess(t.sqrt() - t), _RANGE_DIGITS, "up"), Fraction(1))
    for margin in _MARGINS:
        if draft := layer_draft(solution, x_to, margin):
            lower, upper = draft.formulas()
            # Where √t is smaller than the gap, the lower formula reaches 0 within the range.
            lower = replace(lower, clipped=not Arc(lower, solution.t).u(x_to) > draft.gap / 100)
            if piece := certified(solution, lower, upper, Fraction(0), x_to):
                return piece
    raise NoAnswerError("no single formula could be proved for these parameters; try a tolerance")


def _pieces(solution: Solution, tol: Fraction, progress: Progress) -> Iterator[Piece]:
    x_from, span = Fraction(0), 1 - solution.t
    while x_from < 1:
        # Pieces are spread about evenly over the fourth root of u − t.
        progress(1 - float(solution.balls.excess(x_from) / to_ball(span)) ** 0.25, 1)
        piece = next((p for p in _candidates(solution, x_from, tol) if p and p.gap <= tol), None)
        if piece is None:
            raise NoAnswerError(
                f"no envelope could be proved beyond x = {to_short_decimal(x_from)}"
            )
        yield piece
        x_from = piece.x_to


def _candidates(solution: Solution, x_from: Fraction, tol: Fraction) -> Iterator[Piece | None]:
    if solution.balls.excess(x_from) < to_ball(tol):
        yield _constant_piece(solution, x_from, tol)
    for margin in _MARGINS:
        if draft := longest_draft(solution, x_from, 0.985 * float(tol), margin):
            yield certified(solution, *draft.formulas(), x_from, draft.x_to)


def _constant_piece(solution: Solution, x_from: Fraction, tol: Fraction) -> Piece | None:
    """t ≤ u ≤ u(x_from), since u falls."""
    digits = len(str(int(1 / tol))) + 3
    top = solution.balls.u(x_from) * (1 + arb(2) ** -64) if x_from else arb(1)
    lower, upper = (
        Formula(Fraction(1), x_from, level)
        for level in (rounded(solution.t, digits, "down"), rounded(top, digits, "up"))
    )
    return certified(solution, lower, upper, x_from, Fraction(1))
