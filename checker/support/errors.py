"""Exceptions. Bad data is a finding; only a bad request or a bad convention is raised to the caller."""


class StationlintError(Exception):
    """The request cannot give a verdict. The message names the cause."""


class UsageError(StationlintError):
    """An argument is wrong."""


class ConventionError(StationlintError):
    """A convention is unknown, or its file is wrong."""


class ConventionWarning(UserWarning):
    """A convention loads, but has a mistake that keeps a rule from doing what it says."""


class Damaged(Exception):
    """A reader cannot go on. The engine reports it under the rule for ``cause``."""

    def __init__(self, cause: str, message: str, help: str | None = None, line: int | None = None) -> None:
        super().__init__(message)
        self.cause = cause
        self.help = help
        self.line = line


class Undecodable(Damaged):
    """The strings of a variable were read whole, but are not in the encoding that they should be in."""


class Unsupported(Damaged):
    """The file is sound and does not claim to be anything else, but is of a kind that is not read."""
