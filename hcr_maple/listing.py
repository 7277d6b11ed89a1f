"""The MAPLE listing of the paper (Table 5), one sympy line for each assignment, in its order.

The formulas are as printed, also where they depart from the paper's text. Decimals are exact.
The listing's x runs from the cold end (0) to the hot end (1): y(x) = u(1 − x)/t.
"""

from sympy import Expr, Min, Rational, Symbol, atanh, cosh, exp, sqrt, symbols, sympify, tanh

from hcr_maple.graph.lines import Line
from hcr_maple.graph.nodes import subs, tanh_iterate

LINES: list[Line] = []

# The names that the listing never assigns.
VARIABLES = ("bb", "tt", "qq", "LL", "zz", "cc", "ee", "q", "CC", "y", "r", "ss", "x")
bb, tt, qq, LL, zz, cc, ee, q, CC, y, r, ss, x = symbols(VARIABLES)

R = Rational


def line(name: str, expr: Expr | int, place: str, meaning: str) -> Symbol:
    LINES.append(Line(name, sympify(expr, strict=True), place, meaning))
    return Symbol(name)


def family(C: Expr, e: Expr, L: Expr) -> Expr:
    """(2.12), which the listing spells out three times."""
    top, bottom = family_parts(C, e, L)
    return (C * top / bottom) ** R(2, 3)


def family_parts(C: Expr, e: Expr, L: Expr) -> tuple[Expr, Expr]:
    E = exp(2 * L * C * (1 - x))
    return T ** R(3, 2) * (1 + e * E) + e * C * (E - 1), T ** R(3, 2) * (E - 1) + C * (E + e)


# fmt: off
# Parameters
N = line("N", 20000, "Section 7.1", "the paper's precision; ours follows the digits asked for")
Digits = line("Digits", N, "Section 7.1", "the paper's precision, as MAPLE's setting")
b = line("b", Symbol("b"), "(3.1)", "radiation parameter")
t = line("t", Symbol("t"), "(3.1)", "temperature of the cold end")
sss = line("sss", sqrt(t), "Section 7.1", "the partial envelopes cover y from 1/sss to T")
B = line("B", b * t ** R(3, 2) / sqrt(5), "(3.3)", "radiation parameter of the equation for y")
T = line("T", 1 / t, "Section 3.2", "y at the hot end")
L = line("L", R(3, 2) * sqrt(2) * B, "(4.2)", "rate of the envelopes' exponentials")
BB = line("BB", bb * tt ** R(3, 2) / sqrt(5), "(3.3)", "B for other parameters")
TT = line("TT", 1 / tt, "Section 3.2", "T for other parameters")
tL = line("tL", L / qq, "Section 4.1", "L with B/q in place of B")

# The transcendental equations
c0 = line("c0", tanh_iterate(LL, 30), "Remark 2.2", "30 steps towards the root of c = tanh(Λc)")
ccm = line("ccm", tanh(LL * c0 + atanh(c0 / zz)), "(2.4)", "c₋(ζ, Λ)")
ccp = line("ccp", tanh(LL * c0 + atanh(1 / zz) / (1 - LL / cosh(LL * c0) ** 2)),
           "(2.5)", "c₊(ζ, Λ)")
C = line("C", 2 * cc / (1 + ee - (1 - ee) * cc), "(2.10)", "C from c and ε")
ZZ = line("ZZ", (T ** R(3, 2) + (1 - ee) / 2 * C) / (1 + (1 - ee) / 2 * C),
          "Section 2.3", "ζ from c and ε")

# The residue and its root in ε
RR = line("RR",
          (1 - q**2 * (1 + ee) ** 2 / 4) * 5 * y**4 + 7 * CC * (1 - ee) * y ** R(5, 2)
          - 2 * CC**2 * (-ee**2 + 4 * ee - 1) * y - CC**3 * ee * (1 - ee) / sqrt(y)
          - CC**4 * ee**2 / y**2 + q**2 * 5 * (1 + ee) ** 2 / 4,
          "Section 4.1", "the residue R(y, q, C, ε)")
nom = line("nom",
           5 * y ** R(13, 2) * q**2 + 16 * CC**2 * y ** R(7, 2) - 5 * q**2 * y ** R(5, 2)
           + 14 * CC * y**5 + 2 * CC**3 * y**2
           - 2 * sqrt(
               70 * CC * y ** R(23, 2) * q**2 + 10 * CC**3 * y ** R(17, 2) * q**2
               + 36 * CC**3 * y ** R(17, 2) - 70 * CC * y ** R(15, 2) * q**2
               + 36 * CC**5 * y ** R(11, 2) + 25 * y**13 * q**2
               - 10 * CC**3 * y ** R(9, 2) * q**2 + 60 * CC**2 * y**10 * q**2
               - 5 * CC**4 * y**7 * q**2 + 4 * CC**3 * y ** R(9, 2) * r + 9 * CC**2 * y**10
               - 5 * y**9 * q**2 * r + 54 * CC**4 * y**7 - 25 * y**9 * q**2 + 9 * CC**6 * y**4
               - 60 * CC**2 * y**6 * q**2 + 5 * CC**4 * y**3 * q**2 + 8 * CC**2 * y**6 * r
               - 4 * CC**4 * y**3 * r + 5 * y**5 * q**2 * r),
           "Section 4.2", "numerator of ey")
