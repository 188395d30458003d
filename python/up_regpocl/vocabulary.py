"""A problem's types, objects and fluents in PDDL, with their first values.

An object fluent becomes a predicate whose last argument is the value. PDDL has no way to give a
function the first value 1/3, so such a function is kept as a multiple of the fluent.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from unified_planning.model import Fluent, FNode, Object, Parameter, Problem, Type, Variable
from unified_planning.model.fluent import get_all_fluent_exp
from unified_planning.model.types import _UserType

from .syntax import MAX_SCALE, Names, decimal, form, scale_for


def is_numeric(kind: Type) -> bool:
    return kind.is_int_type() or kind.is_real_type()


class Vocabulary:
    """Names things as they are written, and then declares them."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.static: set[Fluent] = problem.get_static_fluents()
        self.names, self._variables = Names(), Names()
        self.objects: dict[str, Object] = {}
        self._types: dict[_UserType, str] = {}
        self.values = self._first_values()
        self.scales, self.rounded = self._scales()
        self._predicates: list[str] = []
        self._functions: list[str] = []
        for fluent in problem.fluents:
            types = [parameter.type for parameter in fluent.signature]
            if fluent.type.is_user_type():
                types.append(fluent.type)
            self.declare(self.fluent(fluent), types, numeric=is_numeric(fluent.type))

    def _first_values(self) -> dict[FNode, FNode]:
        values = {}
        for fluent, default in self.problem.fluents_defaults.items():
            if not default.is_false():
                values.update(dict.fromkeys(get_all_fluent_exp(self.problem, fluent), default))
        return values | self.problem.explicit_initial_values

    def _scales(self) -> tuple[dict[Fluent, int], bool]:
        """Return the factor of each numeric fluent, and whether any value is rounded even so."""
        numbers: dict[Fluent, list[Fraction]] = {}
        for target, value in self.values.items():
            if value.is_real_constant():
                numbers.setdefault(target.fluent(), []).append(value.real_constant_value())
        wanted = {fluent: scale_for(values) for fluent, values in numbers.items()}
        scales = {fluent: scale for fluent, scale in wanted.items() if scale <= MAX_SCALE}
        return scales, scales != wanted

    def fluent(self, fluent: Fluent) -> str:
        return self.names.of(fluent, fluent.name)

    def constant(self, item: Object) -> str:
        name = self.names.of(item, item.name)
        self.objects[name] = item
        return name

    def variable(self, item: Parameter | Variable) -> str:
        return "?" + self._variables.of((type(item), item.name, item.type), item.name)

    def fresh_variable(self) -> str:
        return "?" + self._variables.fresh("value")

    def typed(self, name: str, kind: Type) -> str:
        return f"{name} - {self._type(kind)}"

    def binders(self, items: Iterable[Parameter | Variable]) -> list[str]:
        return [self.typed(self.variable(item), item.type) for item in items]

    def _type(self, kind: Type) -> str:
        assert isinstance(kind, _UserType)
        if kind.name == "object" and list(self.problem.user_types) == [kind]:
            return "object"  # as the library reads a domain without types
        if kind not in self._types:
            name = self.names.of(kind, kind.name)
            father = "object" if kind.father is None else self._type(kind.father)
            self._types[kind] = f"{name} - {father}"
        return self.names.of(kind, kind.name)

    def declare(self, name: str, types: Iterable[Type] = (), numeric: bool = False) -> None:
        parameters = [self.typed(f"?x{i}", kind) for i, kind in enumerate(types)]
        (self._functions if numeric else self._predicates).append(form(name, *parameters))

    def new_atom(self, wanted: str, parameters: Iterable[Parameter] = ()) -> str:
        """Declare a predicate that the problem lacks, and apply it to the parameters."""
        name, parameters = self.names.fresh(wanted), list(parameters)
        self.declare(name, [parameter.type for parameter in parameters])
        return form(name, *map(self.variable, parameters))

    def ground(self, target: FNode, *more: Object) -> str:
        objects = [*(argument.object() for argument in target.args), *more]
        return form(self.fluent(target.fluent()), *map(self.constant, objects))

    def initial_facts(self) -> Iterator[str]:
        for target, value in self.values.items():
            if value.is_object_exp():
                yield self.ground(target, value.object())
            elif value.is_true():
                yield self.ground(target)
            elif not value.is_false():
                scaled = Fraction(value.constant_value()) * self.scales.get(target.fluent(), 1)
                yield form("=", self.ground(target), decimal(scaled))

    def declarations(self) -> tuple[list[str], str]:
        """Return the domain's sections and the problem's. Objects named so far are constants."""
        named = set(self.objects.values())
        constants: list[str] = []
        objects: list[str] = []
        for item in self.problem.all_objects:
            (constants if item in named else objects).append(
                self.typed(self.constant(item), item.type)
            )
        sections = {
            ":types": list(self._types.values()),
            ":constants": constants,
            ":predicates": self._predicates,
            ":functions": self._functions,
        }
        domain = [form(word, *items) for word, items in sections.items() if items]
        return domain, form(":objects", *objects)
