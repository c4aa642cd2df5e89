"""The report and the terminal show numbers in the user's choice of units. Stored files keep their own."""

import re
from dataclasses import dataclass

from ....frames._results import Result, details_of
from ....springs._core import GRAVITY, INCH, KIP, MM_PER_INCH, MPA_PER_KSI, InputError, Step, folded

_FOOT = 12 * INCH
_SHOWN_WHOLE_FROM = 1000
_SHOWN_AS_ZERO = 5e-5

# For each of boxjoint's own units: another, and its size in that one.
_SECTIONS_IN_CM = {"mm²": ("cm²", 1e2), "mm³": ("cm³", 1e3), "mm⁴": ("cm⁴", 1e4)}
_SYSTEMS: dict[str, dict[str, tuple[str, float]]] = {
    "SI": _SECTIONS_IN_CM,
    "kip-in": {
        "kN": ("kip", KIP),
        "kN·m": ("kip·in", KIP * INCH),
        "kN/m": ("kip/ft", KIP / _FOOT),
        "kN/mm": ("kip/in", KIP / MM_PER_INCH),
        "mm": ("in", MM_PER_INCH),
        "mm²": ("in²", MM_PER_INCH**2),
        "mm³": ("in³", MM_PER_INCH**3),
        "mm⁴": ("in⁴", MM_PER_INCH**4),
        "MPa": ("ksi", MPA_PER_KSI),
        "t": ("kip·s²/in", KIP / INCH),
        "m/s²": ("g", GRAVITY),
        "m/s": ("in/s", INCH),
    },
    "tf": {
        "kN": ("tf", GRAVITY),
        "kN·m": ("tf·m", GRAVITY),
        "kN/m": ("tf/m", GRAVITY),
        "kN/mm": ("tf/mm", GRAVITY),
        **_SECTIONS_IN_CM,
        "MPa": ("tf/cm²", 10 * GRAVITY),
        "m/s²": ("gal", 0.01),
        "m/s": ("cm/s", 0.01),
    },
}


def figures(value: float | None) -> str:
    """Return a value as text, with four figures or as a whole number."""
    if value is None:
        return "–"
    if abs(value) >= _SHOWN_WHOLE_FROM:
        return f"{value:,.0f}"
    return f"{value:.4g}" if abs(value) >= _SHOWN_AS_ZERO else "0"


@dataclass(frozen=True)
class Display:
    """A ``Display`` converts from boxjoint's own units, such as ``"kN·m/rad"``. A unit that it does not know stays."""

    system: str = "SI"

    def _unit(self, unit: str) -> tuple[str, float]:
        plain = unit.removesuffix("/rad")
        name, size = _SYSTEMS[self.system].get(plain, (plain, 1.0))
        return name + unit[len(plain) :], size

    def name(self, unit: str) -> str:
        return self._unit(unit)[0]

    def per(self, unit: str) -> float:
        """Return the factor that converts a value from this unit to the one that is shown."""
        return 1 / self._unit(unit)[1]

    def heading(self, quantity: str, unit: str) -> str:
        return f"{quantity} ({self.name(unit)})"

    def number(self, value: float | None, unit: str, unconverted: str = "") -> str:
        """Return a value with four figures; or, where its unit stays, in the format ``unconverted`` if one is given."""
        if unconverted and self.per(unit) == 1:
            return format(value, unconverted)
        return figures(None if value is None else value * self.per(unit))

    def text(self, value: float, unit: str, unconverted: str = "") -> str:
        return f"{self.number(value, unit, unconverted)} {self.name(unit)}".strip()

    def result(self, step: Step) -> str:
        """Return a calculation step's result. In SI it stays as it is, like the numbers beside it."""
        value, unit = step.quantity
        return step.result if self.system == "SI" or self.per(unit) == 1 else self.text(value, unit)

    def reason(self, result: Result) -> str:
        """Return why a run stopped early, or nothing if it did not."""
        stop = details_of(result).stop
        return stop.worded(lambda shear: self.text(shear, "kN", ".1f")) if stop else ""


SI = Display()


def display_in(units: str) -> Display:
    """Return the ``Display`` for a system of units, however its name is spelt."""
    for system in _SYSTEMS:
        if folded(re.sub("[–—·,]", "-", str(units))) == folded(system):
            return Display(system)
    raise InputError(f"choose from {', '.join(_SYSTEMS)}", "units", units)
