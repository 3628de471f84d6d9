"""What the table reader had to work round."""

from checker.checks.base import Problem, Steps, whole_file
from checker.checks.context import Context
from checker.checks.operands import table_of
from checker.model.layouts import Cause


@whole_file
def table_fault(context: Context, *, cause: Cause) -> Steps:
    """The reader did not have to work round a fault of this `cause`."""
    table = table_of(context)
    for fault in table.faults:
        if fault.cause == cause:
            yield Problem(
                fault.message,
                table.variables.get(fault.column or "", fault.column),
                index=None if fault.row is None else (fault.row,),
                count=fault.count,
                help=fault.help,
                line=fault.line,
                text=fault.text,
                samples=fault.samples,
                excuse=fault.excuse,
            )
