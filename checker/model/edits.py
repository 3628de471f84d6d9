"""Changes to a file's header, as plain data. No edit can touch a measurement."""

from dataclasses import dataclass

from checker.model.dataset import Attribute


@dataclass(frozen=True, slots=True)
class Edit:
    """Give an attribute a ``value``, or give its name to the attribute that is now called ``old_name``.

    ``variable`` is as in a finding: None for the file, and a path with a closing slash for a group.
    With no ``attribute``, the edit adds a scalar variable that holds the value, or renames the variable ``old_name``.
    """

    variable: str | None
    attribute: str | None
    value: Attribute | None = None
    old_name: str | None = None
