"""Tables of b and t: the paper's problem."""
