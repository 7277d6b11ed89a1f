"""The two ways in which a call can fail."""

_LONGEST_QUOTE = 60


class InputError(ValueError):
    """Bad input. The message names the argument, its value and what is allowed."""

    def __init__(self, name: str, value: object, problem: str) -> None:
        self.name, self.value, self.problem = name, quoted(value), problem
        super().__init__(self.name, self.value, self.problem)

    def __str__(self) -> str:
        return f"{self.name} {self.value!r}: {self.problem}"


class NoAnswerError(ArithmeticError):
    """The input was fine, but no answer that can be trusted was reached."""


def quoted(value: object) -> str:
    """A value, short enough for a message."""
    try:
        text = str(value)
    except ValueError:  # Python refuses to print an integer of more than 4300 digits
        return "a very long number"
    return text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 3] + "..."
