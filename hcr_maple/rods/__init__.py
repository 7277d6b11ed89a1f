"""A real rod, in its user's units. docs/rods.md gives the model."""
