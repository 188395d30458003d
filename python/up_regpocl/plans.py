"""From the program's plans to the library's, each checked by the library's own validator."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from unified_planning.engines import ValidationResult
from unified_planning.engines.plan_validator import (
    SequentialPlanValidator,
    TimeTriggeredPlanValidator,
)
from unified_planning.model import (
    DurativeAction,
    Effect,
    FNode,
    InstantaneousAction,
    Problem,
    State,
)
from unified_planning.model.walkers import StateEvaluator
from unified_planning.plans import (
    ActionInstance,
    PartialOrderPlan,
    Plan,
    SequentialPlan,
    TimeTriggeredPlan,
)

from .command import Found, Happening
from .operators import timed_effects
from .schedule import TICK, Assigned, Point, margin, overlaps_itself, retime
from .translation import Translation


class Rejected(Exception):
    """A plan for the PDDL is none for the problem, whose rules differ in small ways."""


class Overlaps(Rejected):
    """A step overlaps a copy of itself, and the problem forbids that."""


@dataclass(frozen=True)
class Checked:
    """A valid plan. A lower loss is better: it is the metric, negated if that is maximised."""

    plan: Plan
    loss: Fraction
    cost: Fraction  # in the PDDL


def convert(found: Found, translation: Translation) -> Checked:
    """Return the plan for the translation's source, or raise Rejected."""
    problem = translation.source
    found = translation.restore(found)
    actions = {action.name: action for action in problem.actions}
    objects = {item.name: item for item in problem.all_objects}
    steps = [
        ActionInstance(actions[step.action], [objects[name] for name in step.args])
        for step in found.steps
    ]
    plan: Plan
    if translation.temporal:
        plan = _time_triggered(found, steps, problem)
        verdict = _validate(problem, plan)
    else:
        plan = _partial_order(found, steps, problem)
        # The program has proved that all linearisations are as good as this one.
        verdict = _validate(problem, SequentialPlan(steps, problem.environment))
    if not verdict.status:
        why = [str(each) for each in (verdict.reason, verdict.inapplicable_action) if each]
        raise Rejected(f"the library's validator rejects it: {', '.join(why)}")
    for metric, value in (verdict.metric_evaluations or {}).items():
        sign = -1 if metric.is_maximize_expression_on_final_state() else 1
        return Checked(plan, sign * Fraction(value), found.cost)
    return Checked(plan, found.cost, found.cost)


def _validate(problem: Problem, plan: Plan) -> ValidationResult:
    validator: SequentialPlanValidator | TimeTriggeredPlanValidator
    if isinstance(plan, TimeTriggeredPlan):
        validator = TimeTriggeredPlanValidator(environment=problem.environment)
    else:
        validator = SequentialPlanValidator(environment=problem.environment)
    validator.skip_checks = True  # each declines some metrics, which do not bear on validity
    return validator.validate(problem, plan)


def _partial_order(found: Found, steps: Sequence[ActionInstance], problem: Problem) -> Plan:
    successors: dict[ActionInstance, list[ActionInstance]] = {step: [] for step in steps}
    for step, printed in zip(steps, found.steps):
        for earlier in printed.after:
            successors[steps[earlier]].append(step)
    return PartialOrderPlan(successors, problem.environment)


def _time_triggered(found: Found, steps: Sequence[ActionInstance], problem: Problem) -> Plan:
    bounds = _duration_bounds(found, steps, problem)
    assigned = _assigned(found, steps, problem)
    exact = retime(found, bounds, assigned, problem.epsilon)
    if exact is None:  # the effects that seem to clash may not all fire
        exact = retime(found, bounds, dict.fromkeys(assigned, ()), problem.epsilon)
    if not problem.self_overlapping and overlaps_itself(exact or found):
        raise Overlaps("a step overlaps a copy of itself")
    if exact is None:
        apart = f" and events that are epsilon, {problem.epsilon}, apart" if problem.epsilon else ""
        raise Rejected(f"no times were found for it with exact durations{apart}")
    return _timed(exact, steps, problem)


def _assigned(found: Found, steps: Sequence[ActionInstance], problem: Problem) -> Assigned:
    """Return the fluents that each happening and each time of timed effects may set."""
    assigned: dict[Point, dict[FNode, None]] = defaultdict(dict)  # sets that keep their order

    def note(point: Point, effects: Sequence[Effect], step: ActionInstance | None = None) -> None:
        expanded = (each for effect in effects for each in effect.expand_effect(problem))
        targets = (_ground(each.fluent, step) for each in expanded if each.is_assignment())
        assigned[point].update(dict.fromkeys(targets))

    for time, effects in timed_effects(problem).items():
        note(time, effects)
    for i, step in enumerate(steps):
        if isinstance(step.action, DurativeAction):
            for timing, effects in step.action.effects.items():
                is_end = timing.is_from_end() and found.steps[i].duration > 0
                note(Happening(i, is_end), effects, step)
        elif isinstance(step.action, InstantaneousAction):
            note(Happening(i, False), step.action.effects, step)
    return assigned


def _ground(node: FNode, step: ActionInstance | None) -> FNode:
    if step is None:
        return node
    return node.substitute(dict(zip(step.action.parameters, step.actual_parameters)))


def _timed(found: Found, steps: Sequence[ActionInstance], problem: Problem) -> TimeTriggeredPlan:
    # The program gives an instant step the duration 0, and the library None.
    timed = [
        (at.start, step, at.duration if isinstance(step.action, DurativeAction) else None)
        for at, step in zip(found.steps, steps)
    ]
    return TimeTriggeredPlan(timed, problem.environment)


def _duration_bounds(
    found: Found, steps: Sequence[ActionInstance], problem: Problem
) -> list[tuple[Fraction, Fraction]]:
    """Return each step's least and greatest duration, as they are in the state before it."""
    states = _states(found, steps, problem)
    times, evaluator = sorted(states), StateEvaluator(problem)

    def value(bound: FNode, step: ActionInstance, start: Fraction) -> Fraction:
        before = states[times[bisect_left(times, start) - 1]]
        return Fraction(evaluator.evaluate(_ground(bound, step), before).constant_value())

    bounds = []
    for step, printed in zip(steps, found.steps):
        if not isinstance(step.action, DurativeAction) or printed.duration == 0:
            bounds.append((Fraction(0), Fraction(0)))
            continue
        duration = step.action.duration
        lower = value(duration.lower, step, printed.start)
        upper = value(duration.upper, step, printed.start)
        inside = margin(upper - lower)
        lower += inside if duration.is_left_open() else 0
        upper -= inside if duration.is_right_open() else 0
        bounds.append((max(lower, min(printed.duration, upper, TICK)), upper))
    return bounds


def _states(
    found: Found, steps: Sequence[ActionInstance], problem: Problem
) -> dict[Fraction, State]:
    """Run the plan at its printed times, without its conditions, and return the states by time."""
    lenient = []
    for step, printed in zip(steps, found.steps):
        action = step.action.clone()
        if isinstance(action, DurativeAction):
            action.clear_conditions()
            action.set_fixed_duration(printed.duration)
        elif isinstance(action, InstantaneousAction):
            action.clear_preconditions()
        lenient.append(ActionInstance(action, step.actual_parameters))
    problem = problem.clone()
    problem.clear_quality_metrics()
    problem.clear_trajectory_constraints()
    trace = _validate(problem, _timed(found, lenient, problem)).trace
    assert isinstance(trace, dict)
    return trace
