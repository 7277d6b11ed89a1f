"""`hcr_maple.checks`, under the name by which programs may also import it."""

from hcr_maple.checks import *  # noqa: F403
