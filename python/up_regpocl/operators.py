"""Actions and timed effects in PDDL."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from unified_planning.model import (
    Action,
    DurativeAction,
    Effect,
    FNode,
    InstantaneousAction,
    Problem,
    TimeInterval,
    Variable,
)
from unified_planning.model.types import _IntType, _RealType

from .costs import Costs
from .effects import Effects
from .formulas import Formulas, Lookups
from .schedule import TICK, margin
from .syntax import FALSE, TRUE, conjunction, decimal, form, number, timed

START, OVER_ALL, END = "at start", "over all", "at end"


class Operators:
    """Writes a problem's actions, and notes what each name stands for.

    An invariant is a condition of every happening and a goal, so each state is checked by whatever
    comes next. With `one_at_a_time`, no step can overlap a copy of itself.
    """

    def __init__(
        self, formulas: Formulas, costs: Costs, separation: Fraction, one_at_a_time: bool
    ) -> None:
        self.formulas, self.words, self.costs = formulas, formulas.words, costs
        self.problem, self.effects = self.words.problem, Effects(formulas)
        self.separation = separation
        self.actions: dict[str, Action] = {}
        self.timers: dict[
            str, Fraction
        ] = {}  # the actions that are timed effects, with their times
        self.times: dict[Fraction, Fraction] = {}  # the exact times of the timed literals
        self.definitions: list[str] = []
        self.initial_facts: list[str] = []
        self._invariants = [*self.problem.state_invariants, *self._bounds()]
        self.invariant = conjunction(map(formulas.condition, self._invariants))
        self.goals = [self.invariant]

        for action in self.problem.actions:
            if isinstance(action, DurativeAction):
                self._durative(action, one_at_a_time)
            else:
                assert isinstance(action, InstantaneousAction)
                conditions = list(map(formulas.condition, action.preconditions))
                self._instant(action, conditions, action.effects)
        self._timed_effects()

    def _bounds(self) -> Iterator[FNode]:
        environment = self.problem.environment
        manager = environment.expression_manager
        for fluent in self.problem.fluents:
            kind = fluent.type
            if fluent in self.words.static or not isinstance(kind, (_IntType, _RealType)):
                continue
            variables = [Variable(each.name, each.type, environment) for each in fluent.signature]
            value = fluent(*variables)
            for low, high in (kind.lower_bound, value), (value, kind.upper_bound):
                if low is not None and high is not None:
                    bound = manager.LE(low, high)
                    yield manager.Forall(bound, *variables) if variables else bound

    def _name(self, action: Action) -> str:
        name = self.words.names.fresh(action.name)
        self.actions[name] = action
        return name

    def _instant(self, action: Action, conditions: list[str], effects: Sequence[Effect]) -> None:
        lookups = Lookups()
        agreement, changes = self.effects.write(effects)
        changes += self.costs.effects(action, lookups)
        condition = conjunction([*lookups.atoms, *conditions, *agreement, self.invariant])
        if condition != FALSE:
            parameters = self.words.binders(action.parameters) + lookups.binders
            self.definitions.append(instant(self._name(action), parameters, condition, changes))

    def _durative(self, action: DurativeAction, one_at_a_time: bool) -> None:
        conditions = [
            (when, self.formulas.condition(condition))
            for interval, listed in action.conditions.items()
            for when in moments(interval)
            for condition in listed
        ]
        changes = []
        if one_at_a_time:
            running = self.words.new_atom(f"running-{action.name}", action.parameters)
            conditions.append((START, form("not", running)))
            changes += [timed(START, running), timed(END, form("not", running))]
        self._lasting(action, conditions, changes)

        # In the library, a step that lasts 0 is one happening, whose ends read the same state.
        if self._may_be_below(action.duration.lower, TICK):
            at_once = [self.formulas.condition(may_last_0(action))]
            at_once += [condition for when, condition in conditions if when != OVER_ALL]
            self._instant(action, at_once, [e for each in action.effects.values() for e in each])

    def _lasting(
        self, action: DurativeAction, conditions: Sequence[tuple[str, str]], more: Sequence[str]
    ) -> None:
        """Write the action for its durations above 0."""
        lookups = Lookups()
        duration, long_enough = self._duration(action, lookups)
        changes = [*more, *(timed(START, cost) for cost in self.costs.effects(action, lookups))]
        conditions = [*conditions, (START, conjunction([*lookups.atoms, long_enough]))]
        if any(condition == FALSE for _, condition in conditions):
            return
        written = [timed(when, condition) for when, condition in conditions]
        for timing, effects in action.effects.items():
            when = START if timing.is_from_start() else END
            agreement, each = self.effects.write(effects, when)
            written += [*agreement, timed(when, self.invariant)]
            changes += each
        parameters = self.words.binders(action.parameters) + lookups.binders
        self.definitions.append(
            _durative(self._name(action), parameters, duration, written, changes)
        )

    def _duration(self, action: DurativeAction, lookups: Lookups) -> tuple[str, str]:
        """Return the bounds on the duration, and the condition that it can be long enough."""
        duration = action.duration
        lower, upper = duration.lower.simplify(), duration.upper.simplify()
        width = (upper - lower).simplify()
        inside = margin(Fraction(width.constant_value()) if width.is_constant() else None)
        if duration.is_left_open():
            lower = (lower + inside).simplify()
        if duration.is_right_open():
            upper = (upper - inside).simplify()
        if lower == upper:
            bounds = [form("=", "?duration", self.formulas.quantity(lower, lookups))]
        else:
            bounds = [
                form(">=", "?duration", self.formulas.quantity(lower, lookups)),
                form("<=", "?duration", self.formulas.quantity(upper, lookups)),
            ]
        if not self._may_be_below(lower, self.problem.epsilon or TICK):
            return conjunction(bounds), TRUE
        if lower != upper:
            bounds.append(form(">=", "?duration", number(self.problem.epsilon or inside)))
        long_enough = upper >= self.problem.epsilon if self.problem.epsilon else upper > 0
        return conjunction(bounds), self.formulas.condition(long_enough)

    def _may_be_below(self, quantity: FNode, least: Fraction) -> bool:
        if quantity.is_fluent_exp() and quantity.fluent() in self.words.static:
            values = [v for f, v in self.words.values.items() if f.fluent() == quantity.fluent()]
        else:
            values = [quantity.simplify()]
        return any(not v.is_constant() or Fraction(v.constant_value()) < least for v in values)

    def _timed_effects(self) -> None:
        watched = {
            read.fluent()
            for invariant in self._invariants
            for read in self.problem.environment.free_vars_extractor.get(invariant)
        }
        written = -TICK
        for time, effects in sorted(timed_effects(self.problem).items()):
            written = max(round(time / TICK) * TICK, written + TICK)
            self.times[written] = time
            if all(_is_literal(e) and e.fluent.fluent() not in watched for e in effects):
                self._timed_literals(written, effects)
            else:
                self._timer(written, effects)

    def _timed_literals(self, time: Fraction, effects: Sequence[Effect]) -> None:
        values: dict[str, bool] = {}
        for effect in effects:
            atom = self.words.ground(effect.fluent)
            values[atom] = values.get(atom, False) or effect.value.is_true()
        for atom, value in values.items():
            literal = atom if value else form("not", atom)
            self.initial_facts.append(form("at", decimal(time), literal))

    def _timer(self, time: Fraction, effects: Sequence[Effect]) -> None:
        """Write effects that no timed literal can have as an action that must be taken once.

        It needs a fact that holds from one separation before its time until one after.
        """
        due, done = self.words.new_atom("timer-due"), self.words.new_atom("timer-done")
        opens, closes = time - self.separation, time + self.separation
        self.initial_facts.append(form("at", decimal(opens), due) if opens >= 0 else due)
        self.initial_facts.append(form("at", decimal(closes), form("not", due)))
        self.goals.append(done)
        agreement, changes = self.effects.write(effects)
        condition = conjunction([due, form("not", done), *agreement, self.invariant])
        name = self.words.names.fresh("timed-effects")
        self.timers[name] = self.times[time]
        self.definitions.append(instant(name, [], condition, [*changes, done]))


def moments(interval: TimeInterval) -> list[str]:
    """Return the parts of a step in which a condition over this interval holds."""
    if interval.lower == interval.upper:
        return [START if interval.lower.is_from_start() else END]
    ends = (START, interval.is_left_open()), (END, interval.is_right_open())
    return [OVER_ALL, *(when for when, is_open in ends if not is_open)]


def may_last_0(action: DurativeAction) -> FNode:
    duration = action.duration
    above = duration.lower < 0 if duration.is_left_open() else duration.lower <= 0
    below = duration.upper > 0 if duration.is_right_open() else duration.upper >= 0
    return above.And(below)


def timed_effects(problem: Problem) -> dict[Fraction, list[Effect]]:
    """Return the problem's timed effects by their times, without quantifiers."""
    by_time: dict[Fraction, list[Effect]] = {}
    for timing, effects in problem.timed_effects.items():
        for effect in effects:
            by_time.setdefault(Fraction(timing.delay), []).extend(effect.expand_effect(problem))
    return by_time


def _is_literal(effect: Effect) -> bool:
    ground = all(argument.is_object_exp() for argument in effect.fluent.args)
    return ground and effect.value.is_bool_constant() and not effect.is_conditional()


def instant(name: str, parameters: Sequence[str], condition: str, changes: Sequence[str]) -> str:
    head = [":action", name, ":parameters", form(*parameters)]
    return form(*head, "\n  :precondition", condition, "\n  :effect", form("and", *changes))


def _durative(
    name: str,
    parameters: Sequence[str],
    duration: str,
    conditions: Sequence[str],
    changes: Sequence[str],
) -> str:
    head = [":durative-action", name, ":parameters", form(*parameters), ":duration", duration]
    condition = conjunction(conditions)
    return form(*head, "\n  :condition", condition, "\n  :effect", form("and", *changes))
