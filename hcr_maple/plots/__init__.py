"""The picture of a rod. Import it before matplotlib."""

import hcr_maple.canvas  # noqa: F401
