"""The solver for a rod of one cross-section, whose only varying property is a table of k."""