denom = line("denom",
             5 * y ** R(13, 2) * q**2 - 8 * CC**2 * y ** R(7, 2) - 5 * q**2 * y ** R(5, 2)
             + 4 * CC**4 * sqrt(y) - 4 * CC**3 * y**2,
             "Section 4.2", "denominator of ey")
ey = line("ey", -nom / denom, "Section 4.2", "the ε near 1 at which R = r")

# Slope conditions, and starting values
Dta = Symbol("Dta")  # used here, and assigned further down
mxder = line("mxder", sqrt(1 - 5 * ss**4 + (4 + Dta) * ss**5), "Section 5.1", "M(1/y)")
qqss = line("qqss",
            2 * (1 + (1 - ee) * CC * ss ** R(3, 2) - ee * CC**2 * ss**3) / ((1 + ee) * mxder),
            "Section 5.1", "q(y, ε, C) at y = 1/ss")
maxders = line("maxders", subs(mxder, ss=sss), "Section 5.1", "M at y = 1/sss")
maxdert = line("maxdert", subs(mxder, ss=t), "Section 5.1", "M at y = T")
minder = line("minder", sqrt(1 - 5 * t**4 + 4 * t**5), "Section 5.2.1", "M at y = T, with δ = 0")
qmin = line("qmin", 1 - R(3, 5) * t**3, "Section 5.2.1", "starting value of q")
emax = line("emax", 1 - R(4, 5) * t**3 + (8 - 3 * t) / 5 * t**4, "Lemma 4.2", "upper estimate of ε")
emin = line("emin", 1 - R(4, 5) * t**3 + R(3, 5) * t**4, "Lemma 4.2", "lower estimate of ε")

# The global upper envelope
tqp = line("tqp", sqrt((1 - t**3) * (t**3 + 5) / (5 * (1 - t**4))), "(3.8)", "q of typ")
tBp = line("tBp", B / tqp, "(3.8)", "B/q of typ")
typ = line("typ", tanh(atanh(t ** R(3, 2)) + R(3, 2) * sqrt(2) * tBp * (1 - x)) ** R(-2, 3),
           "Lemma 3.1", "global upper envelope")

# The global lower envelope
emm = line("emm", R("0.73"), "Proposition 5.1", "ε of tym (0.75 in the text)")
cmin = line("cmin", subs(c0, LL=R("0.99") * L), "Section 5.2.1", "starting value of c")
C0mm = line("C0mm", 1 / emm, "(2.11)", "upper bound of C")
Dta = line("Dta", ((subs(typ, x=R("0.25")) - 1) / (R("0.25") * sqrt(2) * B)) ** 2,
           "(3.9)", "Δ, an upper bound of δ")
qqq = line("qqq", subs(qqss, ee=emm, CC=C0mm, ss=t), "Proposition 5.1", "q from the slope at T")
qmm = line("qmm", Min(R("1.1"), qqq, evaluate=False), "Proposition 5.1", "q of tym")
Lmm = line("Lmm", subs(tL, qq=qmm), "Proposition 5.1", "L/q of tym")
zmm = line("zmm", subs(ZZ, ee=emm, cc=cmin), "Section 2.3", "ζ of tym")
cmm = line("cmm", subs(ccm, LL=Lmm, zz=zmm), "(2.4)", "c of tym")
Cmm = line("Cmm", subs(C, ee=emm, cc=cmm), "(2.10)", "C of tym")
tym = line("tym", family(Cmm, emm, Lmm), "Proposition 5.1", "global lower envelope")

# The partial upper envelope
qqp = line("qqp", 2 * (1 + (1 - ee) * CC * t ** R(3, 2) - ee * CC**2 * t**3) / ((1 + ee) * minder),
           "Section 5.2.1", "q₊(ε, C)")
