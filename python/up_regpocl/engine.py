"""The engines that unified-planning calls."""

import time
import warnings
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from fractions import Fraction
from typing import IO

from unified_planning.engines import Engine, LogLevel, LogMessage
from unified_planning.engines import PlanGenerationResult as Result
from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.engines.mixins import (
    AnytimeGuarantee,
    AnytimePlannerMixin,
    OneshotPlannerMixin,
    OptimalityGuarantee,
)
from unified_planning.exceptions import UPException
from unified_planning.model import AbstractProblem, Problem, ProblemKind, State
from unified_planning.plans import Plan

from . import command, kinds
from .command import Exit, Found, Outcome
from .plans import Checked, Overlaps, Rejected, convert
from .relaxation import relax
from .schedule import TICK
from .syntax import decimal
from .translation import Pddl, Translation

Heuristic = Callable[[State], float | None]

# A time-out of more seconds than this, some thirty years, is none. The program's clock ends at 292.
FOREVER = 10**9

# The status of a run that has no plan to show. Any other exit code is an internal error.
FAILURES: dict[int, Status] = {
    Exit.SOLVED: Status.UNSOLVABLE_INCOMPLETELY,  # every plan was rejected
    Exit.UNSOLVABLE: Status.UNSOLVABLE_PROVEN,
    Exit.GAVE_UP: Status.UNSOLVABLE_INCOMPLETELY,
    Exit.OUT_OF_MEMORY: Status.MEMOUT,
    Exit.OUT_OF_TIME: Status.TIMEOUT,
    Exit.BAD_PDDL: Status.UNSUPPORTED_PROBLEM,  # the library wrote it, in a dialect of its own
    Exit.UNSUPPORTED: Status.UNSUPPORTED_PROBLEM,
}


class _Planner(Engine, OneshotPlannerMixin):
    """`executable` names the regpocl program, and `flags` are more flags for `regpocl solve`."""

    own_flags: Sequence[str] = ()

    def __init__(self, executable: str | None = None, flags: Sequence[str] = ()) -> None:
        Engine.__init__(self)
        OneshotPlannerMixin.__init__(self)
        if isinstance(flags, str):
            raise TypeError('flags is a list, such as ["--jobs", "1"]')
        self._program, self._flags = command.find_program(executable), [*flags, *self.own_flags]

    def _solve(
        self,
        problem: AbstractProblem,
        heuristic: Heuristic | None = None,
        timeout: float | None = None,
        output_stream: IO[str] | None = None,
    ) -> Result:
        if heuristic is not None:
            warnings.warn(f"{self.name} ignores the heuristic", stacklevel=3)
        *_, final = self._results(problem, self._flags, timeout, output_stream)
        return final

    def _results(
        self,
        problem: AbstractProblem,
        flags: Sequence[str],
        timeout: float | None,
        echo: IO[str] | None,
    ) -> Iterator[Result]:
        run = _Run(self.name, self._program, flags, timeout, echo)
        # For an engine that was asked for by name, the library only warns of this.
        lacking = problem.kind.features - self.supported_kind().features
        if lacking or not isinstance(problem, Problem):
            yield run.refusal(f"{self.name} does not support {', '.join(sorted(lacking))}")
        else:
            yield from run.results(problem)


class RegPOCL(_Planner, AnytimePlannerMixin):
    """One-shot and anytime planning, with or without time and numbers."""

    @property
    def name(self) -> str:
        return "regpocl"

    @staticmethod
    def supported_kind() -> ProblemKind:
        return kinds.of(kinds.CLASSICAL | kinds.NUMERIC | kinds.TEMPORAL)

    @staticmethod
    def supports(problem_kind: ProblemKind) -> bool:
        return problem_kind <= RegPOCL.supported_kind()

    @staticmethod
    def satisfies(optimality_guarantee: OptimalityGuarantee) -> bool:
        return optimality_guarantee == OptimalityGuarantee.SATISFICING

    @staticmethod
    def ensures(anytime_guarantee: AnytimeGuarantee) -> bool:
        return anytime_guarantee == AnytimeGuarantee.INCREASING_QUALITY

    def _get_solutions(
        self,
        problem: AbstractProblem,
        timeout: float | None = None,
        output_stream: IO[str] | None = None,
    ) -> Iterator[Result]:
        return self._results(problem, [*self._flags, "--anytime"], timeout, output_stream)


class RegPOCLOptimal(_Planner):
    """Cheapest plans, for problems without time or numbers."""

    own_flags = ("--optimal",)

    @property
    def name(self) -> str:
        return "regpocl-opt"

    @staticmethod
    def supported_kind() -> ProblemKind:
        return kinds.of(kinds.CLASSICAL)

    @staticmethod
    def supports(problem_kind: ProblemKind) -> bool:
        return problem_kind <= RegPOCLOptimal.supported_kind()

    @staticmethod
    def satisfies(optimality_guarantee: OptimalityGuarantee) -> bool:
        return True


