"""Random problems, with the library's simulator and validator as the judges of what has a plan."""

import os
import random
from collections import deque
from contextlib import suppress
from fractions import Fraction

from .library import EngineCase, Status, solve, up  # skips without the library

from unified_planning.engines.plan_validator import TimeTriggeredPlanValidator
from unified_planning.engines.sequential_simulator import UPSequentialSimulator
from unified_planning.exceptions import UPConflictingEffectsException, UPInvalidActionError
from unified_planning.plans import TimeTriggeredPlan

SEEDS = range(int(os.environ.get("REGPOCL_SEEDS", 25)))


class Maker:
    """Makes the parts of a small problem with object fluents, subtypes and a bounded number."""

    def __init__(self, seed: int) -> None:
        self.random, self.problem = random.Random(seed), up.Problem("random")
        self.thing = up.UserType("thing")
        self.tool = up.UserType("tool", self.thing)
        problem, choice = self.problem, self.random.choice
        self.objects = [problem.add_object("a", self.thing), problem.add_object("b", self.tool)]
        self.p = problem.add_fluent("p", x=self.thing, default_initial_value=False)
        self.u = problem.add_fluent("u", default_initial_value=choice([True, False]))
        self.at = problem.add_fluent("at", self.thing, default_initial_value=choice(self.objects))
        self.next = problem.add_fluent("next", self.thing, x=self.thing)
        self.n = problem.add_fluent("n", up.IntType(0, 3), default_initial_value=1)
        for item in self.objects:
            problem.set_initial_value(self.next(item), choice(self.objects))
        self.state = [self.u(), self.at(), self.n()]
        self.state += [fluent(item) for fluent in (self.p, self.next) for item in self.objects]

    def term(self, scope: list) -> up.Expression:
        plain = self.random.choice([*self.objects, *scope, *scope, self.at])
        return self.next(plain) if self.random.random() < 0.3 else plain

    def condition(self, scope: list, depth: int = 2) -> up.FNode:
        choice = self.random.choice
        kind = self.random.randrange(7 if depth else 4)
        if kind < 4:
            comparison = choice([up.LE, up.LT, up.Equals])(self.n, choice([1, 2]))
            equality = up.Equals(self.term(scope), self.term(scope))
            atom = [self.u(), self.p(self.term(scope)), equality, comparison][kind]
            return choice([atom, up.Not(atom)])
        if kind < 6:
            join = choice([up.And, up.Or, up.Implies, up.Iff])
            return join(self.condition(scope, depth - 1), self.condition(scope, depth - 1))
        variable = up.Variable(f"v{depth}", choice([self.thing, self.tool]))
        body = up.Or(self.p(variable), self.condition([*scope, variable], depth - 1))
        return choice([up.Exists, up.Forall])(body, variable)

    def add_effect(self, owner: up.Action | up.Problem, scope: list, *when: up.Timing) -> None:
        choice = self.random.choice
        each = [up.Variable("each", self.thing)] if self.random.random() < 0.2 else []
        scope = [*scope, *each]
        guard = self.condition(scope, 1) if self.random.random() < 0.3 else True
        argument = choice([*self.objects, *scope, *scope])
        target = choice([self.p(argument), self.u(), self.at(), self.next(argument), self.n()])
        with suppress(UPConflictingEffectsException):
            if target.type.is_bool_type():
                value = choice([True, False, self.condition(scope, 1)])
            elif target.type.is_user_type():
                value = self.term(scope)
            elif choice([True, False]):
                value = choice([0, 2])
            else:
                owner.add_increase_effect(*when, target, 1, guard, forall=each)
                return
            owner.add_effect(*when, target, value, guard, forall=each)

    def add_instant_action(self, name: str) -> None:
        action = up.InstantaneousAction(name, x=self.random.choice([self.thing, self.tool]))
        action.add_precondition(self.condition([action.x]))
        for _ in range(3):
            self.add_effect(action, [action.x])
        self.problem.add_action(action)

    def add_durative_action(self, name: str) -> None:
        action, choice = up.DurativeAction(name, x=self.thing), self.random.choice
        action.set_fixed_duration(choice([0, 1, 2, Fraction(4, 3)]))
        start, end = up.StartTiming(), up.EndTiming()
        when = choice([start, end, up.ClosedTimeInterval(start, end)])
        action.add_condition(when, self.condition([action.x], 1))
        for timing in start, end:
            self.add_effect(action, [action.x], timing)
        self.problem.add_action(action)

    def require(self, state: up.State) -> None:
        """Make it the goal to be in this state."""
        self.problem.clear_goals()
        for fluent in self.state:
            same = up.Iff if fluent.type.is_bool_type() else up.Equals
            self.problem.add_goal(same(fluent, state.get_value(fluent)))

    def has_plan(self) -> bool:
        simulator = UPSequentialSimulator(self.problem, error_on_failed_checks=False)
        steps = [(a, [x]) for a in self.problem.actions for x in self.problem.objects(a.x.type)]
        queue, seen = deque([simulator.get_initial_state()]), set()
        while queue:
            state = queue.popleft()
            values = tuple(map(state.get_value, self.state))
            if values in seen:
                continue
            seen.add(values)
            if simulator.is_goal(state):
                return True
            for step in steps:
                with suppress(UPInvalidActionError):
                    successor = simulator.apply(state, *step)
                    if successor is not None:
                        queue.append(successor)
        return False

    def plant_timed_plan(self) -> bool:
        """Look for steps that can run, often at one time, and make their result the goal."""
        choice, validator = self.random.choice, TimeTriggeredPlanValidator()
        validator.skip_checks = True
        for _ in range(10):
            steps = []
            for action in self.random.sample(self.problem.actions, 2):
                lasts = Fraction(action.duration.lower.constant_value())
                steps.append((Fraction(choice([0, 0, 1, 2])), action(choice(self.objects)), lasts))
            verdict = validator.validate(self.problem, TimeTriggeredPlan(steps))
            within = all(
                s.get_value(self.n()).constant_value() <= 3 for s in verdict.trace.values()
            )
            if verdict.status and within:
                self.require(verdict.trace[max(verdict.trace)])
                return True
        return False


