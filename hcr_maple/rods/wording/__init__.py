"""A solved rod in sentences: what was solved, and what to beware of."""
