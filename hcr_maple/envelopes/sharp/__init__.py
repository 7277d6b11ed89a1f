"""Envelopes sharper than the paper's. Floats propose them, and balls prove them."""
