"""Table 5 in plain mpmath, with no check of its digits and each c0 computed once.

It is the speed baseline, and the tests' second opinion. It shares no code with the package.
"""

from functools import cache

from mpmath import atanh, cbrt, cosh, exp, mpf, sqrt, tanh


def listing(b, t):
    """The numbers, and the four envelopes as functions, by name, at mpmath's working precision."""
    b, t = mpf(b), mpf(t)
    sss, T = sqrt(t), 1 / t
    t15 = t * sss
    B = b * t15 / sqrt(5)
    L = 3 * sqrt(2) * B / 2

    @cache
    def c0(LL):
        c = mpf(1)
        for _ in range(30):
            c = tanh(LL * c)
        return c

    def ccm(LL, zz):
        return tanh(LL * c0(LL) + atanh(c0(LL) / zz))

    def ccp(LL, zz):
        return tanh(LL * c0(LL) + atanh(1 / zz) / (1 - LL / cosh(LL * c0(LL)) ** 2))

    def C(ee, cc):
        return 2 * cc / (1 + ee - (1 - ee) * cc)

    def ZZ(ee, cc):
        shift = (1 - ee) * C(ee, cc) / 2
        return (1 / t15 + shift) / (1 + shift)

    def RR(ee, q, CC):
        return (
            (1 - q**2 * (1 + ee) ** 2 / 4) * 5 * T**4
            + 7 * CC * (1 - ee) * T / t15
            - 2 * CC**2 * (4 * ee - 1 - ee**2) * T
            - CC**3 * ee * (1 - ee) * sss
            - CC**4 * ee**2 * t**2
            + 5 * q**2 * (1 + ee) ** 2 / 4
        )

    def ey(q, CC):
        """RR is a quadratic in ε, so three values give its roots without `nom` and `denom`."""
        below, at, above = (RR(mpf(ee), q, CC) for ee in (-1, 0, 1))
        square, linear = (above + below) / 2 - at, (above - below) / 2
        return (-linear - sqrt(linear**2 - 4 * square * at)) / (2 * square)

    def slope_q(ee, CC, ss, M):
        return 2 * (1 + (1 - ee) * CC * ss * sqrt(ss) - ee * CC**2 * ss**3) / ((1 + ee) * M)

    def mxder(ss):
        return sqrt(1 - 5 * ss**4 + (4 + Dta) * ss**5)

    def family(C, e, L):
        def y(x):
            E = exp(2 * L * C * (1 - x))
            top = (1 + e * E) / t15 + e * C * (E - 1)
            return cbrt(C * top / ((E - 1) / t15 + C * (E + e))) ** 2

        return y

    minder, qmin = sqrt(1 - 5 * t**4 + 4 * t**5), 1 - 3 * t**3 / 5
    emax = 1 - 4 * t**3 / 5 + (8 - 3 * t) * t**4 / 5
    emin = 1 - 4 * t**3 / 5 + 3 * t**4 / 5

    tqp = sqrt((1 - t**3) * (t**3 + 5) / (5 * (1 - t**4)))
    tBp, start = B / tqp, atanh(t15)

    def typ(x):
        return cbrt(tanh(start + 3 * sqrt(2) * tBp * (1 - x) / 2)) ** -2

    emm, cmin = mpf(73) / 100, c0(99 * L / 100)
    C0mm, Dta = 1 / emm, ((typ(mpf(1) / 4) - 1) * 4 / (sqrt(2) * B)) ** 2
    maxders, maxdert = mxder(sss), mxder(t)
    qqq = slope_q(emm, C0mm, t, maxdert)
    qmm = min(mpf(11) / 10, qqq)
    Lmm, zmm = L / qmm, ZZ(emm, cmin)
    cmm = ccm(Lmm, zmm)
    Cmm = C(emm, cmm)
    tym = family(Cmm, emm, Lmm)

    ep, q1p = ey(qmin, cmin), slope_q(emin, cmin, t, minder)
    z1p = ZZ(ep, 1)
    C1p = C(ep, ccp(L / q1p / ep, z1p))
    R1 = RR(ep, q1p, C1p)
    q2p = q1p + R1 * t**4 / 15
    C2p = C(ep, ccp(L / q2p / ep, z1p))
    R2 = RR(ep, q2p, C2p)
    qp = q2p + R2 * t**4 / 15
    Lp = L / qp
    Cp = C(ep, ccp(Lp / ep, z1p))
    yp = family(Cp, ep, Lp)

    em, ccmin, CCmax = emax, c0(4 * L / 5), 1 / emin
    qq0m, zz0m = slope_q(em, CCmax, sss, maxders), ZZ(em, ccmin)
    CC0m = C(em, ccm(L / qq0m, zz0m))
    qqmm = slope_q(em, CC0m, sss, maxders)
    Lm = L / qqmm
    Cm = C(em, ccm(Lm, zz0m))
    ym = family(Cm, em, Lm)

    envelopes = {"typ": typ, "tym": tym, "yp": yp, "ym": ym}
    unlisted = ("t15", "start")
    numbers = {k: v for k, v in locals().items() if isinstance(v, mpf) and k not in unlisted}
    return numbers, envelopes
