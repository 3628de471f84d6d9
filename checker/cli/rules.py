"""``stationlint rules``, ``explain`` and ``test``"""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

import click

from checker.cli import options
from checker.cli.output import to_stdout
from checker.conventions import catalog, commands, versions
from checker.conventions.plan import make_plan
from checker.run.setup import loader_for
from checker.support.errors import UsageError
from checker.support.text import listing, plural, unknown

if TYPE_CHECKING:
    from checker.examples.trial import Trial


@click.command(short_help="List rules.")
@click.argument("convention", required=False)
@options.config
def rules(convention: str | None, config: str | None) -> None:
    """List the rules of a convention, with those it inherits, or of all the built-in and site conventions."""
    from checker.reports import manual

    loader = loader_for(config)
    if convention is None:
        groups = [(each, list(each.rules)) for each in (*catalog.builtins(), *loader.site(), *commands.groups())]
    elif convention in commands.NAMES and not catalog.holds_convention(Path(convention)):
        groups = [(commands.group(convention), list(commands.group(convention).rules))]
    else:
        plan = make_plan(loader.resolve([convention]))
        active = [step.rule for step in plan.steps if not step.off]
        groups = [(each, [rule for rule in active if rule.convention == each.name]) for each in plan.conventions]
    to_stdout(lambda stream: manual.list_rules(groups, stream))


@click.command(short_help="Say why a rule matters, with examples.")
@click.argument("rule")
@options.conventions
@options.config
def explain(rule: str, conventions: tuple[str, ...], config: str | None) -> None:
    """Give a rule's reason, its source, and a failing and a passing example. For a rule of your own, add -c FILE."""
    from checker.reports import manual

    loader = loader_for(config)
    found = catalog.command_rules() | catalog.known_rules((*loader.site(), *loader.resolve(conventions)))
    known = {name: versions.for_manual(*each) for name, each in found.items()}
    matches = [name for name in known if rule in (name, name.partition("/")[2])]
    matches = [name for name in matches if known[name].check] or matches  # as in --select, a command's come last
    oldest = [name for name in matches if name.partition("/")[0] in catalog.RESERVED]
    if len(oldest) == 1:  # a short name keeps its meaning when a newer convention uses it too
        matches = oldest
    if len(matches) != 1:
        raise UsageError(f"say which: {listing(matches, 'or')}" if matches else unknown("rule", rule, known))
    raised = found[matches[0]][1].get("about")
    to_stdout(lambda stream: manual.explain(known[matches[0]], stream, raised))


@click.command(short_help="Test a convention's rules on their examples.")
@click.argument("convention")
@options.config
def test(convention: str, config: str | None) -> int:
    """Write each rule's examples as real files, and test that the failing one raises the rule and the passing one
    is clean. Any mistake in the convention fails the test too, even one that other commands only warn of.
    """
    from checker.conventions import mistakes
    from checker.examples.trial import try_rule

    (tested,) = loader_for(config).resolve([convention])
    trials = [try_rule(rule, tested) for rule in tested.rules if rule.example]
    mistaken = mistakes.find(catalog.authored([tested]), [tested])
    if not trials and not mistaken:
        raise UsageError(f"no rule of {tested.name} has an example, so there is nothing to test")
    untested = [rule.id for rule in tested.rules if not rule.example]
    to_stdout(lambda stream: _show_trials(trials, untested, mistaken, stream))
    return 1 if mistaken or any(trial.faults for trial in trials) else 0


def _show_trials(trials: "Sequence[Trial]", untested: Sequence[str], mistakes: Sequence[str], stream: TextIO) -> None:
    from checker.reports.page import Page

    page = Page(stream)
    for trial in trials:
        page.line(("FAILED  ", "bold red") if trial.faults else ("ok      ", "green"), trial.rule)
        for fault in trial.faults:
            page.prose(" " * 8, fault)
        if trial.also and not trial.faults:
            page.prose(" " * 8, f"the failing example also raises {listing(trial.also)}", "dim")
    for rule in untested:
        page.line(("untested", "yellow"), f" {rule} has no example")
    for mistake in mistakes:
        page.line(("MISTAKE ", "bold red"), mistake)
    failed = sum(bool(trial.faults) for trial in trials)
    summary = f"{plural(len(trials), 'rule')} tested: {len(trials) - failed} passed, {failed} failed"
    page.line(f"{summary}; {plural(len(mistakes), 'mistake')} in the convention" if mistakes else summary)
    page.show()
