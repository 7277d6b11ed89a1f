"""Where the envelopes hold, for all B and t. docs/mathematics/theorems.md has the argument."""
