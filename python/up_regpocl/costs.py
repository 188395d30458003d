"""Action costs in PDDL.

`solve --optimal` takes only sums of numbers and static functions. So a cost that no step can
change, such as 2 * distance(a, b), is worked out here and becomes a function of its own.
"""

import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import product

from unified_planning.exceptions import UPUnsupportedProblemTypeError
from unified_planning.model import (
    Action,
    FNode,
    MinimizeActionCosts,
    Object,
    OperatorKind,
    Parameter,
    Problem,
)

from .formulas import Formulas, Lookups, operands
from .syntax import MAX_SCALE, decimal, form, scale_for

OPERATIONS: dict[OperatorKind, Callable[[Fraction, Fraction], Fraction]] = {
    OperatorKind.PLUS: operator.add,
    OperatorKind.MINUS: operator.sub,
    OperatorKind.TIMES: operator.mul,
    OperatorKind.DIV: operator.truediv,
}


@dataclass(frozen=True)
class Table:
    """The values of a static quantity, for each choice of objects that gives it one."""

    parameters: list[Parameter]
    values: dict[tuple[Object, ...], Fraction]

    def has_negative(self) -> bool:
        return any(value < 0 for value in self.values.values())


class Costs:
    """The actions' costs, all times one factor that makes their decimals end."""

    def __init__(self, formulas: Formulas) -> None:
        self.formulas, self.words = formulas, formulas.words
        self._costs = dict(_action_costs(self.words.problem))
        tables_by_action = {
            action.name: self._tabulate_sum(self._costs[action.name], action)
            for action in self.words.problem.actions
            if action.name in self._costs and formulas.is_static(self._costs[action.name])
        }
        tables = [table for each in tables_by_action.values() for table in each]
        self.negative = any(table.has_negative() for table in tables)
        scale = scale_for(value for table in tables for value in table.values.values())
        self.rounded = scale > MAX_SCALE
        self._scale = 1 if self.rounded else scale
        self._functions: dict[str, Table] = {}
        self._terms = {
            name: [self._declare(name, table) for table in each]
            for name, each in tables_by_action.items()
        }

    def effects(self, action: Action, lookups: Lookups) -> list[str]:
        if action.name not in self._costs:
            return []
        if action.name in self._terms:
            terms = self._terms[action.name]
            amount = terms[0] if len(terms) == 1 else form("+", *terms)
        else:
            cost = self._costs[action.name] * self._scale
            amount = self.formulas.quantity(cost.simplify(), lookups)
        return [form("increase", "(total-cost)", amount)]

    def initial_facts(self) -> Iterator[str]:
        for function, table in self._functions.items():
            for objects, value in table.values.items():
                target = form(function, *map(self.words.constant, objects))
                yield form("=", target, decimal(value * self._scale))

    def _declare(self, action: str, table: Table) -> str:
        if () in table.values:
            return decimal(table.values[()] * self._scale)
        name = self.words.names.fresh(f"cost-of-{action}")
        self.words.declare(name, [each.type for each in table.parameters], numeric=True)
        self._functions[name] = table
        return form(name, *map(self.words.variable, table.parameters))

    def _tabulate_sum(self, cost: FNode, action: Action) -> list[Table]:
        """Give each term of a sum a table, which is smaller, unless one of them is negative."""
        if cost.is_plus():
            tables = [_tabulate(term, action, self.formulas) for term in operands(cost)]
            if not any(table.has_negative() for table in tables):
                return tables
        return [_tabulate(cost, action, self.formulas)]


def _action_costs(problem: Problem) -> Iterator[tuple[str, FNode]]:
    for metric, action in product(problem.quality_metrics, problem.actions):
        if metric.is_minimize_sequential_plan_length():
            yield action.name, problem.environment.expression_manager.Int(1)
        elif isinstance(metric, MinimizeActionCosts):
            cost = metric.get_action_cost(action)
            if cost is None:
                raise UPUnsupportedProblemTypeError(f"the metric has no cost for {action.name}")
            yield action.name, cost.simplify()


def _tabulate(quantity: FNode, action: Action, formulas: Formulas) -> Table:
    """Work out a quantity of the action in the first state."""
    words, manager = formulas.words, quantity.environment.expression_manager
    read = set(_parameters(quantity))
    parameters = [parameter for parameter in action.parameters if parameter in read]

    def look_up(node: FNode, binding: Mapping[Parameter, Object]) -> FNode:
        if node.is_parameter_exp():
            return manager.ObjectExp(binding[node.parameter()])
        if node.is_fluent_exp():
            return words.values[node.fluent()(*(look_up(each, binding) for each in node.args))]
        return node

    def evaluate(node: FNode, binding: Mapping[Parameter, Object]) -> Fraction:
        if node.node_type in OPERATIONS:
            parts = (evaluate(part, binding) for part in node.args)
            return reduce(OPERATIONS[node.node_type], parts)
        return Fraction(look_up(node, binding).constant_value())

    values = {}
    for objects in product(*(words.problem.objects(each.type) for each in parameters)):
        try:
            values[objects] = evaluate(quantity, dict(zip(parameters, objects)))
        except (KeyError, ZeroDivisionError):
            continue  # A step whose cost has no value cannot be applied.
    return Table(parameters, values)


def _parameters(node: FNode) -> Iterator[Parameter]:
    if node.is_parameter_exp():
        yield node.parameter()
    for part in node.args:
        yield from _parameters(part)
