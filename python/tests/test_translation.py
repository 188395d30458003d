"""Problems without time that PDDL cannot say as they stand."""

import re
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

from .library import EngineCase, Status, counter, solve, up  # skips without the library


def ring() -> up.Problem:
    """Three places in a ring, where the goal is two steps on."""
    problem, place = up.Problem("ring"), up.UserType("place")
    places = [problem.add_object(name, place) for name in "abc"]
    at = problem.add_fluent("at", place, default_initial_value=places[0])
    following = problem.add_fluent("next", place, x=place)
    for i, each in enumerate(places):
        problem.set_initial_value(following(each), places[(i + 1) % 3])
    step = up.InstantaneousAction("step")
    step.add_effect(at, following(at))
    problem.add_action(step)
    problem.add_goal(up.Equals(at, places[2]))
    return problem


def parser_words() -> list[str]:
    """Every word in a string of the program's parser, so that a new keyword is tried too."""
    sources = (Path(__file__).parents[2] / "internal" / "pddl").glob("*.go")
    text = "".join(path.read_text() for path in sources if not path.stem.endswith("_test"))
    return sorted({"object", "total-cost", "duration", *re.findall(r'"([a-z][a-z-]*)"', text)})


class TranslationTest(EngineCase):
    def test_an_object_fluent_that_reads_itself(self) -> None:
        self.assertEqual(len(self.solved(ring()).get_adjacency_list), 2)

    def test_object_fluents_in_a_cost_and_in_a_metric(self) -> None:
        problem = ring()
        at = problem.fluent("at")
        toll = problem.add_fluent("toll", up.IntType(), default_initial_value=2, x=at.type)
        problem.set_initial_value(toll(problem.object("b")), 5)
        problem.add_quality_metric(up.MinimizeActionCosts({}, default=toll(at)))
        self.assertEqual(self.judge(problem, self.solved(problem)), [7])
        problem.clear_quality_metrics()
        problem.add_quality_metric(up.MinimizeExpressionOnFinalState(toll(at)))
        self.assertEqual(self.judge(problem, self.solved(problem)), [2])

    def test_a_fluent_named_total_cost(self) -> None:
        problem, spend = up.Problem("shop"), up.InstantaneousAction("spend")
        spent = problem.add_fluent("total-cost", up.IntType(), default_initial_value=3)
        spend.add_increase_effect(spent, 2)
        spend.add_precondition(spent < 5)
        problem.add_action(spend)
        problem.add_goal(up.Equals(spent, 5))
        problem.add_quality_metric(up.MinimizeActionCosts({spend: 10}))
        self.assertEqual(self.judge(problem, self.solved(problem)), [10])

    def test_any_name_will_do(self) -> None:
        names = [*parser_words(), "A", "a", "a_1", "1", "-", "?x", "é", "a b", "(", ";"]
        for role in "type", "object", "predicate", "function", "action", "parameter":
            with self.subTest(role):
                problem = up.Problem("define")
                for i, name in enumerate(names):
                    self.add_job(problem, lambda r: name if r == role else f"{r} {i}")
                self.assertEqual(len(self.solved(problem).timed_actions), len(names))

    def add_job(self, problem: up.Problem, name: Callable[[str], str]) -> None:
        kind = up.UserType(name("type"))
        item = problem.add_object(name("object"), kind)
        done = problem.add_fluent(name("predicate"), default_initial_value=False, x=kind)
        size = problem.add_fluent(name("function"), up.IntType(), default_initial_value=1)
        work = up.DurativeAction(name("action"), **{name("parameter"): kind})
        work.set_fixed_duration(size)
        work.add_condition(up.StartTiming(), up.Not(done(item)))
        work.add_effect(up.EndTiming(), done(*work.parameters), True)
        problem.add_action(work)
        problem.add_goal(done(item))

    def test_a_type_named_object_is_one_among_others(self) -> None:
        problem, thing = up.Problem("things"), up.UserType("object")
        problem.add_object("box", thing)
        problem.add_object("home", up.UserType("place"))
        held = problem.add_fluent("held", default_initial_value=False, x=thing)
        take = up.InstantaneousAction("take", x=thing)
        take.add_effect(held(take.x), True)
        problem.add_action(take)
        each = up.Variable("each", thing)
        problem.add_goal(up.Forall(held(each), each))
        self.assertEqual(len(self.solved(problem).get_adjacency_list), 1)

    def test_numbers_are_exact(self) -> None:
        for amount, goal, solvable in [
            (Fraction(1, 3), 1, True),
            (Fraction(2, 3), Fraction("2.0000000001"), False),
            (Fraction(1, 10**5), Fraction(3, 10**5), True),
        ]:
            with self.subTest(amount):
                add = up.InstantaneousAction("add")
                problem = counter(add, up.RealType(), amount, goal)
                add.add_precondition(up.LT(problem.fluent("count"), amount * 5 / 2))
                self.assertEqual(solve(problem).plan is not None, solvable)

    def test_a_first_value_of_a_third(self) -> None:
        problem = counter(up.InstantaneousAction("add"), up.RealType(), 1, 1)
        problem.set_initial_value(problem.fluent("count"), Fraction(1, 3))
        problem.add_goal(up.Equals(problem.fluent("count") * 3, 7))
        self.assertEqual(len(self.solved(problem).get_adjacency_list), 2)

    def test_two_assignments_must_agree(self) -> None:
        for second, status in (4, Status.SOLVED_SATISFICING), (5, Status.UNSOLVABLE_PROVEN):
            problem, both = up.Problem("twice"), up.InstantaneousAction("both")
            count = problem.add_fluent("count", up.IntType(), default_initial_value=0)
            both.add_effect(count, 4, count < 1)
            both.add_effect(count, second, count < 2)
            problem.add_action(both)
            problem.add_goal(count >= 4)
            self.assertEqual(solve(problem).status, status)

    def test_a_long_chain_of_conditions(self) -> None:
        problem, goal = up.Problem("chain"), up.TRUE()
        for i in range(600):
            goal &= problem.add_fluent(f"p{i}", default_initial_value=True)
        problem.add_goal(goal)
        self.solved(problem)
