"""The fitted formula gives a connection's curve from its ratios. Units are N and mm, up to the curve.

Stiffness, strength and yield moment each have one form, T_0·(1 + T_1)^v_1·(1 + T_2)^v_2···, where each T is a
coefficient times powers of the ratios. That is a power law whose exponents change as each T passes 1.
"""

import tomllib
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from math import exp, log, prod
from typing import Any

from ..._core import NMM_PER_KNM, Caution, Sheet, Step
from ..._hysteresis import Backbone
from ..._solid import SolidJoint
from .ratios import ratios_of

# The curve's terms are written for this rotation, in rad. The spring has its corners at the others.
REFERENCE_ROTATION = 0.02
_CORNERS = (0.001, 0.002, 0.003, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.04)
# The spring is elastic up to this share of the yield moment.
_ELASTIC_SHARE = 0.35
# Far outside the sample, these keep the curve rising and its numbers finite.
_LEAST_GROWTH = 0.01
_LARGEST_LOGARITHM = 100.0


@dataclass(frozen=True)
class Term:
    """A ``Term`` is a coefficient times each ratio to its exponent."""

    written: str
    coefficient: float
    exponents: dict[str, float]

    @classmethod
    def read(cls, written: str) -> "Term":
        """Read a term that is written like ``0.5·τ^1.2·β^−0.3``."""
        coefficient, *powers = written.replace("−", "-").split("·")
        pairs = (power.split("^") for power in powers)
        return cls(written, float(coefficient), {ratio: float(exponent) for ratio, exponent in pairs})

    def at(self, ratios: dict[str, float]) -> float:
        logarithm = log(self.coefficient) + sum(power * log(ratios[ratio]) for ratio, power in self.exponents.items())
        return exp(min(max(logarithm, -_LARGEST_LOGARITHM), _LARGEST_LOGARITHM))


@dataclass(frozen=True)
class Product:
    """A ``Product`` is the first term times each bracket, which is (1 + its term) to its power."""

    first: Term
    brackets: tuple[tuple[Term, float], ...]

    @classmethod
    def read(cls, table: dict[str, Any]) -> "Product":
        return cls(Term.read(table["first"]), tuple((Term.read(term), power) for term, power in table["brackets"]))

    def at(self, ratios: dict[str, float]) -> float:
        return float(self.first.at(ratios) * prod((1 + term.at(ratios)) ** power for term, power in self.brackets))

    def written(self, letter: str, ratios: dict[str, float], sheet: Sheet) -> str:
        """Put each term on the sheet, and give the formula that joins them."""
        sheet.step("First term", f"{letter}_0 = {self.first.written}", self.first.at(ratios))
        factors = [f"{letter}_0"]
        for number, (term, power) in enumerate(self.brackets, 1):
            sheet.step(f"Bracket {number}", f"{letter}_{number} = {term.written}", term.at(ratios))
            factors.append(f"(1 + {letter}_{number})^{power:g}".replace("-", "−"))
        return "·".join(factors)


@dataclass(frozen=True)
class Coefficients:
    """``Coefficients`` fit one type. Its curve turns from elastic to its strength with the exponent ``sharpness``."""

    stiffness: Product
    yield_moment: Product
    strength: Product
    sharpness: float


@dataclass(frozen=True)
class Fitted:
    """A ``Fitted`` is a drawing's curve, with its calculation sheet and its warnings."""

    curve: Backbone
    steps: tuple[Step, ...]
    cautions: tuple[Caution, ...]


@cache
def coefficients() -> dict[str, Coefficients]:
    """Return the coefficients of each type of connection."""
    found = {}
    for kind, table in tomllib.loads(files(__package__).joinpath("coefficients.toml").read_text("utf-8")).items():
        products = {name: Product.read(table[name]) for name in ("stiffness", "yield_moment", "strength")}
        found[kind] = Coefficients(sharpness=table["sharpness"], **products)
    return found


@lru_cache(maxsize=1024)
def fitted(kind: str, joint: SolidJoint) -> Fitted:
    """Return a drawing's fitted curve. ``kind`` is the connection's type, and one of those of ``coefficients``."""
    fit = coefficients()[kind]
    sheet = Sheet()
    sheet.cite("the formula fitted to the solid model", "fitted")
    ratios = ratios_of(kind, joint, sheet)
    unit = sheet.step("Unit of moment", "M_0 = E·D^3", joint.column.E * joint.column.shape.depth**3, "N·mm")
    equation = f"K_j = M_0·{fit.stiffness.written('k', ratios, sheet)}"
    K_j = sheet.step("Stiffness", equation, unit * fit.stiffness.at(ratios), "N·mm/rad")
    equation = f"M_f = M_0·{fit.yield_moment.written('y', ratios, sheet)}"
    M_f = sheet.step("Fitted yield moment", equation, unit * fit.yield_moment.at(ratios), "N·mm")

    def strength(θ: float) -> float:
        return unit * fit.strength.at(ratios | {"x": θ / REFERENCE_ROTATION})

    def moment(θ: float) -> float:
        return float(((K_j * θ) ** -fit.sharpness + strength(θ) ** -fit.sharpness) ** (-1 / fit.sharpness))

    θ = sheet.step("A rotation on the curve", "θ: for example", REFERENCE_ROTATION, "rad")
    sheet.step("Its ratio", f"x = θ/{REFERENCE_ROTATION}", θ / REFERENCE_ROTATION)
    equation = f"M_s = M_0·{fit.strength.written('s', ratios | {'x': 1.0}, sheet)}"
    sheet.step("Strength at that rotation", equation, strength(θ), "N·mm")
    equation = f"M_θ = ((K_j·θ)^−{fit.sharpness:g} + M_s^−{fit.sharpness:g})^(−1/{fit.sharpness:g})"
    sheet.step("Moment on the curve", equation, moment(θ), "N·mm")

    curve = _backbone(K_j, M_f, [moment(θ) for θ in _CORNERS])
    return Fitted(curve, tuple(sheet.steps), tuple(sheet.cautions))


def _backbone(K_j: float, M_f: float, at_corners: list[float]) -> Backbone:
    elastic = min(_ELASTIC_SHARE * M_f, at_corners[-1] / 2)
    rotations = [0.0, elastic / K_j]
    moments = [0.0, elastic]
    for θ, moment in zip(_CORNERS, at_corners, strict=True):
        if moment > elastic:
            moments.append(max(moment, moments[-1] * (θ / rotations[-1]) ** _LEAST_GROWTH))
            rotations.append(θ)
    in_kNm = tuple(moment / NMM_PER_KNM for moment in moments)
    return Backbone(tuple(rotations), in_kNm, K_j / NMM_PER_KNM, M_f / NMM_PER_KNM)
