"""What every picture is drawn on, with no mathematics. Import it before matplotlib."""

import os
import sys
from contextlib import suppress

# matplotlib cannot be imported while MPLBACKEND names a backend that is not installed, as happens
# to a command that a notebook starts. Writing files needs none.
if "matplotlib" not in sys.modules and (_backend := os.environ.pop("MPLBACKEND", None)):
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = _backend
    with suppress(ValueError):
        matplotlib.rcParams["backend"] = _backend
