"""Conditions and quantities in PDDL."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from unified_planning.exceptions import UPUnsupportedProblemTypeError
from unified_planning.model import FNode, OperatorKind

from .syntax import FALSE, TRUE, conjunction, disjunction, form, number, quantified
from .vocabulary import Vocabulary, is_numeric

ARITHMETIC = {
    OperatorKind.PLUS: "+",
    OperatorKind.MINUS: "-",
    OperatorKind.TIMES: "*",
    OperatorKind.DIV: "/",
}

# Each comparison, and its opposite.
COMPARISONS = {OperatorKind.LE: ("<=", ">"), OperatorKind.LT: ("<", ">=")}


@dataclass
class Lookups:
    """Variables that stand for the values of object fluents, and the atoms that bind them.

    Each fluent has just one value, so it is the same whether the variables are quantified by
    `exists` or by `forall`, or are more parameters of the action.
    """

    variables: dict[FNode, str] = field(default_factory=dict)
    binders: list[str] = field(default_factory=list)
    atoms: list[str] = field(default_factory=list)


class Formulas:
    def __init__(self, words: Vocabulary) -> None:
        self.words = words

    def condition(self, node: FNode, holds: bool = True) -> str:
        """Write that a condition holds, or that it does not, with `not` only around atoms."""
        if node.is_bool_constant():
            return TRUE if node.is_true() == holds else FALSE
        if node.is_not():
            return self.condition(node.arg(0), not holds)
        if node.is_and() or node.is_or():
            join = conjunction if node.is_and() == holds else disjunction
            return join(self.condition(part, holds) for part in operands(node))
        if node.is_implies():
            return self.condition(node.arg(0).Not().Or(node.arg(1)), holds)
        if node.is_iff():
            left, right = node.args
            return self.condition(left.And(right).Or(left.Not().And(right.Not())), holds)
        if node.is_exists() or node.is_forall():
            word = "exists" if node.is_exists() == holds else "forall"
            body = self.condition(node.arg(0), holds)
            return quantified(word, self.words.binders(node.variables()), body)
        return self.literal(node, holds)

    def literal(self, node: FNode, holds: bool) -> str:
        lookups = Lookups()
        if node.is_fluent_exp():
            body = _signed(self.application(node, lookups), holds)
        elif is_numeric(node.arg(0).type):
            body = self._comparison(node.simplify(), holds, lookups)
        else:
            body = _signed(self._same_object(node.arg(0), node.arg(1), lookups), holds)
        return quantified("exists", lookups.binders, conjunction([*lookups.atoms, body]))

    def _comparison(self, node: FNode, holds: bool, lookups: Lookups) -> str:
        if node.is_bool_constant():
            return self.condition(node, holds)
        sides = [self.quantity(side, lookups) for side in node.args]
        if node.is_equals():
            return _signed(form("=", *sides), holds)
        sign, opposite = COMPARISONS[node.node_type]
        return form(sign if holds else opposite, *sides)

    def _same_object(self, left: FNode, right: FNode, lookups: Lookups) -> str:
        for read, value in (left, right), (right, left):
            if read.is_fluent_exp() and read.type.is_compatible(value.type):
                return self.application(read, lookups, self.term(value, lookups))
        return form("=", self.term(left, lookups), self.term(right, lookups))

    def application(self, node: FNode, lookups: Lookups, *more: str) -> str:
        """Write a fluent with its arguments, and then any more."""
        arguments = [self.term(argument, lookups) for argument in node.args]
        return form(self.words.fluent(node.fluent()), *arguments, *more)

    def term(self, node: FNode, lookups: Lookups) -> str:
        """Write something that is an object."""
        if node.is_object_exp():
            return self.words.constant(node.object())
        if node.is_parameter_exp():
            return self.words.variable(node.parameter())
        if node.is_variable_exp():
            return self.words.variable(node.variable())
        if node not in lookups.variables:
            variable = self.words.fresh_variable()
            lookups.atoms.append(self.application(node, lookups, variable))
            lookups.binders.append(self.words.typed(variable, node.type))
            lookups.variables[node] = variable
        return lookups.variables[node]

    def quantity(self, node: FNode, lookups: Lookups) -> str:
        """Write something that is a number."""
        if node.is_constant():
            return number(Fraction(node.constant_value()))
        if node.is_fluent_exp():
            function = self.application(node, lookups)
            scale = self.words.scales.get(node.fluent(), 1)
            return function if scale == 1 else form("/", function, str(scale))
        if node.node_type not in ARITHMETIC:
            raise UPUnsupportedProblemTypeError(f"PDDL cannot say {node}")
        parts = [self.quantity(part, lookups) for part in node.args]
        return form(ARITHMETIC[node.node_type], *parts)

    def is_static(self, node: FNode) -> bool:
        """Report whether the expression has the same value in every state."""
        reads = node.environment.free_vars_extractor.get(node)
        return all(read.fluent() in self.words.static for read in reads)


def operands(node: FNode) -> Iterator[FNode]:
    """Yield the parts of a chain such as `a & b & c`, which may be too deep for recursion."""
    stack = [node]
    while stack:
        part = stack.pop()
        if part.node_type == node.node_type:
            stack.extend(reversed(part.args))
        else:
            yield part


def _signed(atom: str, holds: bool) -> str:
    return atom if holds else form("not", atom)
