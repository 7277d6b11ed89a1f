"""The paper's pictures, a file for each group of sections."""
