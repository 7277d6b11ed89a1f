"""The solver for any rod that is not uniform. It poses the rod to `hcr_maple.general`."""
