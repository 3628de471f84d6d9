"""Where in its averaging interval a time falls."""

from collections.abc import Sequence

import numpy as np

from checker.checks.base import (
    NotApplicable,
    Problem,
    Steps,
    each,
)
from checker.checks.context import Context
from checker.checks.general.time_steps import REGULAR
from checker.checks.sampling import axis
from checker.model.dataset import Variable
from checker.support import times


@each
def time_phase(context: Context, time: Variable, *, phases: Sequence[float], tolerance: float = 0) -> Steps:
    """Times fall at one of the `phases` of their step, counted from the epoch: 0.5 is mid-interval."""
    measured = axis(context, time)
    step = measured.step
    if step is None or measured.share(step, tolerance) < REGULAR:
        raise NotApplicable
    first = float(measured.head[np.isfinite(measured.head)][0])
    phase = first / step % 1
    distance = min(abs((phase - allowed + 0.5) % 1 - 0.5) for allowed in phases)
    # The measured step's own rounding adds up over the steps since the epoch.
    if distance * step > measured.slack(step, tolerance) + measured.rounding * abs(first) / step * (step % 1 > 0):
        due = " or ".join(times.show_span(allowed * step) for allowed in phases)
        yield Problem(
            f"the times fall {times.show_span(phase * step)} into each {times.show_span(step)} interval, not {due}",
            index=(0,),
        )
