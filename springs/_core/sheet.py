"""A calculation sheet keeps each step's formula, numbers, source and standing."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, Self

from .description import Description, is_given
from .units import N_PER_KN, NMM_PER_KNM

Standing = Literal["published", "recovered", "reconstructed", "second-hand", "recalled", "derived", "fitted", "given"]

_SYMBOL = re.compile(r"[^\W\d]\w*")
_SHOWN = {
    "N": (N_PER_KN, "kN"),
    "N·mm": (NMM_PER_KNM, "kN·m"),
    "N/mm": (N_PER_KN, "kN/mm"),
    "N·mm/rad": (NMM_PER_KNM, "kN·m/rad"),
}
_SHOWN_WHOLE_FROM = 1e4
_ROUNDING = 1e-9


class Explained(str):
    """This text reads "head: explanation", and keeps its ``head`` for where the short form is wanted."""

    head: str

    def __new__(cls, head: str, explanation: str = "") -> Self:
        text = super().__new__(cls, f"{head}: {explanation}" if explanation else head)
        text.head = head
        return text


def head_of(text: str) -> str:
    """Return the head of an ``Explained`` text, or all of a plain one."""
    return text.head if isinstance(text, Explained) else text


@dataclass(frozen=True)
class Step:
    """A ``Step`` is one line of a calculation. Its ``numbers`` are the formula with N, mm and MPa put in."""

    symbol: str
    meaning: str
    formula: str
    numbers: str
    value: float
    unit: str
    source: str
    standing: Standing

    @property
    def quantity(self) -> tuple[float, str]:
        """The quantity is the step's value and its unit, in kN and m where it is a force or a moment."""
        scale, unit = _SHOWN.get(self.unit, (1, self.unit))
        return self.value / scale, unit

    @property
    def result(self) -> str:
        """The result is the ``quantity`` as text."""
        value, unit = self.quantity
        if abs(value) >= _SHOWN_WHOLE_FROM:
            return f"{value:,.0f} {unit}"
        return f"{value:.4g} {unit}".strip()


@dataclass(frozen=True)
class Check:
    """A ``Check`` is a design rule from a ``source``. It is met when ``value`` is at least ``limit``."""

    rule: str
    value: float
    limit: float
    source: str
    advisory: bool = False
    """An advisory check only informs: it is meant for another kind of joint, or rests on boxjoint's own calibration."""

    @property
    def passed(self) -> bool:
        return self.value >= self.limit


@dataclass(frozen=True)
class Untested:
    """An ``Untested`` is a ratio that lies outside the range on which a formula was tested."""

    name: str
    value: float
    low: float
    high: float
    of: str
    times: str = ""
    """Where two results disagree, the value is a multiple of this one, and ``of`` is the warning's whole heading."""


Caution = str | Untested


def topic(caution: Caution) -> str:
    """Return a caution's topic. The cautions on one topic make one warning."""
    return caution.of if isinstance(caution, Untested) else caution


def worded(cautions: Iterable[Caution]) -> tuple[str, ...]:
    """Return one warning for each topic, so that all that leaves one source's range is said once."""
    topics: dict[str, list[Untested]] = {}
    for caution in cautions:
        ratios = topics.setdefault(topic(caution), [])
        if isinstance(caution, Untested):
            ratios.append(caution)
    return tuple(_beyond_range(ratios) if ratios else text for text, ratios in topics.items())


def _beyond_range(ratios: list[Untested]) -> str:
    values: dict[tuple[str, float, float], list[float]] = {}
    for ratio in ratios:
        values.setdefault((ratio.name, ratio.low, ratio.high), []).append(ratio.value)
    clauses = []
    for (name, low, high), found in values.items():
        sides = ([value for value in found if value < low], [value for value in found if value > low])
        shown = " and ".join(
            " to ".join(dict.fromkeys([f"{min(side):.3g}", f"{max(side):.3g}"])) for side in sides if side
        )
        tested = f"is not the tested {low:.3g}" if low == high else f"is outside {low:.3g} to {high:.3g}"
        clauses.append(
            f"{name} is {shown} times {ratios[0].times}" if ratios[0].times else f"{name} = {shown} {tested}"
        )
    heading = ratios[0].of if ratios[0].times else f"beyond the range of {ratios[0].of}"
    return f"{heading}: {'; '.join(clauses)}"


@dataclass
class Sheet:
    """A ``Sheet`` collects the steps, checks and warnings of one calculation."""

    source: str = ""
    standing: Standing = "published"
    steps: list[Step] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    cautions: list[Caution] = field(default_factory=list)
    symbols: dict[str, float] = field(default_factory=dict)
    is_beyond_tests: bool = False

    def cite(self, source: str, standing: Standing) -> None:
        """Set the source of the steps that follow."""
        self.source = source
        self.standing = standing
        if standing == "recalled":
            self.warn(f"the formula of {source} is recalled, not seen in print; check it before you rely on it")

    def given(self, **symbols: float) -> None:
        """Name the numbers that the steps' formulas use."""
        self.symbols.update(symbols)

    def step(self, meaning: str, equation: str, value: float, unit: str = "") -> float:
        """Record ``symbol = formula``. Write ``symbol: words`` for a value that no closed formula gives."""
        if " = " in equation.partition(":")[0]:
            symbol, _, formula = equation.partition(" = ")
            numbers = _SYMBOL.sub(self._number_for, formula)
        else:
            symbol, _, formula = equation.partition(": ")
            numbers = ""
        self.steps.append(Step(symbol, meaning, formula, numbers, value, unit, self.source, self.standing))
        self.symbols[symbol] = value
        return value

    def _number_for(self, word: re.Match[str]) -> str:
        return f"{self.symbols[word[0]]:.6g}" if word[0] in self.symbols else word[0]

    def values(self, *symbols: str) -> list[float]:
        """Return the numbers that were given or worked out under these symbols."""
        return [self.symbols[symbol] for symbol in symbols]

    def warn(self, text: str) -> None:
        self.cautions.append(text)

    def idle(self, keys: Description, names: Iterable[str], reason: str) -> None:
        """Warn of each of these keys that is given, since it changes nothing here."""
        self.cautions += [f"{name} has no effect, since {reason}" for name in names if is_given(keys, name)]

    def untested(self, caution: Caution) -> None:
        """Warn that a formula is used where its source's tests do not back it."""
        self.cautions.append(caution)
        self.is_beyond_tests = True

    def within(self, name: str, value: float, low: float, high: float, of: str) -> None:
        """Warn when ``value`` is outside the range on which a formula was tested."""
        if not low - _ROUNDING <= value <= high + _ROUNDING:
            self.untested(Untested(name, value, low, high, of))
