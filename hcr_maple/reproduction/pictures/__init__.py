"""The paper's pictures, a file for each group of sections."""

import hcr_maple.canvas  # noqa: F401  (it must come before matplotlib)
