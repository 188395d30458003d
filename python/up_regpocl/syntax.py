"""The text of PDDL: names, numbers and connectives. Nothing here needs unified-planning."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from math import lcm

TRUE, FALSE = "(and)", "(or)"

# The words that the program may take for PDDL's own. `at` is a common predicate, and is safe as
# long as no object is named start or end.
RESERVED = frozenset(
    """
    all always always-within and assign at-most-once change decrease define domain either end
    exists float forall hold-after hold-during implies imply increase int integer is-violated
    maximise maximize minimise minimize not number object oneof or over preference probabilistic
    problem scale-down scale-up sometime sometime-after sometime-before start total-cost
    total-time unknown when within
    """.split()
)

# Numbers with many unlike denominators are rounded, so that scaling cannot take them out of range.
MAX_SCALE = 10**6
ROUNDED_PLACES = 15


class Names:
    """Gives each item a name of its own, as like the wanted one as PDDL allows."""

    def __init__(self) -> None:
        self._names: dict[Hashable, str] = {}
        self._taken = set(RESERVED)
        self._clashes: Counter[str] = Counter()

    def of(self, item: Hashable, wanted: str) -> str:
        if item not in self._names:
            self._names[item] = self.fresh(wanted)
        return self._names[item]

    def fresh(self, wanted: str) -> str:
        stem = re.sub(r"[^a-z0-9_-]", "_", wanted.lower())
        if not stem[:1].isalpha():
            stem = f"x_{stem}"
        name = stem
        while name in self._taken:
            self._clashes[stem] += 1
            name = f"{stem}_{self._clashes[stem]}"
        self._taken.add(name)
        return name


def form(*parts: str) -> str:
    return f"({' '.join(parts)})"


def conjunction(parts: Iterable[str]) -> str:
    return _join("and", parts, TRUE, FALSE)


def disjunction(parts: Iterable[str]) -> str:
    return _join("or", parts, FALSE, TRUE)


def _join(word: str, parts: Iterable[str], neutral: str, decisive: str) -> str:
    kept = [part for part in parts if part != neutral]
    if decisive in kept:
        return decisive
    return kept[0] if len(kept) == 1 else form(word, *kept)


def quantified(word: str, variables: Sequence[str], body: str) -> str:
    return form(word, form(*variables), body) if variables else body


def timed(when: str, body: str) -> str:
    """Place a condition or an effect within a durative action, or nowhere if `when` is empty."""
    return form(when, body) if when and body != TRUE else body


def number(value: Fraction | int) -> str:
    """Write a number exactly, as a quotient if its decimals have no end."""
    if scale_for([value]) == 1:
        return decimal(value)
    return form("/", str(value.numerator), str(value.denominator))


def decimal(value: Fraction | int) -> str:
    """Write a number as a decimal, which is rounded only if it would have no end."""
    if scale_for([value]) != 1:
        value = round(Fraction(value), ROUNDED_PLACES)
    places = 0
    while 10**places % value.denominator:
        places += 1
    whole, part = divmod(int(abs(value) * 10**places), 10**places)
    sign = "-" if value < 0 else ""
    return f"{sign}{whole}.{part:0{places}}" if places else f"{sign}{whole}"


def scale_for(values: Iterable[Fraction | int]) -> int:
    """Return the least factor that makes the decimals of all the values end."""
    scale = lcm(*(value.denominator for value in values))
    for prime in 2, 5:
        while scale % prime == 0:
            scale //= prime
    return scale
