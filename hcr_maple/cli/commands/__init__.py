"""One module for each command, named after it and defining `command`.

`--help` imports all of them, so each imports the library inside its function.
"""
