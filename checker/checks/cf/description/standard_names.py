"""Standard names, their modifiers, and the names whose values come from a list (section 3.3, Appendix C)."""

from collections.abc import Mapping, Sequence
from typing import Literal

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each
from checker.checks.cf.description.suggest import present_name, suggest
from checker.checks.context import Context
from checker.checks.operands import require_text, text_of
from checker.checks.words import StandardName
from checker.model.dataset import TEXT, Attribute, Variable
from checker.support import units, vocabularies
from checker.support.text import listing, show, unknown

_LISTS = {"regions": vocabularies.regions, "area types": vocabularies.area_types}


def name_and_modifier(variable: Variable) -> tuple[str, str]:
    """The first word of ``standard_name``, and the rest. Either may be empty."""
    require_text(variable, "standard_name")
    name, *rest = (variable.text("standard_name") or "").split() or [""]
    return name, " ".join(rest)


@each
def standard_name_listed(
    context: Context, variable: Variable, *, modifiers: Sequence[str] = (), synonyms: Mapping[str, str] | None = None
) -> Steps:
    """The first word of `standard_name` is in CF's standard name table, as an entry or an alias. Unless one
    of the `modifiers` follows an unknown word, the whole text is taken for the name: "air temperature".
    A name is suggested only if the text is another way to write it, and the units suit it.
    `synonyms` maps words that people write to the table's words for the same thing."""
    text = text_of(variable, "standard_name")
    name, rest = name_and_modifier(variable)
    table = vocabularies.standard_names(context.vocabularies)
    if not name:
        yield Problem("standard_name is empty", attribute="standard_name")
    elif name not in table:
        found = name if rest in modifiers else text.strip()
        close = suggest(found, table, synonyms)
        if close and rest not in modifiers and _contradicts(variable, table.entries.get(close, "")):
            close = None
        yield Problem(
            f"{show(found)} is not in version {table.version} of the standard name table",
            attribute="standard_name",
            help=f'Did you mean "{close}"?' if close else None,
            right=Attribute(text.replace(found, close, 1), "char") if close else None,
        )


def _contradicts(variable: Variable, canonical: str) -> bool:
    """Whether the variable's units show that it is another quantity. A variance has the square of the units."""
    text = variable.text("units") or ""
    if not text.strip() or not canonical:
        return False
    found, due = units.parse(text.partition(" since ")[0]), units.parse(canonical)
    return bool(found and due and not found.measures(due) and not found.measures(units.product([due, due])))


@each
def standard_name_current(context: Context, variable: Variable) -> Steps:
    """The standard name is not an alias, which the table keeps for a name that has been replaced."""
    name, _ = name_and_modifier(variable)
    table = vocabularies.standard_names(context.vocabularies)
    if name not in table:
        raise NotApplicable
    present = present_name(name, table)
    if present is None:
        message = f"{show(name)} is now two names, one for the upward direction and one for the downward"
        yield Problem(message, attribute="standard_name", mark=name, help="Use the one that has the data's sign.")
    elif present != name:
        yield Problem(
            f'{show(name)} is now called "{present}"',
            attribute="standard_name",
            mark=name,
            right=Attribute((variable.text("standard_name") or "").replace(name, present, 1), "char"),
        )


@each
def standard_name_modifier(context: Context, variable: Variable, *, modifiers: Sequence[str]) -> Steps:
    """Whatever follows a known standard name is one of the `modifiers`."""
    name, modifier = name_and_modifier(variable)
    if not modifier or name not in (table := vocabularies.standard_names(context.vocabularies)):
        raise NotApplicable
    if modifier not in modifiers:
        joined = "_".join([name, *modifier.split()])
        advice = f'Did you mean "{joined}"?' if joined in table else None
        yield Problem(unknown("modifier", modifier, modifiers), attribute="standard_name", help=advice, mark=modifier)


@each
def listed_labels(
    context: Context, variable: Variable, *, lists: Mapping[StandardName, Literal["regions", "area types"]]
) -> Steps:
    """A variable whose standard name is a key of `lists` holds names from that CF list: as text, or as the
    `flag_meanings` of its numbers."""
    name, modifier = name_and_modifier(variable)
    kind = lists.get(vocabularies.standard_names(context.vocabularies).aliases.get(name, name))
    if kind is None or modifier:
        raise NotApplicable
    table, attribute = _LISTS[kind](context.vocabularies), None
    if (meanings := variable.text("flag_meanings")) is not None:
        labels, attribute = meanings.split(), "flag_meanings"
    elif variable.type in TEXT:
        labels = [label for label in context.labels(variable) if label.strip(variable.text("_FillValue") or "")]
    elif variable.numeric and not any(each.startswith("flag_") for each in variable.attributes):
        advice = "Store the names as text, or add flag_values and flag_meanings."
        yield Problem(f"{variable.name} holds numbers, and nothing says which {kind} they stand for", help=advice)
        return
    else:
        raise Skipped(f"{variable.path} holds no text, and has no readable flag_meanings")
    if unlisted := [label for label in dict.fromkeys(labels) if label not in table]:
        longer = [each for each in table.entries if each.rpartition("_")[0] == unlisted[0].lower()]
        close = suggest(unlisted[0], table) or (longer[0] if len(longer) == 1 else None)
        yield Problem(
            f"version {table.version} of CF's list of {kind} lacks {listing(map(show, unlisted))}",
            attribute=attribute,
            help=f"For {show(unlisted[0])}, did you mean {show(close)}?" if close else None,
            mark=unlisted[0] if attribute else None,
        )
