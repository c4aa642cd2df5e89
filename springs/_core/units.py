"""Each kind of number has a unit and a plausible range. Bare numbers are mm, MPa, kN, kN·m, rad and s."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from numbers import Integral, Real
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray
from pydantic import BeforeValidator

from .errors import InputError

Array = NDArray[np.float64]

GRAVITY = 9.80665  # m/s²
KIP = 4.4482216152605  # kN
INCH = 0.0254  # m
MM_PER_INCH = 25.4
MPA_PER_KSI = 1000 * KIP / MM_PER_INCH**2

# Formulas work in N and mm, and frames in kN and m.
MM_PER_M = 1e3
N_PER_KN = 1e3
NMM_PER_KNM = 1e6
NMM2_PER_KNM2 = 1e9
KPA_PER_MPA = 1e3

_LONGEST_TEXT = 80

# A number, then unit names with one-digit powers: pint would evaluate any arithmetic.
_NAME = r"[A-Za-z_%°µμ]{1,24}(?:(?:\^|\*\*)?-?\d)?"
_WITH_UNIT = re.compile(
    r"(?P<number>[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(?:/(?P<over>\d+\.?\d*))?"
    rf" *(?P<unit>{_NAME}(?:[ */·.-]{_NAME}){{0,4}})?"
)
_MIXED_FRACTION = re.compile(r"(?<![\d./eE])(\d{1,6})(?: +| *- *)(\d{1,2})/([1-9]\d?)(?![\d./])")
_FRACTION = re.compile(r"(?<![\d./])()(\d{1,2})/([1-9]\d?)(?![\d./])")
_FEET_AND_INCHES = re.compile(r"""(\d+) *(?:'|ft|feet|foot) *-? *(\d+(?:\.\d+)?(?:/[1-9]\d?)?) *(?:"|in|inch|inches)""")
_INCHES_IN_A_FOOT = 12
# What engineers call these, where pint knows another thing by the name, or none.
_OWN_NAMES = {"m/s^2": {"g": "standard_gravity", "G": "standard_gravity", "gal": "Gal"}, "m/s": {"kine": "cm/s"}}
# pint takes each of these for the American ton of 2000 lb, which is 9 % under the metric one.
_WHICH_TON = re.compile(r"(?<![a-z_])(?:k|kilo|force_)?tons?(?:f|_force)?(?![a-z_])", re.IGNORECASE)


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    registry.define("kNm = kN * m")
    registry.define("Nmm = N * mm")
    return registry


def plain_signs(name: str) -> str:
    """Return a section's name with one kind of dash, and with X between its sizes."""
    return re.sub("[×✕*]", "X", re.sub("[‐‑‒–—―−ー_]", "-", name))


def plain_figures(text: str, bare_fractions: bool = False) -> str:
    """Return text with plain digits and marks of feet and inches, and 1-1/4 or 1¼ as 1.25; and 5/8 too, if asked."""

    def decimal(match: re.Match[str]) -> str:
        whole, above, below = (int(number or 0) for number in match.groups())
        return f"{whole + above / below:.10f}" if above < below or not match[1] else match[0]

    text = re.sub("(?<=\\d)(?=[¼-¾⅐-⅞])", " ", text)  # or 1¼ would become 11/4
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace("−", "-")
    text = re.sub("[′’]", "'", re.sub("′′|''|[”“]", '"', text))
    text = _MIXED_FRACTION.sub(decimal, text)
    return _FRACTION.sub(decimal, text) if bare_fractions else text


def _with_named_inches(text: str) -> str:
    """Write out the marks of feet and inches, so that 13'-6" becomes 162 in, and 6" becomes 6 in."""
    if match := _FEET_AND_INCHES.fullmatch(text):
        return f"{_INCHES_IN_A_FOOT * int(match[1]) + float(plain_figures(match[2], bare_fractions=True))} in"
    return re.sub(r"(?<=\d) *'$", " ft", re.sub(r'(?<=\d) *("|in\.)$', " in", text))


def _convert(text: str, unit: str) -> float:
    """Read a number or a fraction, and convert any unit of its own to ``unit``."""
    if len(text) < _LONGEST_TEXT:
        text = _with_named_inches(plain_figures(text).strip()).replace("⋅", "·")
    match = _WITH_UNIT.fullmatch(re.sub(r" *([*/·]) *", r"\1", text)) if len(text) < _LONGEST_TEXT else None
    if not match:
        raise InputError(f'give a number, or a number and its unit such as "12.5 {unit or "%"}"')
    divisor = float(match["over"] or 1)
    if not divisor:
        raise InputError("a fraction cannot be over 0")
    number = float(match["number"]) / divisor
    return _in_unit(number, match["unit"], unit) if match["unit"] else number


def _in_unit(number: float, written: str, unit: str) -> float:
    if _WHICH_TON.search(written):
        raise InputError(
            "which ton is meant? Write the metric one as t for a mass and tf for a force, and the American one as "
            "short_ton and short_ton_force"
        )
    with_products = re.sub(r"[ ·.-](?=[A-Za-z])", "*", _OWN_NAMES.get(unit, {}).get(written, written))
    with_powers = re.sub(r"(?<=[A-Za-z])(\d)", r"^\1", with_products)
    registry = _registry()  # outside the guard below, so that a broken pint is not blamed on the text
    try:
        return float(registry.Quantity(number, with_powers).to(unit).magnitude)
    except Exception:  # pint raises many kinds for text that is no unit
        raise InputError(f"{written!r} is not a unit that converts to {unit or 'a pure number'}") from None


@dataclass(frozen=True)
class Measure:
    """A ``Measure`` reads one kind of number, and refuses what lies outside ``low`` to ``high``.

    ``if_small`` and ``if_large`` are hints for the error. ``zero`` lets 0 pass too.
    """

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
        raise InputError(self._remedy(number))

    def _remedy(self, number: float) -> str:
        allowed = f"a number from {self.low:g} to {self.high:g} {self.unit}".strip()
        remedy = f"give 0, or {allowed}" if self.zero else f"give {allowed}"
        if number > self.high and self.if_large:
            return f"{remedy}; {self.if_large}"
        if 0 < number < self.low and self.if_small:
            return f"{remedy}; {self.if_small}"
        return remedy

    def argument(self, name: str, value: Any) -> float:
        """Read a function's argument, and put its name into any error."""
        try:
            return self(value)
        except InputError as error:
            raise InputError(error.remedy, name, value) from None


def whole_number(low: int, high: int) -> Any:
    """Return a reader of counts from ``low`` to ``high``."""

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
SIGNED_LOAD = Measure("kN", -1e7, 1e7, if_large=_KN)
REACH = Measure("mm", 50, 100_000, _METRES)
ROTATIONAL_STIFFNESS = Measure("kN*m/rad", 1e-3, 1e12, if_large=_KNM)
DEGREES = Measure("deg", -360, 360)
TIME_STEP = Measure("s", 1e-5, 1)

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
RotationalStiffness = Annotated[float, BeforeValidator(ROTATIONAL_STIFFNESS)]
Drift = Annotated[float, BeforeValidator(DRIFT)]
Hardening = Annotated[float, BeforeValidator(Measure("", 0, 0.9, if_large="it is a ratio, so 2 % is 0.02"))]
