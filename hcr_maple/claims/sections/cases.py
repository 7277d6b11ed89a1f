"""The paper's own cases, and its text's recipes as changes to the listing."""

from sympy import Rational

from hcr_maple.claims.checks import Case
from hcr_maple.claims.checks.domain import Over
from hcr_maple.listing import y

TABLE_8 = Case("500", "0.1")  # also the first row of Table 7
SECOND_OF_TABLE_7 = Case("700", "0.2")
LAYER_OF_TABLE_8: Over = {y: (Rational("3.16"), 10)}  # from just below √T to T
# b and t, with B ≥ 1 and t ≤ 2/3
SPREAD = (
    ("1e6", "2e-4"),
    ("2260", "0.01"),
    ("500", "0.1"),
    ("700", "0.2"),
    ("4.2", "2/3"),
    ("40", "2/3"),
)

YM_AS_IN_TEXT = {"qq1m": "qq0m"}  # the text has one round for ym, and the listing two
YP_AS_IN_TEXT = {
    "emin": "1 - 4/5*t^3",  # on the way to yp it serves only as ε₀₊
    "q2p": "q1p + R1*t^4/(20*B^2)",
    "q3p": "q2p + R2*t^4/(20*B^2)",
}
