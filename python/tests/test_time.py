"""Temporal problems on which the library's rules and PDDL's differ."""

from fractions import Fraction

from .library import EngineCase, Status, counter, lasting, solve, up  # skips without the library

from unified_planning.plans import TimeTriggeredPlan

START, END = up.StartTiming(), up.EndTiming()


def job(problem: up.Problem, name: str, duration: up.FNode | Fraction | int) -> up.DurativeAction:
    """Add an action whose end meets a goal."""
    action = up.DurativeAction(name)
    action.set_fixed_duration(duration)
    done = problem.add_fluent(f"{name} done", default_initial_value=False)
    action.add_effect(END, done, True)
    problem.add_action(action)
    problem.add_goal(done)
    return action


class TimeTest(EngineCase):
    def test_two_starts_that_each_read_what_the_other_writes(self) -> None:
        problem = up.Problem("standoff")
        p, q = (problem.add_fluent(name, default_initial_value=True) for name in "pq")
        for name, read, written in ("a", p, q), ("b", q, p):
            action = job(problem, name, 1)
            action.add_condition(START, read)
            action.add_effect(START, written, False)
        together = [(Fraction(0), action(), Fraction(1)) for action in problem.actions]
        self.judge(problem, TimeTriggeredPlan(together))
        self.assertEqual(solve(problem).status, Status.UNSOLVABLE_INCOMPLETELY)

    def test_an_end_at_the_very_time_of_its_deadline(self) -> None:
        problem = up.Problem("deadline")
        is_open = problem.add_fluent("open", default_initial_value=True)
        work = job(problem, "work", 5)
        work.add_condition(END, is_open)
        problem.add_timed_effect(up.GlobalStartTiming(5), is_open, False)
        self.judge(problem, TimeTriggeredPlan([(Fraction(0), work(), Fraction(5))]))
        self.assertNotEqual(solve(problem).status, Status.UNSOLVABLE_PROVEN)

    def test_an_unreachable_goal_is_still_a_proof(self) -> None:
        for when in START, END, up.OpenTimeInterval(START, END):
            problem = up.Problem("locked")
            key = problem.add_fluent("key", default_initial_value=False)
            job(problem, "enter", 1).add_condition(when, key)
            self.assertEqual(solve(problem).status, Status.UNSOLVABLE_PROVEN)

    def test_a_truth_value_that_is_assigned(self) -> None:
        for when in START, END:
            problem = up.Problem("switch")
            on = problem.add_fluent("on", default_initial_value=True)
            job(problem, "flip", 1).add_effect(when, on, up.Not(on))
            problem.add_goal(up.Not(on))
            self.solved(problem)

    def test_steps_that_set_one_fluent_take_turns(self) -> None:
        problem = up.Problem("kitchen")
        dirty = problem.add_fluent("dirty", default_initial_value=False)
        for name in "abc":
            job(problem, name, 1).add_effect(END, dirty, True)
        problem.add_timed_effect(up.GlobalStartTiming(1), dirty, True)
        starts = sorted(start * 1000 for start, _, _ in self.solved(problem).timed_actions)
        self.assertEqual(starts, [1, 2, 3])

    def test_a_conditional_timed_effect(self) -> None:
        for time in 5, Fraction(16, 3):
            problem = up.Problem("delivery")
            ordered = problem.add_fluent("ordered", default_initial_value=False)
            here = problem.add_fluent("here", default_initial_value=False)
            order = lasting(2)
            order.add_effect(END, ordered, True)
            problem.add_action(order)
            problem.add_timed_effect(up.GlobalStartTiming(time), here, True, ordered)
            job(problem, "unpack", 1).add_condition(up.OpenTimeInterval(START, END), here)
            starts = {step.action.name: at for at, step, _ in self.solved(problem).timed_actions}
            self.assertEqual(starts, {"work": 0, "unpack": time})

    def test_a_timed_toggle_at_any_separation(self) -> None:
        problem = up.Problem("light")
        on = problem.add_fluent("on", default_initial_value=False)
        problem.add_timed_effect(up.GlobalStartTiming(2), on, up.Not(on))
        job(problem, "read", 1).add_condition(START, on)
        for flags, start in ([], "2.001"), (["--separation", "0.5"], "2.5"):
            plan = solve(problem, flags=flags).plan
            self.assertEqual([at for at, _, _ in plan.timed_actions], [Fraction(start)])

    def test_timed_effects_on_numbers_and_objects(self) -> None:
        for time in 0, 3:
            problem, place = up.Problem("bus"), up.UserType("place")
            depot, stop = (problem.add_object(name, place) for name in ("depot", "stop"))
            bus = problem.add_fluent("bus", place, default_initial_value=depot)
            seats = problem.add_fluent("seats", up.IntType(0, 9), default_initial_value=0)
            problem.add_timed_effect(up.GlobalStartTiming(time), bus, stop)
            problem.add_increase_effect(up.GlobalStartTiming(7), seats, 2)
            job(problem, "board", 1).add_condition(START, up.Equals(bus, stop) & (seats >= 1))
            self.solved(problem)
            problem.epsilon = Fraction(1, 3)
            self.solved(problem)

    def test_a_duration_that_reads_an_object_fluent(self) -> None:
        problem, place = up.Problem("walk"), up.UserType("place")
        problem.add_object("near", place)
        at = problem.add_fluent("at", place, default_initial_value=problem.add_object("far", place))
        way = problem.add_fluent("way", up.IntType(), default_initial_value=1, x=place)
        problem.set_initial_value(way(problem.object("far")), 7)
        job(problem, "walk", way(at))
        self.assertEqual([lasts for _, _, lasts in self.solved(problem).timed_actions], [7])

    def test_a_step_that_lasts_0(self) -> None:
        for written in True, False:
            problem = up.Problem("blink")
            length = problem.add_fluent("length", up.IntType(), default_initial_value=0)
            shut = problem.add_fluent("shut", default_initial_value=False)
            blink = job(problem, "blink", 0 if written else length)
            blink.add_effect(START, shut, True)
            blink.add_condition(END, up.Not(shut))  # both ends read the state before the step
            self.assertEqual([lasts for _, _, lasts in self.solved(problem).timed_actions], [0])

    def test_a_range_from_0_may_have_to_last(self) -> None:
        problem = up.Problem("press")
        down = problem.add_fluent("down", default_initial_value=False)
        press = job(problem, "press", 0)
        press.set_closed_duration_interval(0, 2)
        press.add_effect(START, down, True)
        press.add_effect(END, down, False)
        problem.add_goal(up.Not(down))
        self.assertGreater(self.solved(problem).timed_actions[-1][2], 0)

    def test_a_narrow_open_range(self) -> None:
        work = up.DurativeAction("work")
        work.set_open_duration_interval(1, Fraction("1.001"))
        self.solved(counter(work, up.IntType(), 1, 1))

    def test_any_epsilon(self) -> None:
        for epsilon in Fraction(1, 3), Fraction(2, 3), Fraction(0.1), Fraction(1, 10**9):
            with self.subTest(epsilon):
                problem = counter(lasting(5), up.IntType(), 1, 3)
                job(problem, "other", Fraction("5.05"))
                job(problem, "brief", 1).set_closed_duration_interval(Fraction("0.01"), 1)
                problem.epsilon = epsilon
                self.assertGreaterEqual(self.solved(problem).extract_epsilon(problem), epsilon)
