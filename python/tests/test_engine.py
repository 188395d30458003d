"""Tests through unified-planning, whose validators judge the plans."""

import importlib.util
import re
import unittest
import warnings
from fractions import Fraction
from itertools import islice
from pathlib import Path

if importlib.util.find_spec("unified_planning") is None:
    raise unittest.SkipTest("unified-planning is not installed, so the engine is not tested")

import unified_planning.shortcuts as up
from unified_planning.engines import PlanGenerationResult
from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.io import PDDLReader
from unified_planning.plans import PartialOrderPlan, Plan, TimeTriggeredPlan
from unified_planning.test.examples import get_example_problems

import up_regpocl

ROOT = Path(__file__).parents[2]


def setUpModule() -> None:
    up_regpocl.register()
    up.get_environment().credits_stream = None


def example(name: str, problem: str = "problem.pddl") -> up.Problem:
    folder = ROOT / "testdata" / name
    return PDDLReader().parse_problem(str(folder / "domain.pddl"), str(folder / problem))


def solve(problem: up.Problem, name: str = "regpocl", **options: float) -> PlanGenerationResult:
    with up.OneshotPlanner(name=name) as planner, warnings.catch_warnings():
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


def roads() -> up.Problem:
    """A direct road that costs 10, and a way round by three that cost 1.5 each."""
    problem = up.Problem("roads")
    at = [problem.add_fluent(f"At {i}", default_initial_value=i == 0) for i in range(4)]
    costs = {}
    for a, b, cost in (0, 3, 10), (0, 1, 1.5), (1, 2, 1.5), (2, 3, 1.5):
        go = up.InstantaneousAction(f"Go {a}→{b}")
        go.add_precondition(at[a])
        go.add_effect(at[a], False)
        go.add_effect(at[b], True)
        problem.add_action(go)
        costs[go] = Fraction(cost)
    problem.add_goal(at[3])
    problem.add_quality_metric(up.MinimizeActionCosts(costs))
    return problem


