"""A task without time that has a plan if a temporal problem has one.

The library lets happenings share a time although one changes what the other reads, and PDDL does
not. So a proof about the translation of a temporal problem says nothing about the problem. One
about this task does: it has an action for each happening, and nothing in it is ever deleted.
"""

from collections.abc import Iterator, Sequence

from unified_planning.model import DurativeAction, Effect, FNode, InstantaneousAction, Problem

from .effects import Effects
from .formulas import Formulas, Lookups
from .operators import OVER_ALL, START, instant, may_last_0, moments, timed_effects
from .syntax import TRUE, conjunction, disjunction
from .translation import Pddl, assemble
from .vocabulary import Vocabulary, is_numeric


class _RelaxedFormulas(Formulas):
    """Takes for true whatever a delete or a change of a number could bring about."""

    def literal(self, node: FNode, holds: bool) -> str:
        added = holds and (node.is_fluent_exp() or not is_numeric(node.arg(0).type))
        if added or (self.is_static(node) and not self.words.rounded):
            return super().literal(node, holds)
        return TRUE


class _Adds(Effects):
    def adds(self, effects: Sequence[Effect]) -> list[str]:
        kept = [effect for effect in effects if not is_numeric(effect.fluent.type)]
        return [text for effect in kept for text in self._effect(effect, "")]

    def _changes(self, effect: Effect) -> Iterator[tuple[Lookups, str, str]]:
        return (each for each in super()._changes(effect) if not each[-1].startswith("(not "))


def relax(problem: Problem) -> Pddl:
    words = Vocabulary(problem)
    formulas = _RelaxedFormulas(words)
    writer, definitions = _Adds(formulas), []

    def define(name: str, parameters: list[str], conditions: list[str], adds: list[str]) -> None:
        name = words.names.fresh(name)
        definitions.append(instant(name, parameters, conjunction(conditions), adds))

    for action in problem.actions:
        parameters = words.binders(action.parameters)
        if isinstance(action, InstantaneousAction):
            conditions = list(map(formulas.condition, action.preconditions))
            define(action.name, parameters, conditions, writer.adds(action.effects))
            continue
        assert isinstance(action, DurativeAction)
        started = words.new_atom(f"started-{action.name}", action.parameters)
        start, end = _conditions(action, formulas)
        first = [e for at, each in action.effects.items() if at.is_from_start() for e in each]
        last = [e for at, each in action.effects.items() if at.is_from_end() for e in each]
        define(f"start-{action.name}", parameters, start, [started, *writer.adds(first)])
        define(f"end-{action.name}", parameters, [started, *end], writer.adds(last))
    for effects in timed_effects(problem).values():
        define("timed-effects", [], [], writer.adds(effects))
    goal = conjunction(map(formulas.condition, problem.goals))
    return assemble(words, definitions, [], goal, [])


def _conditions(action: DurativeAction, formulas: Formulas) -> tuple[list[str], list[str]]:
    """Return what must have held by the start of a step, and by its end."""
    start: list[str] = []
    end: list[str] = []
    for interval, listed in action.conditions.items():
        condition = conjunction(map(formulas.condition, listed))
        for when in moments(interval):
            if when == OVER_ALL:
                end.append(disjunction([formulas.condition(may_last_0(action)), condition]))
            else:
                (start if when == START else end).append(condition)
    return start, end
