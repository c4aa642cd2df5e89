"""Numbers with a unit and a plausible range. Bare numbers are mm, MPa, kN, kN·m, rad and s."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from numbers import Integral, Real
from typing import Annotated, Any

from pydantic import BeforeValidator

from ._input import InputError

GRAVITY = 9.80665  # m/s²
KIP = 4.4482216152605  # kN
INCH = 0.0254  # m

# A number, then unit names with one-digit powers: pint would evaluate any arithmetic.
_NAME = r"[A-Za-z_%°µμ]{1,24}(?:(?:\^|\*\*)?-?\d)?"
_WITH_UNIT = re.compile(rf"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?) *({_NAME}(?:[ */·.-]{_NAME}){{0,4}})?")


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    registry.define("kNm = kN * m")
    registry.define("Nmm = N * mm")
    return registry


def _convert(text: str, unit: str) -> float:
    text = unicodedata.normalize("NFKC", text).strip().replace("−", "-").replace("⋅", "·")
    match = _WITH_UNIT.fullmatch(re.sub(r" *([*/·]) *", r"\1", text)) if len(text) < 80 else None
    if not match:
        raise InputError(f'give a number, or a number and its unit such as "12.5 {unit or "%"}"')
    if not match[2]:
        return float(match[1])
    written = re.sub(r"(?<=[A-Za-z])(\d)", r"^\1", re.sub(r"[ ·.-](?=[A-Za-z])", "*", match[2]))
    try:
        return float(_registry().Quantity(float(match[1]), written).to(unit).magnitude)
    except Exception:  # pint raises many kinds for text that is no unit
        raise InputError(f"{match[2]!r} is not a unit that converts to {unit or 'a pure number'}") from None


@dataclass(frozen=True)
class Measure:
    """Reads one kind of number, and refuses what lies outside ``low`` to ``high``."""

    unit: str
    low: float
    high: float
    if_small: str = ""
    if_large: str = ""
    zero: bool = False

    def __call__(self, value: Any) -> float:
        if hasattr(value, "units"):
            value = f"{value:~C}"
        if isinstance(value, str):
            value = _convert(value, self.unit)
        if isinstance(value, bool) or not isinstance(value, Real):
            raise InputError(f"give a number{' in ' + self.unit if self.unit else ''}")
        try:
            number = float(value)
        except OverflowError:
            number = math.inf
        if self.low <= number <= self.high or (self.zero and number == 0):
            return number
        hint = self.if_large if number > self.high else self.if_small if number > 0 else ""
        span = f"{'0, or ' if self.zero else ''}a number from {self.low:g} to {self.high:g} {self.unit}"
        raise InputError(f"give {span.strip()}{'; ' + hint if hint else ''}")


def whole_number(low: int, high: int) -> Any:
    def read(value: Any) -> int:
        whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
        if isinstance(value, bool) or not whole or not low <= value <= high:
            raise InputError(f"give a whole number from {low} to {high}")
        return int(value)

    return read


_METRES = 'bare lengths are in mm, so write metres with their unit, as "1.5 m"'
_MPA = 'bare stresses are in MPa, so write other units out, as "50 ksi"'
_PERCENT = 'drifts are in rad, so 4 % is 0.04 or "4 %"'
_KN = 'bare forces are in kN, so write other units out, as "5000 N"'
_KNM = 'bare moments are in kN·m, so write other units out, as "3e8 N*mm"'

SPAN = Measure("mm", 300, 100_000, _METRES)
DRIFT = Measure("rad", 1e-6, 0.2, if_large=_PERCENT)
SIGNED_DRIFT = Measure("rad", -0.2, 0.2, if_large=_PERCENT)
LOAD = Measure("kN", 0, 1e6, if_large=_KN)

Thickness = Annotated[float, BeforeValidator(Measure("mm", 1, 300, _METRES))]
Size = Annotated[float, BeforeValidator(Measure("mm", 2, 5000, _METRES))]
SizeOrZero = Annotated[float, BeforeValidator(Measure("mm", 1, 5000, _METRES, zero=True))]
Span = Annotated[float, BeforeValidator(SPAN)]
SteelStress = Annotated[float, BeforeValidator(Measure("MPa", 80, 1e5, _MPA, _MPA))]
SteelModulus = Annotated[float, BeforeValidator(Measure("MPa", 5e4, 1e8, _MPA, _MPA))]
ConcreteStress = Annotated[float, BeforeValidator(Measure("MPa", 10, 250, _MPA, _MPA))]
ConcreteModulus = Annotated[float, BeforeValidator(Measure("MPa", 6000, 1e5, _MPA, _MPA))]
Load = Annotated[float, BeforeValidator(LOAD)]
Force = Annotated[float, BeforeValidator(Measure("kN", 0.01, 1e6, if_large=_KN))]
Moment = Annotated[float, BeforeValidator(Measure("kN*m", 1e-3, 1e9, if_large=_KNM))]
RotationalStiffness = Annotated[float, BeforeValidator(Measure("kN*m/rad", 1e-3, 1e12, if_large=_KNM))]
Drift = Annotated[float, BeforeValidator(DRIFT)]
Hardening = Annotated[float, BeforeValidator(Measure("", 0, 0.9, if_large="it is a ratio, so 2 % is 0.02"))]
