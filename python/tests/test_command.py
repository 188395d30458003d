"""Tests that need the program, and not unified-planning."""

import io
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from unittest import mock

from up_regpocl import command
from up_regpocl.command import Exit, Found, Happening, Outcome, Step
from up_regpocl.schedule import overlaps_itself, retime

TESTDATA = Path(__file__).parents[2] / "testdata"


def texts(example: str, problem: str = "problem.pddl") -> tuple[str, str, str]:
    folder = TESTDATA / example
    domain = (folder / "domain.pddl").read_text()
    return command.find_program(None), domain, (folder / problem).read_text()


class CommandTest(unittest.TestCase):
    def test_a_plan_and_then_the_outcome(self) -> None:
        echo = io.StringIO()
        plan, outcome = command.solve(*texts("breakfast"), [], echo)
        self.assertEqual((outcome.code, outcome.stats["status"]), (Exit.SOLVED, "solved"))
        self.assertEqual(str(len(plan.steps)), outcome.stats["steps"])
        self.assertIn("solved by", outcome.log)
        self.assertEqual(echo.getvalue(), outcome.log)

    def test_times_are_exact(self) -> None:
        plan, _ = command.solve(*texts("clinic"), [])
        self.assertIn(Fraction("6.666667"), [step.duration for step in plan.steps])
        self.assertIn(Fraction(25), [after for _, after in plan.orderings])

    def test_anytime_gives_each_plan_once(self) -> None:
        flags = ["--anytime", "--node-limit=20000"]
        *plans, outcome = command.solve(*texts("courier", "large/p01.pddl"), flags)
        costs = [plan.cost for plan in plans]
        self.assertEqual(str(len(plans)), outcome.stats["plans"])
        self.assertEqual(costs, sorted(set(costs), reverse=True))

    def test_closing_ends_the_program_and_removes_its_files(self) -> None:
        with tempfile.TemporaryDirectory() as folder, mock.patch("tempfile.tempdir", folder):
            run = command.solve(*texts("courier", "large/p01.pddl"), ["--anytime"])
            self.assertIsInstance(next(run), Found)
            process = run.gi_frame.f_locals["process"]
            run.close()
            self.assertIsNotNone(process.returncode)
            self.assertEqual(list(Path(folder).iterdir()), [])

    def test_a_failure_has_its_code_and_its_message(self) -> None:
        (outcome,) = command.solve(*texts("breakfast"), ["--no-such-flag"])
        self.assertEqual(outcome, Outcome(36, {}, "unknown flag: --no-such-flag\n"))

    def test_a_missing_program(self) -> None:
        with self.assertRaisesRegex(FileNotFoundError, "no-such-planner.*PATH"):
            command.find_program("no-such-planner")


def timed(*steps: tuple[str, str, str], orderings: tuple = ()) -> Found:
    listed = [Step(name, [], [], Fraction(start), Fraction(lasts)) for name, start, lasts in steps]
    return Found(listed, orderings, Fraction("0.001"), Fraction(0))


class ScheduleTest(unittest.TestCase):
    def test_a_longer_step_delays_only_what_follows_it(self) -> None:
        plan = timed(
            ("a", "0", "0.333333"),
            ("b", "0.333333", "1"),
            ("c", "1.334333", "1"),
            ("d", "0.333333", "1"),
            orderings=(
                (Happening(1, True), Happening(2, False)),
                (Happening(0, True), Happening(1, False)),
            ),
        )
        third = Fraction(1, 3)
        exact = retime(plan, [(third, third), (1, 1), (1, 1), (1, 1)], {})
        starts = [step.start for step in exact.steps]
        self.assertEqual(starts, [0, third, third + Fraction("1.001"), Fraction("0.333333")])

    def test_epsilon_parts_unordered_happenings(self) -> None:
        plan = timed(("a", "0", "1"), ("b", "0", "1.1"))
        exact = retime(plan, [(s.duration, s.duration) for s in plan.steps], {}, Fraction(1, 2))
        self.assertEqual([step.start for step in exact.steps], [0, Fraction(1, 2)])

    def test_an_exact_duration_may_miss_a_deadline(self) -> None:
        deadline = (Happening(0, True), Fraction("0.333333"))
        plan = timed(("a", "0", "0.333333"), orderings=(deadline,))
        self.assertIsNone(retime(plan, [(Fraction(1, 3), Fraction(1, 3))], {}))

    def test_overlap(self) -> None:
        self.assertTrue(overlaps_itself(timed(("a", "0", "2"), ("a", "1", "2"))))
        self.assertFalse(overlaps_itself(timed(("a", "0", "2"), ("b", "1", "2"), ("a", "2", "2"))))
