"""`from hcr_maple.repl import *` gives the shell's names in any Python or notebook.

They are sympy's and the listing's, for any b and t. docs/guide/prompt.md describes them.
"""

from hcr_maple.prompt.session import Session
from hcr_maple.support.turns import TURN

with TURN:
    _names = Session().namespace()

globals().update(_names)
__all__ = list(_names)
