"""What the tests through unified-planning share. Importing this without the library skips them."""

import importlib.util
import unittest
import warnings
from collections.abc import Sequence
from fractions import Fraction
from itertools import islice

if importlib.util.find_spec("unified_planning") is None:
    raise unittest.SkipTest("unified-planning is not installed, so the engine is not tested")

import unified_planning.shortcuts as up
from unified_planning.engines import PlanGenerationResult
from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.plans import PartialOrderPlan, Plan

import up_regpocl


def solve(
    problem: up.Problem, name: str = "regpocl", flags: Sequence[str] = (), **options: float
) -> PlanGenerationResult:
    params = {"flags": ["--jobs=1", *flags]}
    with up.OneshotPlanner(name=name, params=params) as planner, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the library's, of a kind that the engine lacks
        return planner.solve(problem, **options)


def counter(action: up.Action, kind: up.Type, amount: Fraction | int, goal: int) -> up.Problem:
    """A problem in which the action must raise a number from 0 to the goal."""
    problem = up.Problem("counter")
    count = problem.add_fluent("count", kind, default_initial_value=0)
    when = [up.EndTiming()] if isinstance(action, up.DurativeAction) else []
    action.add_increase_effect(*when, count, amount)
    problem.add_action(action)
    problem.add_goal(up.GE(count, goal))
    return problem


def lasting(duration: Fraction | int) -> up.DurativeAction:
    action = up.DurativeAction("work")
    action.set_fixed_duration(duration)
    return action


class EngineCase(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        up_regpocl.register()
        up.get_environment().credits_stream = None

    def judge(self, problem: up.Problem, plan: Plan) -> list[Fraction]:
        """Fail unless the plan is valid, in several linearisations. Return its metrics."""
        if isinstance(plan, PartialOrderPlan):
            name, plans = "sequential_plan_validator", islice(plan.all_sequential_plans(), 5)
        else:
            name, plans = "up_time_triggered_validator", [plan]
        for each in plans:
            with up.PlanValidator(name=name) as validator, warnings.catch_warnings():
                warnings.simplefilter("ignore")  # the library's, of a kind that it may not judge
                verdict = validator.validate(problem, each)
            self.assertTrue(verdict.status, verdict)
        return list((verdict.metric_evaluations or {}).values())

    def solved(self, problem: up.Problem) -> Plan:
        result = solve(problem)
        self.assertEqual(result.status, Status.SOLVED_SATISFICING, result.log_messages)
        self.judge(problem, result.plan)
        return result.plan
