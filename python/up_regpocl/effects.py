"""Effects in PDDL."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from unified_planning.model import Effect, Fluent, FNode

from .formulas import Formulas, Lookups
from .syntax import FALSE, TRUE, conjunction, form, quantified, timed


class Effects:
    def __init__(self, formulas: Formulas) -> None:
        self.formulas, self.words = formulas, formulas.words

    def write(self, effects: Sequence[Effect], when: str = "") -> tuple[list[str], list[str]]:
        """Return the conditions under which the effects agree, and the effects."""
        by_fluent: dict[Fluent, list[Effect]] = defaultdict(list)
        for effect in effects:
            by_fluent[effect.fluent.fluent()].append(effect)
        conditions: list[str] = []
        written: list[str] = []
        for group in by_fluent.values():
            if _may_assign_twice(group):
                group, conflicts = self._assign_once(group)
                conditions += [self.formulas.condition(each, holds=False) for each in conflicts]
            for effect in group:
                written.extend(self._effect(effect, when))
        return [timed(when, condition) for condition in conditions], written

    def _assign_once(self, group: Sequence[Effect]) -> tuple[list[Effect], list[FNode]]:
        """Let an assignment give way to an earlier one, and say when the two would conflict.

        The library lets a step assign one value twice, which PDDL forbids of a number. It forbids
        two different values, which the predicate of an object fluent would simply both take.
        """
        both = self.words.problem.environment.expression_manager.And
        effects = [each for effect in group for each in effect.expand_effect(self.words.problem)]
        kept, conflicts = [], []
        for i, effect in enumerate(effects):
            condition = effect.condition
            for earlier in effects[:i]:
                same = _same_target(earlier, effect)
                if same.is_false() or not (earlier.is_assignment() and effect.is_assignment()):
                    continue
                taken = both(same, earlier.condition)
                differ = earlier.value.Equals(effect.value).simplify().Not()
                conflicts.append(both(taken, effect.condition, differ))
                condition = both(condition, taken.Not())
            kept.append(Effect(effect.fluent, effect.value, condition, effect.kind))
        return kept, conflicts

    def _effect(self, effect: Effect, when: str) -> Iterator[str]:
        for lookups, condition, change in self._changes(effect):
            guard = conjunction([self.formulas.condition(effect.condition), condition])
            guard = conjunction([*lookups.atoms, guard])
            if guard == FALSE:
                continue
            body = timed(when, change)
            if guard != TRUE:
                body = form("when", timed(when, guard), body)
            yield quantified("forall", self.words.binders(effect.forall) + lookups.binders, body)

    def _changes(self, effect: Effect) -> Iterator[tuple[Lookups, str, str]]:
        """Yield the simple effects that make up this one, each with its own condition."""
        formulas, target, value = self.formulas, effect.fluent, effect.value
        lookups = Lookups()
        if target.type.is_bool_type():
            atom = formulas.application(target, lookups)
            yield lookups, formulas.condition(value), atom
            yield lookups, formulas.condition(value, holds=False), form("not", atom)
        elif target.type.is_user_type():
            # If the old value is also the new one, the add wins over the delete.
            old = Lookups()
            atom = formulas.application(target, old, formulas.term(target, old))
            old.atoms.remove(atom)  # deleting all values needs no condition
            yield old, TRUE, form("not", atom)
            yield lookups, TRUE, formulas.application(
                target, lookups, formulas.term(value, lookups)
            )
        else:
            change = "increase" if effect.is_increase() else "decrease"
            change = "assign" if effect.is_assignment() else change
            scale = self.words.scales.get(target.fluent(), 1)
            amount = formulas.quantity((value * scale).simplify(), lookups)
            yield lookups, TRUE, form(change, formulas.application(target, lookups), amount)


def _may_assign_twice(group: Sequence[Effect]) -> bool:
    """Report whether effects on one fluent may give it two values. For a truth value, true wins."""
    assignments = [effect for effect in group if effect.is_assignment()]
    if not assignments or assignments[0].fluent.type.is_bool_type():
        return False
    first = assignments[0]
    arguments = {each.variable() for each in first.fluent.args if each.is_variable_exp()}
    return len(assignments) > 1 or not arguments.issuperset(first.forall)


def _same_target(one: Effect, other: Effect) -> FNode:
    manager = one.fluent.environment.expression_manager
    pairs = zip(one.fluent.args, other.fluent.args)
    return manager.And(left.Equals(right) for left, right in pairs).simplify()
