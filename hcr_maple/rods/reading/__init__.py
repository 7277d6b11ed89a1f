"""From what the user typed to a `Given`. `keywords.py` is the way in."""
