"""Options and printing. No mathematics lives here."""
