"""A real rod, in its user's units. docs/guide/rods.md gives the model."""
