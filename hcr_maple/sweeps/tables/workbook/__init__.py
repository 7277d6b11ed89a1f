"""A table in an .xlsx workbook (ECMA-376), read from its XML. `reading.py` is the way in.

No library is used, because what a cell shows depends on parts that the streaming readers leave
out: merged ranges, the ranges of array formulas, conditional formats, and the styles of columns.
"""
