"""The paper's own cases, and its text's recipes as changes to the listing."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from sympy import Rational

from hcr_maple.checks import Case
from hcr_maple.checks.domain import Over
from hcr_maple.listing import y
from hcr_maple.theorems.recipes import YP_AS_IN_TEXT

TABLE_8 = Case("500", "0.1")  # also the first row of Table 7
SECOND_OF_TABLE_7 = Case("700", "0.2")
LAYER_OF_TABLE_8: Over = {y: (Rational("3.16"), 10)}  # from just below √T to T

YM_AS_IN_TEXT = {"qq1m": "qq0m"}  # the text has one round for ym, and the listing two


@dataclass(frozen=True)
class Recipes:
    """An envelope that the text builds in one way, and the listing in another."""

    symbol: str
    changes: Mapping[str, str]

    def in_text(self, case: Case) -> Case:
        return replace(case, changes=self.changes, remark=f"with the text's {self.symbol}")

    def in_listing(self, case: Case) -> Case:
        return replace(case, remark=f"with the listing's {self.symbol}")

    def both(self, case: Case) -> tuple[Case, Case]:
        return self.in_text(case), self.in_listing(case)


UPPER, LOWER = Recipes("y₊", YP_AS_IN_TEXT), Recipes("y₋", YM_AS_IN_TEXT)
