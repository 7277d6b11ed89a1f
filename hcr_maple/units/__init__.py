"""Quantities with units, read exactly. `quantities.py` is the way in."""
