"""The paper's own cases, and its text's recipes as changes to the listing."""

from sympy import Rational

from hcr_maple.checks import Case
from hcr_maple.checks.domain import Over
from hcr_maple.listing import y

TABLE_8 = Case("500", "0.1")  # also the first row of Table 7
SECOND_OF_TABLE_7 = Case("700", "0.2")
LAYER_OF_TABLE_8: Over = {y: (Rational("3.16"), 10)}  # from just below √T to T

YM_AS_IN_TEXT = {"qq1m": "qq0m"}  # the text has one round for ym, and the listing two
