"""The paper's tables and pictures, remade and compared with what it prints.

`registry` lists the outputs, and `build` writes them. `published` holds the printed numbers,
which are compared with and never computed from.
"""
