"""From a problem to PDDL, and from the names of PDDL back to the problem's.

The library's own writer and compilers are not used: they round numbers, let names clash with
PDDL's words, and miswrite some effects, and a proof about such a text is none about the problem.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain

from unified_planning.exceptions import UPUnsupportedProblemTypeError
from unified_planning.model import (
    MaximizeExpressionOnFinalState,
    MinimizeExpressionOnFinalState,
    Problem,
)

from .command import Found, Happening
from .costs import Costs
from .formulas import Formulas, Lookups
from .operators import Operators
from .syntax import Names, conjunction, form
from .vocabulary import Vocabulary


@dataclass(frozen=True)
class Pddl:
    domain: str
    problem: str


class Translation:
    """A problem as PDDL. One that has no such form raises a UPException.

    `exact` says that the PDDL has every plan of the problem, so that a proof that it has none holds
    for both. `measured` says that it also ranks them as the problem's metric does.
    The program must run with the separation that is given here.
    With `one_at_a_time`, no step can overlap a copy of itself.
    """

    def __init__(self, source: Problem, separation: Fraction, one_at_a_time: bool) -> None:
        if len(source.quality_metrics) > 1:
            raise UPUnsupportedProblemTypeError("a problem may have only one metric")
        self.source, self.one_at_a_time = source, one_at_a_time
        features = source.kind.features
        self.temporal = "CONTINUOUS_TIME" in features or bool(source.timed_effects)

        self._words = words = Vocabulary(source)
        formulas = Formulas(words)
        costs = Costs(formulas)
        self._operators = operators = Operators(formulas, costs, separation, one_at_a_time)
        metric = _metric(formulas)
        self.pddl = assemble(
            words,
            operators.definitions,
            chain(operators.initial_facts, costs.initial_facts()),
            conjunction([*map(formulas.condition, source.goals), *operators.goals]),
            metric,
        )

        # Bounds become conditions, which a fluent without a value fails.
        unbounded = {"BOUNDED_TYPES", "UNDEFINED_INITIAL_NUMERIC"} <= features
        self.exact = not (self.temporal or words.rounded or unbounded)
        # Without time, PDDL's makespan is a count of steps.
        self.measured = bool(metric) and not costs.rounded and "MAKESPAN" not in features
        self.negative_costs = costs.negative

    def restore(self, found: Found) -> Found:
        """Return the plan with the problem's names, and with its timed effects' exact times."""
        actions, timers, times = (
            self._operators.actions,
            self._operators.timers,
            self._operators.times,
        )
        kept = [i for i, step in enumerate(found.steps) if step.action not in timers]
        index = {old: new for new, old in enumerate(kept)}

        def point(at: Happening | Fraction) -> Happening | Fraction:
            if isinstance(at, Fraction):
                return times.get(at, at)
            if at.step in index:
                return Happening(index[at.step], at.is_end)
            return timers[found.steps[at.step].action]

        steps = []
        for step in (found.steps[i] for i in kept):
            action = actions[step.action]
            # Any further arguments are the values of object fluents.
            args = [self._words.objects[name].name for name in step.args[: len(action.parameters)]]
            after = [index[earlier] for earlier in step.after if earlier in index]
            steps.append(replace(step, action=action.name, args=args, after=after))
        orderings = [(point(before), point(after)) for before, after in found.orderings]
        return replace(found, steps=steps, orderings=orderings)


def _metric(formulas: Formulas) -> list[str]:
    """Return the section for the metric, unless there is none or it reads an object fluent."""
    for metric in formulas.words.problem.quality_metrics:
        if isinstance(metric, (MinimizeExpressionOnFinalState, MaximizeExpressionOnFinalState)):
            lookups = Lookups()
            quantity = formulas.quantity(metric.expression.simplify(), lookups)
            way = "minimize" if metric.is_minimize_expression_on_final_state() else "maximize"
            return [] if lookups.binders else [form(":metric", way, quantity)]
        if metric.is_minimize_makespan():
            return ["(:metric minimize (total-time))"]
        formulas.words.declare("total-cost", numeric=True)
        return ["(:metric minimize (total-cost))"]
    return []


def assemble(
    words: Vocabulary,
    actions: Sequence[str],
    more_facts: Iterable[str],
    goal: str,
    metric: Sequence[str],
) -> Pddl:
    """Put the parts of a task together, with the problem's declarations and first state."""
    name = Names().fresh(f"{words.problem.name or 'pddl'}-domain")
    declarations, objects = words.declarations()
    facts = "\n  ".join(chain(words.initial_facts(), more_facts))
    domain = [form("domain", name), *declarations, *actions]
    problem = ["(problem task)", form(":domain", name), objects, form(":init", facts)]
    problem += [form(":goal", goal), *metric]
    return Pddl(form("define", "\n ".join(domain)), form("define", "\n ".join(problem)))
