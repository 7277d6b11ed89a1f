"""Many cases at once. docs/guide/sweeps.md gives the file formats.

`tables` gives a header and records, whatever the source. `paper` and `rods` each turn records into
cases, and solve those into rows. `cases` joins them.
"""