class _Run:
    """One call of an engine."""

    def __init__(
        self,
        engine: str,
        program: str,
        flags: Sequence[str],
        timeout: float | None,
        echo: IO[str] | None,
    ) -> None:
        self.engine, self.program, self.flags, self.echo = engine, program, flags, echo
        self.deadline = None if timeout is None or timeout > FOREVER else time.monotonic() + timeout
        self.best: Checked | None = None
        self.log: list[LogMessage] = []

    def results(self, problem: Problem) -> Iterator[Result]:
        """Yield an intermediate result for each better plan, and then the final one."""
        flags = list(self.flags)
        if problem.epsilon:
            # Rounding down loses no plan, and the exact schedule makes up for it.
            ticks = max(problem.epsilon // TICK, 1)
            flags.append(f"--separation={decimal(ticks * TICK)}")
        # Forbidding a step to overlap itself slows search, so it waits until a plan does that.
        for one_at_a_time in False, True:
            try:
                translation = Translation(problem, command.separation_in(flags), one_at_a_time)
            except UPException as error:
                yield self.refusal(str(error))
                return
            outcome = yield from self.search(translation, flags)
            if outcome is not None:
                yield self.final(outcome, translation)
                return

    def search(
        self, translation: Translation, flags: Sequence[str]
    ) -> Generator[Result, None, Outcome | None]:
        """Run the program to its end, or return None at a plan with a forbidden overlap."""
        if translation.negative_costs and "--optimal" in flags:
            flags = [flag for flag in flags if flag != "--optimal"]
            self.warn("a cost is negative, so the plan may not be the cheapest")
        with closing(self.solve(translation.pddl, flags, self.echo)) as run:
            for event in run:
                if isinstance(event, Outcome):
                    return event
                try:
                    checked = convert(event, translation)
                except (Rejected, UPException) as why:
                    if isinstance(why, Overlaps) and not translation.one_at_a_time:
                        break
                    self.warn(f"a plan is left out: {why}")
                    continue
                if self.best is None or checked.loss < self.best.loss:
                    self.best = checked
                    yield self.result(Status.INTERMEDIATE, checked.plan)
        return None

    def solve(
        self, task: Pddl, flags: Sequence[str], echo: IO[str] | None
    ) -> Generator[Found | Outcome, None, None]:
        """Run the program for the time that is left."""
        if self.deadline is not None:
            left = round(self.deadline - time.monotonic(), 3)
            if left <= 0:
                yield Outcome(Exit.OUT_OF_TIME, {}, "out of time before the search")
                return
            flags = [*flags, f"--time-limit={left:.3f}"]
        yield from command.solve(self.program, task.domain, task.problem, flags, echo)

    def proof_holds(self, translation: Translation) -> bool:
        """Report whether the problem has no plan, given that its translation has none."""
        if not translation.temporal:
            return translation.exact
        *_, outcome = self.solve(relax(translation.source), ["--jobs=1"], None)
        return isinstance(outcome, Outcome) and outcome.code == Exit.UNSOLVABLE

    def final(self, outcome: Outcome, translation: Translation) -> Result:
        if self.best is None:
            status = FAILURES.get(outcome.code, Status.INTERNAL_ERROR)
        elif _is_optimal(self.best, outcome, translation):
            status = Status.SOLVED_OPTIMALLY
        else:
            status = Status.SOLVED_SATISFICING
        if status == Status.UNSOLVABLE_PROVEN and not self.proof_holds(translation):
            status = Status.UNSOLVABLE_INCOMPLETELY
            self.warn("the proof is about the PDDL, and the library's rules may allow more plans")
        self.log.append(LogMessage(LogLevel.ERROR if outcome.code else LogLevel.INFO, outcome.log))
        result = self.result(status, None if self.best is None else self.best.plan)
        result.metrics = dict(outcome.stats)
        if "seconds" in outcome.stats:  # under the name that the library's tools look for
            result.metrics["engine_internal_time"] = outcome.stats["seconds"]
        return result

    def warn(self, message: str) -> None:
        self.log.append(LogMessage(LogLevel.WARNING, message))

    def refusal(self, why: str) -> Result:
        self.log.append(LogMessage(LogLevel.ERROR, why))
        return self.result(Status.UNSUPPORTED_PROBLEM, None)

    def result(self, status: Status, plan: Plan | None) -> Result:
        return Result(status, plan, self.engine, log_messages=list(self.log))


def _is_optimal(best: Checked, outcome: Outcome, translation: Translation) -> bool:
    """Report whether the plan meets the program's lower bound, and that bounds the metric."""
    bound = outcome.stats.get("lower_bound")
    # The library calls no plan optimal without a metric.
    faithful = translation.exact and translation.measured
    return faithful and bound is not None and Fraction(bound) == best.cost
