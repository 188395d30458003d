"""From a problem to PDDL, and from the names of PDDL back to the problem's."""

import warnings
from collections.abc import Callable, Iterable
from fractions import Fraction

from unified_planning.engines.compilers.bounded_types_remover import BoundedTypesRemover
from unified_planning.engines.compilers.state_invariants_remover import StateInvariantsRemover
from unified_planning.engines.compilers.usertype_fluents_remover import UsertypeFluentsRemover
from unified_planning.engines.mixins import CompilationKind
from unified_planning.exceptions import UPUnsupportedProblemTypeError
from unified_planning.io import PDDLWriter
from unified_planning.model import (
    Action,
    DurativeAction,
    EndTiming,
    Fluent,
    MinimizeActionCosts,
    Object,
    Parameter,
    Problem,
    StartTiming,
)
from unified_planning.plans import ActionInstance

from .command import Step

# What PDDL cannot say, and the library's compiler that says it in another way.
COMPILERS = {
    "STATE_INVARIANTS": (StateInvariantsRemover, CompilationKind.STATE_INVARIANTS_REMOVING),
    "OBJECT_FLUENTS": (UsertypeFluentsRemover, CompilationKind.USERTYPE_FLUENTS_REMOVING),
    "BOUNDED_TYPES": (BoundedTypesRemover, CompilationKind.BOUNDED_TYPES_REMOVING),
}

# How far inside an open bound a duration stays.
OPEN_MARGIN = Fraction(1, 1000)


class Translation:
    """A problem as PDDL. One that has no such form raises a UPException.

    `exact` says that the PDDL has every plan of the problem, at the same cost, so that a proof
    about one holds for the other. With `one_at_a_time`, no step can overlap a copy of itself.
    """

    def __init__(self, source: Problem, one_at_a_time: bool = False) -> None:
        self.source = source
        features = source.kind.features
        self.temporal = "CONTINUOUS_TIME" in features
        # Bounds become conditions, which a fluent without a value fails.
        self.exact = not {"BOUNDED_TYPES", "UNDEFINED_INITIAL_NUMERIC"} <= features
        self._back: list[Callable[[ActionInstance], ActionInstance | None]] = []

        _check_costs(source)
        self._compiled = self._compile(source, features)
        problem = self._compiled.clone()
        _settle_goals(problem)
        self._adapt_durative_actions(problem, one_at_a_time)

        self._writer = PDDLWriter(problem, rewrite_bool_assignments=True)
        with warnings.catch_warnings(record=True) as rounded:
            warnings.simplefilter("always", UserWarning)
            self.domain: str = self._writer.get_domain()
            self.problem: str = self._writer.get_problem()
        self.exact &= not rounded

    def instance(self, step: Step) -> ActionInstance:
        """Return the step in the terms of the source."""
        action, *objects = map(self._writer.get_item_named, [step.action, *step.args])
        assert isinstance(action, Action)
        arguments = [each for each in objects if isinstance(each, Object)]
        instance = ActionInstance(self._compiled.action(action.name), arguments)
        for back in reversed(self._back):
            earlier = back(instance)
            assert earlier is not None, "these compilers add no actions"
            instance = earlier
        return instance

    def _compile(self, problem: Problem, features: Iterable[str]) -> Problem:
        for feature, (compiler, kind) in COMPILERS.items():
            if feature in features:
                result = compiler().compile(problem, kind)
                assert isinstance(result.problem, Problem) and result.map_back_action_instance
                problem = result.problem
                self._back.append(result.map_back_action_instance)
        return problem

    def _adapt_durative_actions(self, problem: Problem, one_at_a_time: bool) -> None:
        for action in problem.actions:
            if isinstance(action, DurativeAction):
                self._close_duration(action)
                if one_at_a_time:
                    _lock(problem, action)
        # Actions are hashed by their content, which has changed under the table of costs.
        for i, metric in enumerate(problem.quality_metrics):
            if isinstance(metric, MinimizeActionCosts):
                problem.quality_metrics[i] = MinimizeActionCosts(
                    dict(metric.costs.items()), metric.default, problem.environment
                )

    def _close_duration(self, action: DurativeAction) -> None:
        duration = action.duration
        lower, upper = duration.lower, duration.upper
        # PDDL has no steps that last 0, and the library does.
        self.exact &= upper.is_constant() and bool(Fraction(upper.constant_value()) > 0)
        if duration.is_left_open() or duration.is_right_open():
            self.exact = False
            action.set_closed_duration_interval(
                lower + OPEN_MARGIN if duration.is_left_open() else lower,
                upper - OPEN_MARGIN if duration.is_right_open() else upper,
            )


def _check_costs(problem: Problem) -> None:
    for metric in problem.quality_metrics:
        for action in problem.actions:
            if isinstance(metric, MinimizeActionCosts) and metric.get_action_cost(action) is None:
                raise UPUnsupportedProblemTypeError(f"the metric has no cost for {action.name}")


def _settle_goals(problem: Problem) -> None:
    """Replace the goals that are constants, which the library cannot write."""
    goals = [goal.simplify() for goal in problem.goals]
    problem.clear_goals()
    for goal in goals:
        if goal.is_false():
            problem.add_goal(_new_fluent(problem, "contradiction", []))
        elif not goal.is_true():
            problem.add_goal(goal)


def _lock(problem: Problem, action: DurativeAction) -> None:
    running = _new_fluent(problem, f"running_{action.name}", action.parameters)(*action.parameters)
    action.add_condition(StartTiming(), running.Not())
    action.add_effect(StartTiming(), running, True)
    action.add_effect(EndTiming(), running, False)


def _new_fluent(problem: Problem, name: str, parameters: list[Parameter]) -> Fluent:
    while problem.has_name(name):
        name += "_"
    fluent = Fluent(name, None, parameters, problem.environment)
    return problem.add_fluent(fluent, default_initial_value=False)
