"""Envelopes: how far apart they are, the proof that they hold, and sharper ones."""
