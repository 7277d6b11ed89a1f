"""A real rod, in its user's units. docs/guide/rods.md gives the model.

`reading/` turns the keywords of `model.rod` into the model of `given.py`. `uniform/` solves a rod
of one cross-section, and `varying/` poses any other to the general solver. `wording/` and
`picture.py` describe the result.
"""
