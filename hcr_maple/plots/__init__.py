"""The pictures behind `--plot`, and the one style that all pictures share."""
