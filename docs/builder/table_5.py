"""The page of Table 5, written from the worksheet's graph."""

from html import escape

import sympy
from sympy import Expr, Symbol

from builder.feeds import picture
from hcr_maple import Worksheet
from hcr_maple.graph.nodes import Substitution
from hcr_maple.graph.printing import as_maple

B, T, X, DIGITS = 500, "0.1", "0.9999", 15  # the case of Table 8, and one of its points

# The parts of the listing, each by its first line.
HEADINGS = {
    "N": "Parameters",
    "c0": "The transcendental equations",
    "RR": "The residue and its root",
    "mxder": "Slope conditions and starting values",
    "tqp": "The global upper envelope",
    "emm": "The global lower envelope",
    "qqp": "The partial upper envelope",
    "qmax": "The partial lower envelope",
}
# The paper's letters for the listing's variables.
LETTERS = {
    **{"ee": r"\varepsilon", "LL": r"\Lambda", "zz": r"\zeta", "cc": "c", "CC": "C"},
    **{"qq": "q", "ss": "s", "bb": r"\hat b", "tt": r"\hat t", "C": r"\mathrm{C}"},
}
_STYLE = {"fold_frac_powers": True}
_WIDEST_ROOT = 60  # nodes; a root sign cannot be broken over lines


def page() -> str:
    general, case = Worksheet(), Worksheet(B, T)
    parts = [picture(general)]
    for name in general:
        if name in HEADINGS:
            parts.append(f"## {HEADINGS[name]}")
        parts.append(_entry(general, case, name))
    return "\n\n".join(parts)


def _entry(general: Worksheet, case: Worksheet, name: str) -> str:
    line = general.line(name)
    variables = ", ".join(map(_letter, general.variables(name)))
    left = _letter(name) + f"({variables})" * bool(variables)
    expr = case.line(name).expr if line.is_open else line.expr
    maple = f"{as_maple(Symbol(name))} := {as_maple(expr)}:"
    users = [other for other in general if name in general.inputs(other)]
    facts = [_value(case, name), _links("Uses", general.inputs(name)), _links("Feeds", users)]
    return "\n\n".join(
        [
            f'<div class="assignment" id="line-{name}">',
            f"**{name}**: {line.meaning} <small>{escape(line.place)}</small>",
            f"`{maple}`",
            rf"$\displaystyle {left} = {_tex(expr)}$",
            " ".join(filter(None, facts)),
            "</div>",
        ]
    )


def _value(case: Worksheet, name: str) -> str:
    variables = case.variables(name)
    if variables not in ([], ["x"]):
        return ""
    value = str(case.evalf(name, DIGITS, engine="arb", x=X)).removesuffix(".0")
    return f"Value{f' at $x = {X}$' * bool(variables)}: **{value}**."


def _links(verb: str, names: list[str]) -> str:
    links = ", ".join(f'<a href="#line-{name}">{name}</a>' for name in names)
    return f"{verb} {links}." if names else ""


def _letter(name: str) -> str:
    return LETTERS.get(name, name if len(name) == 1 else rf"\mathrm{{{name}}}")


def _tex(expr: Expr) -> str:
    """sympy's LaTeX, with a call for a substitution, and brackets where they are clearer."""
    names = {symbol: _letter(symbol.name) for symbol in expr.atoms(Symbol)}
    times = "dot" if any(r"\mathrm" in text for text in names.values()) else None  # between words
    stand_ins = {}
    for part in sympy.preorder_traversal(expr):
        if isinstance(part, Substitution):
            pairs = r",\ ".join(f"{_tex(variable)}={_tex(value)}" for variable, value in part.pairs)
            text = f"{_tex(part.body)}({pairs})"
        elif part.is_Pow and part.exp == sympy.S.Half and _size(part) > _WIDEST_ROOT:
            text = f"[{_tex(part.base)}]^{{1/2}}"
        elif isinstance(part, sympy.atanh):
            text = rf"\operatorname{{artanh}}\left({_tex(part.args[0])}\right)"
        elif part.is_Pow and isinstance(part.base, sympy.tanh):  # a power, and not the inverse
            text = rf"\left[{_tex(part.base)}\right]^{{{part.exp}}}"
        else:
            continue
        stand_ins[part] = Symbol(f"~{len(stand_ins)}")  # sorted after the names
        names[stand_ins[part]] = text
    return sympy.latex(expr.xreplace(stand_ins), symbol_names=names, mul_symbol=times, **_STYLE)


def _size(expr: Expr) -> int:
    return sum(1 for _ in sympy.preorder_traversal(expr))
