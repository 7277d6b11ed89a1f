"""What Sphinx needs to make a site of the manual. docs/conf.py has its settings."""
