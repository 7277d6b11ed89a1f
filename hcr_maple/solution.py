"""`solve` for users. `exact` finds the solution, and its picture needs the worksheet as well."""

from os import PathLike
from typing import TYPE_CHECKING

from hcr_maple.exact import proved
from hcr_maple.support.inputs import Number
from hcr_maple.support.progress import Progress, silent

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Solution(proved.Solution):
    """What `solve` returns: the solution for one b and t. The hot end is x = 0.

    Each value is an mpmath number with `digits` proved significant digits, which it keeps whatever
    `mp.dps` is.
    """

    def plot(self, file: str | PathLike[str] | None = None) -> "Figure":
        """Draw u with the paper's envelopes, as `solve --plot` does, and return the figure.

        A second panel shows how far each envelope lies from u. The legend marks an envelope that
        is not proved. With `file`, a .png, .pdf or .svg, the picture is written there and opens no
        window.
        """
        from hcr_maple.envelopes.pictures.profile import draw_solution

        return draw_solution(self.b, self.t).deliver(file)


def solve(b: Number, t: Number, digits: int | str = 15, *, progress: Progress = silent) -> Solution:
    """Solve u'' = b²(u⁴ − t⁴), u(0) = 1, u(1) = t, with every digit proved.

    u is the temperature along a radiating rod, as a share of that of its hot end, x = 0.

    :param b: The radiation parameter, from 1e-6 to 1e12.
    :param t: The temperature of the cold end, with 0 ≤ t < 1. Numbers are taken exactly, so `0.1`,
        `"0.1"` and `"1/10"` all mean one tenth.
    :param digits: How many significant digits to prove, at most 3000.
    :param progress: A function that is told the work done and the work in all, now and then.
    :raises InputError: An argument is not a number in its range.
    :raises NoAnswerError: The digits could not be proved.

    >>> solution = solve(500, "0.1", digits=30)
    >>> print(solution.u("0.01"))
    0.312981810320253237463669502349
    >>> round(float(solution.slope_hot), 6)
    -316.155025
    """
    return Solution(**vars(proved.solve(b, t, digits, progress=progress)))