class EngineTest(unittest.TestCase):
    def judge(self, problem: up.Problem, plan: Plan) -> list[Fraction]:
        """Fail unless the plan is valid, in several linearisations. Return its metrics."""
        if isinstance(plan, PartialOrderPlan):
            name, plans = "sequential_plan_validator", islice(plan.all_sequential_plans(), 5)
        else:
            name, plans = "up_time_triggered_validator", [plan]
        for each in plans:
            with up.PlanValidator(name=name) as validator:
                verdict = validator.validate(problem, each)
            self.assertTrue(verdict.status, verdict)
        return list((verdict.metric_evaluations or {}).values())

    def solved(self, problem: up.Problem) -> Plan:
        result = solve(problem)
        self.assertEqual(result.status, Status.SOLVED_SATISFICING, result.log_messages)
        self.judge(problem, result.plan)
        return result.plan

    def test_the_examples_of_the_library(self) -> None:
        solved = 0
        for name, case in get_example_problems().items():
            with self.subTest(name):
                result = solve(case.problem)
                if result.status != Status.UNSUPPORTED_PROBLEM:
                    self.assertEqual(result.plan is not None, case.solvable)
                if result.plan is not None:
                    self.judge(case.problem, result.plan)
                    solved += 1
        self.assertGreaterEqual(solved, 45)

    def test_the_example_in_the_manual(self) -> None:
        page = (ROOT / "docs" / "python.md").read_text()
        code = "".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL))
        printed = []
        exec(code.replace("testdata/", f"{ROOT}/testdata/"), {"print": printed.append})
        self.assertTrue(any(isinstance(each, PartialOrderPlan) for each in printed))

    def test_independent_steps_stay_unordered(self) -> None:
        plan = self.solved(example("breakfast"))
        self.assertEqual(len(list(islice(plan.all_sequential_plans(), 2))), 2)

    def test_the_library_picks_the_engine_by_kind(self) -> None:
        with up.OneshotPlanner(problem_kind=roads().kind) as planner:
            self.assertIsNotNone(planner.solve(roads()).plan)

    def test_durations_are_exact(self) -> None:
        plan = self.solved(example("clinic"))
        self.assertIsInstance(plan, TimeTriggeredPlan)
        self.assertIn(Fraction(20, 3), [duration for _, _, duration in plan.timed_actions])

    def test_a_duration_that_reads_a_changing_fluent(self) -> None:
        work = lasting(1)
        problem = counter(work, up.RealType(), 1, 2)
        work.set_fixed_duration((problem.fluent("count") + 1) / 3)
        durations = [duration for _, _, duration in self.solved(problem).timed_actions]
        self.assertEqual(durations, [Fraction(1, 3), Fraction(2, 3)])

    def test_an_open_duration(self) -> None:
        work = up.DurativeAction("work")
        work.set_open_duration_interval(1, 2)
        self.solved(counter(work, up.IntType(), 1, 1))

    def test_a_step_overlaps_itself_only_if_it_may(self) -> None:
        work = lasting(5)
        problem = counter(work, up.IntType(), 1, 2)
        problem.add_quality_metric(up.MinimizeActionCosts({work: 3}))
        for problem.self_overlapping in True, False:
            first, second = sorted(start for start, _, _ in self.solved(problem).timed_actions)
            self.assertEqual(second - first < 5, problem.self_overlapping)

    def test_epsilon(self) -> None:
        problem = counter(lasting(5), up.IntType(), 1, 2)
        problem.epsilon = Fraction(1, 2)
        self.assertEqual(self.solved(problem).extract_epsilon(problem), Fraction(1, 2))

    def test_bounds_hold(self) -> None:
        problem = counter(up.InstantaneousAction("add"), up.IntType(0, 5), 3, 4)
        self.assertEqual(solve(problem).status, Status.UNSOLVABLE_PROVEN)

    def test_goals_that_are_constants(self) -> None:
        problem = up.Problem("nothing")
        problem.add_goal(up.LT(1, 2))
        self.assertEqual(self.solved(problem).get_adjacency_list, {})
        problem.add_goal(up.LT(2, 1))
        self.assertEqual(solve(problem).status, Status.UNSOLVABLE_PROVEN)

    def test_rounding_gives_no_wrong_plan_and_no_wrong_proof(self) -> None:
        for amount, goal in (Fraction(1, 3), 1), (Fraction(2, 3), Fraction("2.0000000001")):
            with self.subTest(amount):
                add = up.InstantaneousAction("add")
                problem = counter(add, up.RealType(), amount, goal)
                add.add_precondition(up.LT(problem.fluent("count"), amount * 5 / 2))
                self.assertEqual(solve(problem).status, Status.UNSOLVABLE_INCOMPLETELY)

    def test_a_step_that_lasts_0_gives_no_wrong_proof(self) -> None:
        problem = counter(lasting(0), up.IntType(), 1, 1)
        self.assertEqual(solve(problem).status, Status.UNSOLVABLE_INCOMPLETELY)

    def test_timeout(self) -> None:
        endless = counter(up.InstantaneousAction("add"), up.IntType(), 1, 10**15)
        for timeout in 0, 0.2:
            self.assertEqual(solve(endless, timeout=timeout).status, Status.TIMEOUT)

    def test_unsupported(self) -> None:
        problem = counter(lasting(1), up.IntType(), 1, 1)
        problem.add_timed_goal(up.GlobalStartTiming(3), up.GE(problem.fluent("count"), 1))
        result = solve(problem)
        self.assertEqual(result.status, Status.UNSUPPORTED_PROBLEM)
        self.assertIn("TIMED_GOALS", result.log_messages[0].message)

    def test_anytime(self) -> None:
        problem = roads()
        with up.AnytimePlanner(name="regpocl") as planner:
            *better, final = planner.get_solutions(problem)
        self.assertEqual({result.status for result in better}, {Status.INTERMEDIATE})
        costs = [self.judge(problem, result.plan) for result in better]
        self.assertEqual(costs, sorted(costs, reverse=True))
        self.assertEqual(self.judge(problem, final.plan), [Fraction(9, 2)])
        self.assertEqual(final.status, Status.SOLVED_OPTIMALLY)

    def test_optimal(self) -> None:
        problem = roads()
        guarantee = up.OptimalityGuarantee.SOLVED_OPTIMALLY
        self.assertTrue(up.get_environment().factory.engine("regpocl-opt").satisfies(guarantee))
        result = solve(problem, "regpocl-opt")
        self.assertEqual(result.status, Status.SOLVED_OPTIMALLY)
        self.assertEqual(self.judge(problem, result.plan), [Fraction(9, 2)])
        self.assertEqual(solve(problem).status, Status.SOLVED_SATISFICING)
        self.assertEqual(solve(example("clinic"), "regpocl-opt").status, Status.UNSUPPORTED_PROBLEM)

    def test_a_rounded_cost_gives_no_proof_of_optimality(self) -> None:
        problem = roads()
        problem.clear_quality_metrics()
        problem.add_quality_metric(up.MinimizeActionCosts({}, default=Fraction(1, 3)))
        self.assertEqual(solve(problem, "regpocl-opt").status, Status.SOLVED_SATISFICING)
