"""The earlier name of `canvas`."""

import hcr_maple.canvas  # noqa: F401
