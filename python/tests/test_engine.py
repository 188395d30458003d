"""Tests through unified-planning, whose validators judge the plans."""

import re
from collections.abc import Callable
from fractions import Fraction
from itertools import islice
from pathlib import Path

from .library import EngineCase, Status, counter, lasting, solve, up  # skips without the library

from unified_planning.io import PDDLReader
from unified_planning.plans import PartialOrderPlan, TimeTriggeredPlan
from unified_planning.test.examples import get_example_problems

from up_regpocl.engine import RegPOCL, RegPOCLOptimal

ROOT = Path(__file__).parents[2]


def example(name: str, problem: str = "problem.pddl") -> up.Problem:
    folder = ROOT / "testdata" / name
    return PDDLReader().parse_problem(str(folder / "domain.pddl"), str(folder / problem))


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


def trip(cost: Callable[[up.FNode], up.FNode]) -> up.Problem:
    """From a to c is 5, and by way of b it is 2 and 2."""
    problem, place = up.Problem("trip"), up.UserType("place")
    a, b, c = (problem.add_object(name, place) for name in "abc")
    at = problem.add_fluent("at", place, default_initial_value=a)
    distance = problem.add_fluent("dist", up.IntType(), default_initial_value=9, x=place, y=place)
    for x, y, length in (a, c, 5), (a, b, 2), (b, c, 2):
        problem.set_initial_value(distance(x, y), length)
    go = up.InstantaneousAction("go", x=place, y=place)
    go.add_precondition(up.Equals(at, go.x))
    go.add_effect(at, go.y)
    problem.add_action(go)
    problem.add_goal(up.Equals(at, c))
    problem.add_quality_metric(up.MinimizeActionCosts({go: cost(distance(go.x, go.y))}))
    return problem


class EngineTest(EngineCase):
    def test_the_examples_of_the_library(self) -> None:
        solved = 0
        for name, case in get_example_problems().items():
            with self.subTest(name):
                result = solve(case.problem)
                if RegPOCL.supports(case.problem.kind):
                    self.assertEqual(result.plan is not None, case.solvable)
                if result.plan is not None:
                    self.judge(case.problem, result.plan)
                    solved += 1
        self.assertGreaterEqual(solved, 44)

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

    def test_timeout(self) -> None:
        endless = counter(up.InstantaneousAction("add"), up.IntType(), 1, 10**15)
        for timeout in 0, 0.2:
            self.assertEqual(solve(endless, timeout=timeout).status, Status.TIMEOUT)

    def test_a_timeout_that_never_comes(self) -> None:
        for timeout in float("inf"), 1e300, 10**10:
            self.assertEqual(solve(roads(), timeout=timeout).status, Status.SOLVED_SATISFICING)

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

    def test_costs_that_are_thirds(self) -> None:
        problem = roads()
        problem.clear_quality_metrics()
        costs = {problem.actions[0]: 1 + Fraction(1, 10**12)}
        problem.add_quality_metric(up.MinimizeActionCosts(costs, default=Fraction(1, 3)))
        result = solve(problem, "regpocl-opt")
        self.assertEqual(result.status, Status.SOLVED_OPTIMALLY)
        self.assertEqual(self.judge(problem, result.plan), [1])

    def test_costs_with_arithmetic(self) -> None:
        cases = [
            (lambda d: 2 * d, 8, Status.SOLVED_OPTIMALLY),
            (lambda d: d / 3, Fraction(4, 3), Status.SOLVED_OPTIMALLY),
            (lambda d: d * d + 20, 45, Status.SOLVED_OPTIMALLY),
            (lambda d: d + -1, 2, Status.SOLVED_OPTIMALLY),
            (lambda d: d - 3, None, Status.SOLVED_SATISFICING),
        ]
        for cost, least, status in cases:
            problem = trip(cost)
            with self.subTest(str(problem.quality_metrics)):
                self.assertTrue(RegPOCLOptimal.supports(problem.kind))
                result = solve(problem, "regpocl-opt")
                self.assertEqual(result.status, status, result.log_messages)
                (found,) = self.judge(problem, result.plan)
                if least is not None:
                    self.assertEqual(found, least)
