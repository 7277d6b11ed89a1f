"""Many cases at once. docs/sweeps.md gives the file formats.

`text`, `table`, `marks` and `reading` read; `rows` and `bounds` solve; `cases` joins them.
"""
