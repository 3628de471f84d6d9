"""Checks on variable names and their dotted ``short_name``."""

import re
from collections import defaultdict
from collections.abc import Hashable, Sequence

from checker.checks.base import NotApplicable, Problem, Steps, each, together
from checker.checks.context import Context
from checker.checks.isfs import shortnames
from checker.checks.isfs.shortnames import short_name
from checker.checks.operands import require_text, text_of, unreadable
from checker.model.dataset import Attribute, Variable
from checker.model.selectors import Selector
from checker.support.text import near_miss, show


def _misnamed(variable: Variable) -> bool:
    """Whether the name and the short name differ in more than punctuation."""
    return re.sub(r"[\W_]", "", variable.name) != re.sub(r"[\W_]", "", variable.text("short_name") or "")


def relative(context: Context, variable: Variable, name: shortnames.ShortName) -> Variable | None:
    """The variable with this short name and the given variable's dimensions."""

    def gather() -> dict[Hashable, Variable]:
        known: dict[Hashable, Variable] = {}
        for other in context.dataset.variables.values():
            key = short_name(other), other.dimensions
            known[key] = min(known[key], other, key=_misnamed) if key in known else other
        return known

    return context.once("short names", gather).get((name, variable.dimensions))


@each
def short_name_form(context: Context, variable: Variable) -> Steps:
    """`short_name` is text of the form `quantity[.qualifier...][.height][.site]`."""
    attribute = variable.attributes.get("short_name")
    if attribute is None:
        raise NotApplicable
    if short_name(variable) is None:
        fault = "is not text" if attribute.text is None else shortnames.fault(attribute.text)
        yield Problem(f"the short_name {show(attribute.value)} {fault}", attribute="short_name")


@together
def short_name_unique(context: Context, variables: Sequence[Variable]) -> Steps:
    """No two variables have one `short_name`. It belongs to the one whose name is most like it."""
    holders = defaultdict(list)
    for variable in variables:
        if text := variable.text("short_name"):
            holders[text].append(variable)
    for text, alike in holders.items():
        if len(alike) > 1:
            original = min(alike, key=_misnamed)
            for variable in alike:
                if variable is not original:
                    yield Problem(f"{original.path} has the short_name {show(text)} too", variable, "short_name")
    for variable in variables:
        require_text(variable, "short_name")


@each
def mangled_name(
    context: Context, variable: Variable, *, characters: str, collapsed: bool = False, retired: str = ""
) -> Steps:
    """The name is the `short_name` with each of the `characters` as an underscore, perhaps with a suffix such as `_1`.
    `collapsed` also allows runs of underscores as one and no trailing one. A short name may end in `retired`."""
    text = text_of(variable, "short_name")
    if not text.strip():
        raise NotApplicable
    table = dict.fromkeys(map(ord, characters), "_")
    due = text.translate(table)
    if variable.name == due:
        return
    forms = {due, text.removesuffix(retired).translate(table)}
    if collapsed:
        short = {re.sub("_+", "_", form) for form in forms}
        forms |= {form.removesuffix("_") if len(form) > 2 else form for form in short}
    if variable.name not in forms and re.sub(r"_\d+$", "", variable.name) not in forms:
        # Either may be wrong, so the place is the whole variable: all that is read from its short_name is in doubt.
        yield Problem(
            f"the short_name {show(text)} gives the name {due}, not {variable.name}", right=Attribute(due, "char")
        )


@each
def listed_site(
    context: Context, variable: Variable, *, sites: Selector, qualifiers: Sequence[str] = (), retired: str = ""
) -> Steps:
    """The last field of `short_name` is one of the names in the `sites` variable, or one of the `qualifiers`.
    A short name may end in `retired`."""
    site_list = context.first(sites)
    if site_list is None:
        raise NotApplicable
    name = shortnames.parse(text_of(variable, "short_name").removesuffix(retired))
    if name is None:
        raise unreadable(variable, "short_name", "a dotted name")
    if name.site is None or name.site in qualifiers:
        raise NotApplicable
    listed = context.once(("labels", site_list), lambda: set(context.labels(site_list)))
    if name.site not in listed:
        close = context.once(("near site", site_list, name.site), lambda: near_miss(name.site or "", listed, 0.85))
        yield Problem(
            f"the site {show(name.site)} is not in {site_list.path}",
            attribute="short_name",
            help=f"Did you mean {show(close)}?" if close else None,
            mark=name.site,
        )
