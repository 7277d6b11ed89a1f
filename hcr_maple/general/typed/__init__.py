"""`bvp`: a problem as a user types it, and its answer as a user reads it."""
