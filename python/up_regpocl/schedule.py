"""Exact times for a temporal plan.

The program rounds durations to six decimals, as readers of PDDL plans expect. unified-planning
wants a step of 20/3 to last just that, which may move its end past something that must follow it.
"""

from collections.abc import Sequence
from fractions import Fraction

from .command import Found, Happening


def starts_for(plan: Found, durations: Sequence[Fraction]) -> list[Fraction]:
    """Return the plan's starts, each delayed as far as its orderings need at these durations."""
    printed = [step.start for step in plan.steps], [step.duration for step in plan.steps]
    gaps = [
        (before, after, min(plan.separation, _time(after, *printed) - _time(before, *printed)))
        for before, after in plan.orderings
    ]
    starts = [step.start for step in plan.steps]
    for _ in plan.steps:  # Bellman and Ford's bound on the passes
        settled = True
        for before, after, gap in gaps:
            short = _time(before, starts, durations) + gap - _time(after, starts, durations)
            if short > 0 and isinstance(after, Happening):
                starts[after.step] += short
                settled = False
        if settled:
            break
    return starts


def _time(
    point: Happening | Fraction, starts: Sequence[Fraction], durations: Sequence[Fraction]
) -> Fraction:
    if isinstance(point, Fraction):
        return point
    return starts[point.step] + (durations[point.step] if point.is_end else 0)


def overlaps_itself(plan: Found) -> bool:
    """Report whether a step starts while another with its action and arguments runs."""
    ends: dict[tuple[str, ...], Fraction] = {}
    for step in sorted(plan.steps, key=lambda step: step.start):
        call = (step.action, *step.args)
        if step.start < ends.get(call, 0):
            return True
        ends[call] = step.start + step.duration
    return False