class RandomTest(EngineCase):
    def test_without_time_the_answer_is_that_of_brute_force(self) -> None:
        answers = set()
        for seed in SEEDS:
            with self.subTest(seed):
                maker = Maker(seed)
                for name in "fgh":
                    maker.add_instant_action(name)
                for _ in range(2):
                    maker.problem.add_goal(maker.condition([]))
                if seed % 3 == 0:
                    maker.problem.add_state_invariant(up.Implies(maker.p(maker.at), maker.u))
                result = solve(maker.problem)
                right = Status.SOLVED_SATISFICING if maker.has_plan() else Status.UNSOLVABLE_PROVEN
                self.assertEqual(result.status, right, result.log_messages)
                answers.add(right)
        self.assertEqual(len(answers), 2)

    def test_a_temporal_problem_with_a_plan_is_neither_refused_nor_disproved(self) -> None:
        planted = solved = 0
        for seed in SEEDS:
            maker = Maker(seed)
            for name in "fgh":
                maker.add_durative_action(name)
            if seed % 2:
                maker.problem.add_timed_effect(
                    up.GlobalStartTiming(2), maker.u, maker.condition([], 0), maker.condition([], 0)
                )
            if not maker.plant_timed_plan():
                continue
            planted += 1
            with self.subTest(seed):
                result = solve(maker.problem, flags=["--node-limit=5000"])
                allowed = Status.SOLVED_SATISFICING, Status.UNSOLVABLE_INCOMPLETELY
                self.assertIn(result.status, allowed, result.log_messages)
                solved += result.plan is not None
        self.assertGreater(solved, 0.7 * planted)
