"""What the shell says at its start, and how it shows a result."""

import sympy

from hcr_maple.prompt.lines import Line
from hcr_maple.prompt.session import Session
from hcr_maple.support.decimals import to_short_decimal
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.terminal import width, wrap

_BANNER = """\
The paper's listing in sympy, {parameters}. Three things to try:

  simplify(RR.subs(ee, ey))    # ey is the root of RR = r
  series(tqp, t, 0, 6)         # every line knows how it depends on b and t
  {evaluation:<29}# any expression in these names, to 50 digits

Also: unfold(tBp), steps(Cp), dependents(emm), show(typ), claims, sheet.
The listing's x is 1 at the hot end."""


def banner(session: Session) -> str:
    sheet = session.sheet
    given = {name: value for name, value in (("b", sheet.b), ("t", sheet.t)) if value is not None}
    where = ", ".join(f"{name} = {to_short_decimal(value)}" for name, value in given.items())
    text = _BANNER.format(
        parameters=f"with N at {where}" if given else "for any b and t",
        evaluation="N(t*yp, 50, x=0.99)" if len(given) == 2 else "N(Cp, 50, b=500, t=0.1)",
    )
    changed = [name for name in sheet if sheet.line(name).replaced]
    return "\n".join([text, *(f"Replaced: {n} := {sheet.line(n).expr}" for n in changed)])


def render(session: Session, value: object, *, folded: bool = True) -> str:
    """Pretty printing, in which the bare name of a line shows what it stands for.

    A number is never folded, and without `folded` nothing is.
    """
    if isinstance(value, list) and value and all(isinstance(v, sympy.Eq) for v in value):
        return "\n\n".join(render(session, equation, folded=folded) for equation in value)
    if isinstance(value, sympy.Symbol) and value.name in session.graph:
        value = session.lines[value.name]
    if isinstance(value, Line) and value.is_bare:
        definition = sympy.Eq(value, value.formula(), evaluate=False)
        return "\n".join([render(session, definition, folded=folded), *_value(session, value)])
    if isinstance(value, Line) or (isinstance(value, sympy.Symbol) and value.name in ("b", "t")):
        return "\n".join(_value(session, value)) or str(value)
    if isinstance(value, list) and all(isinstance(name, str) for name in value):
        return wrap(repr(value)) if folded else repr(value)
    if isinstance(value, sympy.Basic | sympy.MatrixBase) or type(value) in (list, tuple, dict, set):
        folded = folded and not isinstance(value, sympy.Number)
        return str(sympy.pretty(value, num_columns=width(), wrap_line=folded))
    return repr(value)


def _value(session: Session, line: sympy.Expr) -> list[str]:
    try:
        return [f"{line} = {session.values.N(line)}"]
    except InputError:
        return []
    except NoAnswerError as error:
        return [str(error)]
