"""The paper's tables, a file for each group of sections."""
