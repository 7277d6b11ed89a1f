"""Tables and pictures that the paper does not have."""
