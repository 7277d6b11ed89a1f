"""One module or folder for each command, named after it, with its options and its printing.

Each defines `command`. `--help` imports all of them, so each imports the library inside its
function.
"""
