"""Attributes that name the variables which describe a cell."""

from checker.checks.base import Problem, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_text, text_of, unreadable
from checker.model.dataset import Variable
from checker.support.text import show


def linked(context: Context, variable: Variable, attribute: str) -> Variable | None:
    """The one other variable that the attribute names."""
    words = (variable.text(attribute) or "").split()
    found = context.structure.resolve(words[0], variable) if len(words) == 1 else None
    return None if found is variable else found


def link(context: Context, variable: Variable, attribute: str) -> Variable:
    """The same, for a rule that is about that variable."""
    text_of(variable, attribute)
    found = linked(context, variable, attribute)
    if found is None:
        raise unreadable(variable, attribute, "the name of another variable")
    return found


def pairs(text: str) -> list[tuple[str, str]] | None:
    """The pairs of ``key: name key: name``, or None if the text has another form."""
    words = text.split()
    keys, names = words[::2], words[1::2]
    if not words or len(keys) != len(names):
        return None
    if not all(key.endswith(":") for key in keys) or any(name.endswith(":") for name in names):
        return None
    return [(key[:-1], name) for key, name in zip(keys, names, strict=True)]


def signature(variable: Variable) -> str:
    return f"{variable.path}({', '.join(variable.dimensions)})"


@each
def links_resolve(context: Context, variable: Variable, *, single: list[str], lists: list[str] | None = None) -> Steps:
    """Each attribute in `single` names one other variable, and each in `lists` one or more, by CF's search rules."""
    for attribute in (*single, *(lists or ())):
        if (text := variable.text(attribute)) is None:
            continue
        names = text.split()
        if not names or (len(names) > 1 and attribute in single):
            yield Problem(f"{attribute} is {show(text)}, not the name of a variable", attribute=attribute)
            continue
        for name in names:
            found = context.structure.resolve(name, variable)
            if found is None or found is variable:
                what = "the variable itself" if found else "not in the file"
                yield Problem(f"{attribute} names {show(name)}, which is {what}", attribute=attribute, mark=name)
    require_text(variable, *single, *(lists or ()))
