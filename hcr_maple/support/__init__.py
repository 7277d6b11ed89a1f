"""Small tools that know nothing of heat: numbers in and out, errors, files and workers."""
