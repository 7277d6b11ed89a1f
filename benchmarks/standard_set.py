"""The 30 scalar problems, bvpT1 to bvpT30, of the test set of J. R. Cash and F. Mazzia.

Each has a parameter `eps`, which is 0.01 unless `at` says otherwise. The closed forms are written
for sympy, and the tests put each into its equation and its conditions.
"""

from typing import NamedTuple


class Case(NamedTuple):
    equation: str
    left: str
    right: str
    closed_form: str | None = None
    at: str = "0.01"


_WAVE = "(1 + eps*pi^2)*cos(pi*x)"
_REACTION = f"eps*u'' - u = -{_WAVE}"
_SHOCK = "eps*u'' + u*u' - u = 0"
_CORNER = "(x*erf(x/sqrt(2*eps)) + sqrt(2*eps/pi)*exp(-x^2/(2*eps)))"
_STEP = "erf(x/sqrt(2*eps))/erf(1/sqrt(2*eps))"

CASES = {
    1: Case(
        "eps*u'' - u = 0",
        "u(0) = 1",
        "u(1) = 0",
        "(exp(-x/sqrt(eps)) - exp((x - 2)/sqrt(eps)))/(1 - exp(-2/sqrt(eps)))",
    ),
    2: Case("eps*u'' - u' = 0", "u(0) = 1", "u(1) = 0", "(1 - exp((x - 1)/eps))/(1 - exp(-1/eps))"),
    3: Case(
        f"eps*u'' + (2 + cos(pi*x))*u' - u = -{_WAVE} - (2 + cos(pi*x))*pi*sin(pi*x)",
        "u(-1) = -1",
        "u(1) = -1",
        "cos(pi*x)",
    ),
    4: Case(
        "eps*u'' + u' - (1 + eps)*u = 0",
        "u(-1) = 1 + exp(-2)",
        "u(1) = 1 + exp(-2*(1 + eps)/eps)",
        "exp(x - 1) + exp(-(1 + eps)*(1 + x)/eps)",
    ),
    5: Case(
        f"eps*u'' - x*u' - u = -{_WAVE} + pi*x*sin(pi*x)", "u(-1) = -1", "u(1) = -1", "cos(pi*x)"
    ),
    6: Case(
        "eps*u'' + x*u' = -eps*pi^2*cos(pi*x) - pi*x*sin(pi*x)",
        "u(-1) = -2",
        "u(1) = 0",
        f"cos(pi*x) + {_STEP}",
    ),
    7: Case(
        f"eps*u'' + x*u' - u = -{_WAVE} - pi*x*sin(pi*x)",
        "u(-1) = -1",
        "u(1) = 1",
        f"cos(pi*x) + x + {_CORNER}/(erf(1/sqrt(2*eps)) + sqrt(2*eps/pi)*exp(-1/(2*eps)))",
    ),
    8: Case(
        "eps*u'' + u' = 0",
        "u(0) = 1",
        "u(1) = 2",
        "(2 - exp(-1/eps) - exp(-x/eps))/(1 - exp(-1/eps))",
    ),
    9: Case(
        "(eps + x^2)*u'' + 4*x*u' + 2*u = 0",
        "u(-1) = 1/(1 + eps)",
        "u(1) = 1/(1 + eps)",
        "1/(eps + x^2)",
    ),
    10: Case("eps*u'' + x*u' = 0", "u(-1) = 0", "u(1) = 2", f"1 + {_STEP}"),
    11: Case(_REACTION, "u(-1) = -1", "u(1) = -1", "cos(pi*x)"),
    12: Case(
        _REACTION,
        "u(-1) = -1",
        "u(1) = 0",
        "cos(pi*x) + sinh((x + 1)/sqrt(eps))/sinh(2/sqrt(eps))",
    ),
    13: Case(
        _REACTION,
        "u(-1) = 0",
        "u(1) = -1 + exp(-2/sqrt(eps))",
        "cos(pi*x) + exp(-(x + 1)/sqrt(eps))",
    ),
    14: Case(
        _REACTION,
        "u(-1) = exp(-2/sqrt(eps))",
        "u(1) = exp(-2/sqrt(eps))",
        "cos(pi*x) + exp((x - 1)/sqrt(eps)) + exp(-(x + 1)/sqrt(eps))",
    ),
    15: Case("eps*u'' - x*u = 0", "u(-1) = 1", "u(1) = 1"),
    16: Case("eps^2*u'' + pi^2/4*u = 0", "u(0) = 0", "u(1) = sin(pi/(2*eps))", "sin(pi*x/(2*eps))"),
    17: Case(
        "u'' = -3*eps*u/(eps + x^2)^2",
        "u(-0.1) = -0.1/sqrt(eps + 0.01)",
        "u(0.1) = 0.1/sqrt(eps + 0.01)",
        "x/sqrt(eps + x^2)",
    ),
    18: Case("eps*u'' = -u'", "u(0) = 1", "u(1) = exp(-1/eps)", "exp(-x/eps)"),
    19: Case("eps*u'' + exp(u)*u' - pi/2*sin(pi*x/2)*exp(2*u) = 0", "u(0) = 0", "u(1) = 0"),
    20: Case(
        "eps*u'' + u'^2 = 1",
        "u(0) = 1 + eps*log(cosh(0.745/eps))",
        "u(1) = 1 + eps*log(cosh(0.255/eps))",
        "1 + eps*log(cosh((x - 0.745)/eps))",
    ),
    21: Case(
        "eps*u'' = u + u^2 - exp(-2*x/sqrt(eps))",
        "u(0) = 1",
        "u(1) = exp(-1/sqrt(eps))",
        "exp(-x/sqrt(eps))",
    ),
    22: Case("eps*u'' + u' + u^2 = 0", "u(0) = 0", "u(1) = 1/2"),
    23: Case("u'' = eps*sinh(eps*u)", "u(0) = 0", "u(1) = 1", at="10"),
    24: Case(
        "eps*(1 + x^2)*u*u'' - (1.2 - 2*eps*x)*u*u' + u'/u + 2*x/(1 + x^2)*(1 - 0.2*u^2) = 0",
        "u(0) = 0.9129",
        "u(1) = 0.375",
    ),
    25: Case(_SHOCK, "u(0) = -1/3", "u(1) = 1/3"),
    26: Case(_SHOCK, "u(0) = 1", "u(1) = -1/3"),
    27: Case(_SHOCK, "u(0) = 1", "u(1) = 1/3"),
    28: Case(_SHOCK, "u(0) = 1", "u(1) = 3/2"),
    29: Case(_SHOCK, "u(0) = 0", "u(1) = 3/2"),
    30: Case(_SHOCK, "u(0) = -7/6", "u(1) = 3/2"),
}
