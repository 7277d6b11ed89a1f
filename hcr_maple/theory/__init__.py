"""The paper's mathematics outside the listing."""
