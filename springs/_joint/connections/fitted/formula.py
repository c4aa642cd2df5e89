"""The fitted formula. Units: N and mm, up to the curve.

Stiffness, strength and yield moment each have one form. A term is a product of powers of the ratios. Terms side by side
add, as a wall and a ring do; and such paths lie in series, so that the weakest governs. No exponent of a size or a
strength that must help is negative, so the whole never falls as one of them grows.
"""

import tomllib
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from math import prod

from ...._parts import NMM_PER_KNM, Caution, Sheet, Step
from ..backbone import Backbone
from ..drawing import SolidJoint
from .ratios import ratios_of

# The curve's terms are written for this rotation, in rad. The spring has its corners at the others.
REFERENCE_ROTATION = 0.02
_CORNERS = (0.0015, 0.003, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.04)
# The spring is elastic up to this share of the yield moment.
_ELASTIC_SHARE = 0.35
# A term with this ratio is the concrete's, and is left out of a hollow joint.
CONCRETE = "n_c"


@dataclass(frozen=True)
class Term:
    """A coefficient times each ratio to its exponent."""

    written: str
    coefficient: float
    exponents: dict[str, float]

    @classmethod
    def read(cls, written: str) -> "Term":
        """From such as ``0.5·τ^1.2·β^−0.3``."""
        coefficient, *powers = written.replace("−", "-").split("·")
        pairs = (power.split("^") for power in powers)
        return cls(written, float(coefficient), {ratio: float(exponent) for ratio, exponent in pairs})

    def at(self, ratios: dict[str, float]) -> float:
        return float(self.coefficient * prod(ratios[ratio] ** power for ratio, power in self.exponents.items()))


@dataclass(frozen=True)
class Paths:
    """(Σ path^−n)^(−1/n), where each path is the sum of its terms."""

    n: float
    paths: tuple[tuple[Term, ...], ...]

    def _present(self, ratios: dict[str, float]) -> list[list[Term]]:
        filled = CONCRETE in ratios
        return [[term for term in path if filled or CONCRETE not in term.exponents] for path in self.paths]

    def at(self, ratios: dict[str, float]) -> float:
        sums = [sum(term.at(ratios) for term in path) for path in self._present(ratios)]
        return float(sum(each**-self.n for each in sums) ** (-1 / self.n))

    def written(self, letter: str, ratios: dict[str, float], sheet: Sheet) -> str:
        """Put each term on the sheet, and give the formula that joins them."""
        sums = []
        for number, path in enumerate(self._present(ratios), 1):
            symbols = [f"{letter}_{number}{'abcd'[place]}" for place in range(len(path))]
            for symbol, term in zip(symbols, path, strict=True):
                whose = ", the concrete's term" if CONCRETE in term.exponents else ""
                sheet.step(f"Path {number}{whose}", f"{symbol} = {term.written}", term.at(ratios))
            sums.append(f"({' + '.join(symbols)})^−{self.n:g}")
        return f"({' + '.join(sums)})^(−1/{self.n:g})"


@dataclass(frozen=True)
class Coefficients:
    """One type's. ``sharpness`` is the exponent with which its curve turns from the elastic line to its strength."""

    stiffness: Paths
    yield_moment: Paths
    strength: Paths
    sharpness: float


@dataclass(frozen=True)
class Fitted:
    """A drawing's curve, with its calculation sheet and its warnings."""

    curve: Backbone
    steps: tuple[Step, ...]
    cautions: tuple[Caution, ...]


@cache
def coefficients() -> dict[str, Coefficients]:
    """By type of connection."""
    found = {}
    for kind, table in tomllib.loads(files(__package__).joinpath("coefficients.toml").read_text("utf-8")).items():
        forms = [
            Paths(table[name]["n"], tuple(tuple(map(Term.read, path)) for path in table[name]["paths"]))
            for name in ("stiffness", "yield_moment", "strength")
        ]
        found[kind] = Coefficients(forms[0], forms[1], forms[2], table["sharpness"])
    return found


@lru_cache(maxsize=1024)
def fitted(kind: str, joint: SolidJoint) -> Fitted:
    """``kind`` is the connection's type, and one of those of ``coefficients``."""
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

    elastic = min(_ELASTIC_SHARE * M_f, moment(_CORNERS[-1]) / 2)
    points = [(0.0, 0.0), (elastic / K_j, elastic), *((θ, moment(θ)) for θ in _CORNERS if moment(θ) > elastic)]
    moments = tuple(moment / NMM_PER_KNM for _, moment in points)
    curve = Backbone(tuple(θ for θ, _ in points), moments, K_j / NMM_PER_KNM, M_f / NMM_PER_KNM)
    return Fitted(curve, tuple(sheet.steps), tuple(sheet.cautions))