e1p = line("e1p", subs(ey, y=T, q=qmin, CC=cmin, r=0), "Section 5.2.1", "ε of yp, round 1")
q1p = line("q1p", subs(qqp, ee=emin, CC=cmin), "Section 5.2.1", "q of yp, round 1")
L1p = line("L1p", subs(tL, qq=q1p), "(5.1)", "L/q of yp, round 1")
z1p = line("z1p", subs(ZZ, ee=e1p, cc=1), "(5.1)", "ζ of yp, round 1")
c1p = line("c1p", subs(ccp, LL=L1p / e1p, zz=z1p), "(5.1)", "c of yp, round 1")
C1p = line("C1p", subs(C, ee=e1p, cc=c1p), "(5.1)", "C of yp, round 1")
R1 = line("R1", subs(RR, y=T, ee=e1p, q=q1p, CC=C1p), "Section 5.2.1", "residue at T, round 1")
e2p = line("e2p", e1p, "Section 5.2.1", "ε of yp, round 2")
q2p = line("q2p", q1p + R1 * t**4 / 15, "Section 5.2.1", "q of yp, round 2 (the text has 20B²)")
L2p = line("L2p", subs(tL, qq=q2p), "(5.1)", "L/q of yp, round 2")
z2p = line("z2p", subs(ZZ, ee=e2p, cc=1), "(5.1)", "ζ of yp, round 2")
c2p = line("c2p", subs(ccp, LL=L2p / e2p, zz=z2p), "(5.1)", "c of yp, round 2")
C2p = line("C2p", subs(C, ee=e2p, cc=c2p), "(5.1)", "C of yp, round 2")
R2 = line("R2", subs(RR, y=T, ee=e2p, q=q2p, CC=C2p), "Section 5.2.1", "residue at T, round 2")
e3p = line("e3p", e2p, "Section 5.2.1", "ε of yp, round 3")
q3p = line("q3p", q2p + R2 * t**4 / 15, "Section 5.2.1", "q of yp, round 3")
L3p = line("L3p", subs(tL, qq=q3p), "(5.1)", "L/q of yp, round 3")
z3p = line("z3p", subs(ZZ, ee=e3p, cc=1), "(5.1)", "ζ of yp, round 3")
c3p = line("c3p", subs(ccp, LL=L3p / e3p, zz=z3p), "(5.1)", "c of yp, round 3")
C3p = line("C3p", subs(C, ee=e3p, cc=c3p), "(5.1)", "C of yp, round 3")
ep = line("ep", e3p, "Proposition 5.3", "ε of yp")
qp = line("qp", q3p, "Proposition 5.3", "q of yp")
Cp = line("Cp", C3p, "Proposition 5.3", "C of yp")
Lp = line("Lp", L3p, "Proposition 5.3", "L/q of yp")
yp = line("yp", family(Cp, ep, Lp), "Proposition 5.3", "partial upper envelope")

# The partial lower envelope
qmax = line("qmax", R("1.25"), "Table 5", "largest q allowed for")
ccmin = line("ccmin", subs(c0, LL=L / qmax), "Section 2.3", "lower estimate of c")
CCmax = line("CCmax", 1 / emin, "Section 5.1.2", "upper estimate of C")
CCmin = line("CCmin", ccmin, "(2.11)", "lower estimate of C")
qtm = line("qtm", subs(qqss, ss=t), "Section 5.1", "q(T, ε, C)")
qsm = line("qsm", subs(qqss, ss=sss), "Section 5.1.2", "q(1/sss, ε, C)")
ee0m = line("ee0m", emax, "Section 5.1.2", "ε of ym, round 0")
qq0m = line("qq0m", subs(qsm, ee=emax, CC=CCmax), "Section 5.1.2", "q of ym, round 0")
LL0m = line("LL0m", subs(tL, qq=qq0m), "Section 5.1.2", "L/q of ym, round 0")
zz0m = line("zz0m", subs(ZZ, ee=ee0m, cc=ccmin), "Section 2.3", "ζ of ym, round 0")
cc0m = line("cc0m", subs(ccm, LL=LL0m, zz=zz0m), "(2.4)", "c of ym, round 0")
CC0m = line("CC0m", subs(C, ee=ee0m, cc=cc0m), "(2.10)", "C of ym, round 0")
ee1m = line("ee1m", emax, "Section 5.1.2", "ε of ym, round 1")
qq1m = line("qq1m", subs(qsm, ee=emax, CC=CC0m), "Section 5.1.2", "q of ym, round 1")
LL1m = line("LL1m", subs(tL, qq=qq1m), "Section 5.1.2", "L/q of ym, round 1")
zz1m = line("zz1m", subs(ZZ, ee=ee1m, cc=ccmin), "Section 2.3", "ζ of ym, round 1")
cc1m = line("cc1m", subs(ccm, LL=LL1m, zz=zz1m), "(2.4)", "c of ym, round 1")
CC1m = line("CC1m", subs(C, ee=ee1m, cc=cc1m), "(2.10)", "C of ym, round 1")
em = line("em", ee1m, "Proposition 5.2", "ε of ym")
qqmm = line("qqmm", qq1m, "Proposition 5.2", "q of ym")
Cm = line("Cm", CC1m, "Proposition 5.2", "C of ym")
Lm = line("Lm", LL1m, "Proposition 5.2", "L/q of ym")
ym = line("ym", family(Cm, em, Lm), "Proposition 5.2", "partial lower envelope")
# fmt: on
