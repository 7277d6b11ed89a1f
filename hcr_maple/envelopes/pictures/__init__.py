"""What `plot()` and `--plot` draw for `run`, `solve` and `bounds`."""
