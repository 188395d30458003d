"""From the program's plans to the library's, each checked by the library's own validator."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from unified_planning.engines import ValidationResult
from unified_planning.engines.plan_validator import (
    SequentialPlanValidator,
    TimeTriggeredPlanValidator,
)
from unified_planning.model import DurativeAction, FNode, Problem, State
from unified_planning.model.walkers import StateEvaluator
from unified_planning.plans import (
    ActionInstance,
    PartialOrderPlan,
    Plan,
    SequentialPlan,
    TimeTriggeredPlan,
)

from .command import Found
from .schedule import starts_for
from .translation import Translation


class Rejected(Exception):
    """A plan for the PDDL is none for the problem, as can happen once numbers are rounded."""


@dataclass(frozen=True)
class Checked:
    """A valid plan. A lower loss is better: it is the metric, negated if that is maximised."""

    plan: Plan
    loss: Fraction
    cost: Fraction  # in the PDDL


def convert(found: Found, translation: Translation) -> Checked:
    """Return the plan for the translation's source, or raise Rejected."""
    problem = translation.source
    steps = [translation.instance(step) for step in found.steps]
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
    durations = _exact_durations(found, steps, problem)
    plan = _timed(starts_for(found, durations), steps, durations, problem)
    if problem.epsilon and (plan.extract_epsilon(problem) or problem.epsilon) < problem.epsilon:
        raise Rejected(f"it has events that are less than epsilon, {problem.epsilon}, apart")
    return plan


def _timed(
    starts: Sequence[Fraction],
    steps: Sequence[ActionInstance],
    durations: Sequence[Fraction],
    problem: Problem,
) -> TimeTriggeredPlan:
    # The program gives an instant step the duration 0, and the library None.
    timed = [(start, step, length or None) for start, step, length in zip(starts, steps, durations)]
    return TimeTriggeredPlan(timed, problem.environment)


def _exact_durations(
    found: Found, steps: Sequence[ActionInstance], problem: Problem
) -> list[Fraction]:
    """Move each printed duration into its bounds, as they are in the state before the step."""
    states = _states(found, steps, problem)
    times, evaluator = sorted(states), StateEvaluator(problem)

    def value(bound: FNode, step: ActionInstance, start: Fraction) -> Fraction:
        bound = bound.substitute(dict(zip(step.action.parameters, step.actual_parameters)))
        before = states[times[bisect_left(times, start) - 1]]
        return Fraction(evaluator.evaluate(bound, before).constant_value())

    durations = []
    for step, printed in zip(steps, found.steps):
        duration = printed.duration
        if isinstance(step.action, DurativeAction):
            duration = max(duration, value(step.action.duration.lower, step, printed.start))
            duration = min(duration, value(step.action.duration.upper, step, printed.start))
        durations.append(duration)
    return durations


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
        lenient.append(ActionInstance(action, step.actual_parameters))
    problem = problem.clone()
    problem.clear_quality_metrics()
    starts, durations = [s.start for s in found.steps], [s.duration for s in found.steps]
    trace = _validate(problem, _timed(starts, lenient, durations, problem)).trace
    assert isinstance(trace, dict)
    return trace
