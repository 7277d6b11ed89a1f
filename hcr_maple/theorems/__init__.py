"""Where the listing's envelopes hold, for all B and t. docs/theorems.md has the argument."""
