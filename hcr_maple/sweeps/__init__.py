"""Many cases at once. docs/sweeps.md gives the file formats.

`tables` gives a header and records, whatever the source. `paper` and `rods` each turn records into
cases, and solve those into rows. `cases` joins them.
"""
