"""Exact times for a temporal plan.

The program rounds durations to six decimals, as readers of PDDL plans expect. unified-planning
wants a step of 20/3 to last just that, which may move its end past something that must follow it.
Its epsilon keeps any two times apart, where the program's separation parts only what interferes.
And it lets no two happenings set one fluent at one time, even to the same value.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from .command import Found, Happening

# The finest time that the program prints.
TICK = Fraction(1, 10**6)

# How far inside an open bound a duration stays, if there is room.
OPEN_MARGIN = Fraction(1, 1000)

# The search for times that are far enough apart gives up after this many tries for each happening.
TRIES_PER_HAPPENING = 50

Point = Happening | Fraction
Times = dict[Happening, Fraction]
Assigned = Mapping[Point, Collection[Hashable]]


@dataclass(frozen=True)
class Gap:
    """A constraint: `after` comes at least this long after `before`."""

    before: Point
    after: Point
    least: Fraction


def margin(width: Fraction | None) -> Fraction:
    """Return how far to stay inside the open ends of a range, whose width may be unknown."""
    return OPEN_MARGIN if width is None or width <= 0 else min(OPEN_MARGIN, width / 4)


def retime(
    plan: Found,
    bounds: Sequence[tuple[Fraction, Fraction]],
    assigned: Assigned,
    epsilon: Fraction | None = None,
) -> Found | None:
    """Delay the plan's happenings until its orderings hold with each duration within its bounds.

    `assigned` has the fluents that happenings and timed effects set, and two that share one get
    different times. With an epsilon, any two times, 0 included, are equal or that far apart.
    The result is None if no such times were found.
    """
    printed: Times = {}
    times: Times = {}
    gaps = []
    for i, (step, (lower, upper)) in enumerate(zip(plan.steps, bounds)):
        start, end = Happening(i, False), Happening(i, True)
        printed |= {start: step.start, end: step.start + step.duration}
        times |= {start: step.start, end: step.start + min(max(step.duration, lower), upper)}
        gaps += [Gap(start, end, lower), Gap(end, start, -upper)]
    for before, after in plan.orderings:
        if not (isinstance(before, Happening) or isinstance(after, Happening)):
            continue
        # Less than a tick is only the difference between a timed effect's exact and written times.
        apart = _time(after, printed) - _time(before, printed)
        least = min(apart, plan.separation) if apart >= TICK else Fraction(0)
        gaps.append(Gap(before, after, least))
    settled = _spread(times, gaps, assigned, epsilon, plan.separation)
    if settled is None:
        return None
    steps = []
    for i, step in enumerate(plan.steps):
        begins, ends = settled[Happening(i, False)], settled[Happening(i, True)]
        steps.append(replace(step, start=begins, duration=ends - begins))
    return replace(plan, steps=steps)


def _settle(times: Times, gaps: Sequence[Gap]) -> Times | None:
    """Return the earliest times from these on that keep the gaps, if there are any."""
    times = dict(times)
    for _ in range(len(times) + 1):  # Bellman and Ford's bound on the passes
        settled = True
        for gap in gaps:
            earliest = _time(gap.before, times) + gap.least
            if earliest <= _time(gap.after, times):
                continue
            if not isinstance(gap.after, Happening):
                return None
            times[gap.after] = earliest
            settled = False
        if settled:
            return times
    return None


def _spread(
    times: Times,
    gaps: list[Gap],
    assigned: Assigned,
    epsilon: Fraction | None,
    separation: Fraction,
) -> Times | None:
    """Search depth first for more gaps, with which no two happenings are too close."""
    fixed = [Fraction(0), *(point for point in assigned if isinstance(point, Fraction))]
    stack = [(times, gaps)]
    for _ in range(TRIES_PER_HAPPENING * len(times) + 1):
        if not stack:
            break
        times, gaps = stack.pop()
        settled = _settle(times, gaps)
        if settled is None:
            continue
        ways = _ways_to_take_turns(settled, assigned, epsilon or separation)
        if epsilon and not ways:
            ways = _ways_to_keep_epsilon(settled, fixed, epsilon)
        if not ways:
            return settled
        stack.extend((settled, gaps + way) for way in reversed(ways))
    return None


def _ways_to_take_turns(times: Times, assigned: Assigned, apart: Fraction) -> list[list[Gap]]:
    """Return the choices for the first happenings that set one fluent at one time, if any do."""
    groups: dict[tuple[Fraction, Hashable], list[Point]] = defaultdict(list)
    for point, fluents in assigned.items():
        for fluent in fluents:
            groups[_time(point, times), fluent].append(point)
    for group in groups.values():
        if len(group) > 1:
            orders = group, group[::-1]
            return [[Gap(a, b, apart) for a, b in pairwise(order)] for order in orders]
    return []


def _ways_to_keep_epsilon(
    times: Times, fixed: Sequence[Fraction], epsilon: Fraction
) -> list[list[Gap]]:
    """Return the choices for the first two times that are too close, if any are."""
    points: list[Point] = [*times, *fixed]
    for first, second in pairwise(sorted(points, key=lambda point: _time(point, times))):
        if 0 < _time(second, times) - _time(first, times) < epsilon:
            together = [Gap(second, first, Fraction(0)), Gap(first, second, Fraction(0))]
            return [[Gap(first, second, epsilon)], [Gap(second, first, epsilon)], together]
    return []


def _time(point: Point, times: Times) -> Fraction:
    return times[point] if isinstance(point, Happening) else point


def overlaps_itself(plan: Found) -> bool:
    """Report whether a step starts while another with its action and arguments runs."""
    ends: dict[tuple[str, ...], Fraction] = {}
    for step in sorted(plan.steps, key=lambda step: (step.start, step.duration)):
        call = (step.action, *step.args)
        if step.start < ends.get(call, 0):
            return True
        ends[call] = step.start + step.duration
    return False
