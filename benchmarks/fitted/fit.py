"""Fits the formula to sample.csv, and writes its coefficients: `python -m fitted.fit [TYPE...]`.

Every fifth run is left out, for `python -m fitted.errors`.
"""

import sys
import tomllib
from pathlib import Path
from typing import NamedTuple

import numpy as np
from boxjoint.springs._joint import Site, doubler_plates, solid_joint_of
from boxjoint.springs._joint.connections.fitted import formula
from boxjoint.springs._joint.connections.fitted.ratios import ratios_of
from boxjoint.springs._parts import NMM_PER_KNM, Sheet
from scipy.optimize import least_squares
from threadpoolctl import threadpool_limits

from fitted.design import TYPES, held_out, parts
from fitted.sample import read

FILE = Path(formula.__file__).with_name("coefficients.toml")
# Mechanics does not say which way these act. Every other exponent is kept from being negative.
EITHER_WAY = {"ρ", "ω", "χ", "σ", "η_o"}
CURVE_ROTATIONS = (0.002, 0.005, 0.01, 0.02, 0.04)
SHARPNESS = 3.0


class Form(NamedTuple):
    """Each path as a letter for each term: s for the steel's, and c for the concrete's."""

    paths: tuple[str, ...]
    n: float
    starts: int


FORMS = {
    "stiffness": Form(("ssc", "ssc"), 1, 6),
    "yield_moment": Form(("ssc", "sc"), 3, 4),
    "strength": Form(("ssc", "ssc"), 3, 3),
}
# Exponents are drawn towards zero by this weight, and dropped if they move a term by less than this share.
_RIDGE = 0.03
_NEGLIGIBLE = 0.012
# Errors beyond about this count for more than their square, since the worst matters as well as the mean.
_TOLERABLE = 0.06


class Problem:
    """Logarithms throughout. A row of weights is a term's coefficient and exponents, on standardised ratios."""

    def __init__(self, form, ratios, target, elastic=None):
        self.form = form
        self.names = list(max(ratios, key=len))
        logs = np.log([[each.get(name, np.nan) for name in self.names] for each in ratios])
        self.mean = np.nanmean(logs, axis=0)
        self.spread = np.nanstd(logs, axis=0)
        self.inputs = np.column_stack([np.ones(len(logs)), np.nan_to_num((logs - self.mean) / self.spread)])
        self.target = target
        self.elastic = elastic

        self.terms = [(number, letter) for number, path in enumerate(form.paths) for letter in path]
        self.in_path = np.array(
            [[number == path for number, _ in self.terms] for path in range(len(form.paths))], float
        )
        filled = np.array([formula.CONCRETE in each for each in ratios])
        self.present = np.array([filled | (letter == "s") for _, letter in self.terms], float).T
        self.usable = np.array(
            [[True, *(letter == "c" or name != formula.CONCRETE for name in self.names)] for _, letter in self.terms]
        )
        self.lowest = np.tile(
            [-np.inf, *(-np.inf if name in EITHER_WAY else 0 for name in self.names)], (len(self.terms), 1)
        )

    def errors(self, weights):
        """And their slopes to each term."""
        terms = np.exp(np.clip(self.inputs @ weights.T, -60, 30)) * self.present
        sums = terms @ self.in_path.T
        total = np.sum(sums**-self.form.n, axis=1)
        value = -np.log(total) / self.form.n
        slopes = (sums ** (-self.form.n - 1) / total[:, None]) @ self.in_path * terms
        if self.elastic is not None:
            slopes /= 1 + np.exp(SHARPNESS * (value - self.elastic))[:, None]
            value = -np.logaddexp(-SHARPNESS * value, -SHARPNESS * self.elastic) / SHARPNESS
        return value - self.target, slopes

    def solved(self, weights, free, evaluations):
        """The cost and the weights, of which only the ``free`` ones are not zero."""
        is_exponent = np.broadcast_to(np.arange(free.shape[1]) > 0, free.shape)
        ridge = _RIDGE * np.sqrt(len(self.target) / 300) * np.eye(free.sum())[is_exponent[free]]

        def spread_out(values):
            full = np.zeros(free.shape)
            full[free] = values
            return full

        def residuals(values):
            errors, _ = self.errors(spread_out(values))
            return np.r_[errors * np.hypot(1, errors / _TOLERABLE), ridge @ values]

        def jacobian(values):
            errors, slopes = self.errors(spread_out(values))
            slopes *= ((1 + 2 * (errors / _TOLERABLE) ** 2) / np.hypot(1, errors / _TOLERABLE))[:, None]
            return np.r_[(slopes[:, :, None] * self.inputs[:, None, :])[:, free], ridge]

        start = np.maximum(weights, self.lowest + 1e-4)[free]
        found = least_squares(residuals, start, jacobian, (self.lowest[free], np.inf), ftol=1e-4, max_nfev=evaluations)
        return found.cost, spread_out(found.x)

    def start(self, random):
        """Every term near the best single power law."""
        weights = np.linalg.lstsq(self.inputs, self.target, rcond=None)[0] + random.normal(0, 0.12, self.usable.shape)
        shares = [np.log(len(self.form.paths[number])) + (letter == "c") for number, letter in self.terms]
        weights[:, 0] = self.target.mean() + np.log(len(self.form.paths)) / self.form.n - np.array(shares)
        return weights

    def best(self):
        random = np.random.default_rng(0)
        tried = [self.solved(self.start(random), self.usable, 50) for _ in range(self.form.starts)]
        _, weights = min(tried, key=lambda found: found[0])
        _, weights = self.solved(weights, self.usable, 80)
        kept = self.usable & ((np.abs(weights) > _NEGLIGIBLE) | (np.arange(weights.shape[1]) == 0))
        return self.solved(weights, kept, 40)[1]

    def written(self, weights):
        """Each path's terms, as the formula reads them."""
        paths = [[] for _ in self.form.paths]
        for (number, letter), row in zip(self.terms, weights, strict=True):
            exponents = np.round(row[1:] / self.spread, 3) + 0.0
            shown = [
                f"{name}^{exponent:g}".replace("-", "−")
                for name, exponent in zip(self.names, exponents, strict=True)
                if exponent or (letter == "c" and name == formula.CONCRETE)
            ]
            paths[number].append("·".join([f"{np.exp(row[0] - exponents @ self.mean):.4g}", *shown]))
        return paths


def _ratios(kind, row):
    column, end, panel = parts(kind, row, "solid")
    joint = solid_joint_of(end.connection, Site(column, end.beam, doubler=doubler_plates(panel, column.shape)))
    return ratios_of(kind, joint, Sheet())


def problems(kind, rows, forms=FORMS):
    """Each quantity's, in turn. The curve is fitted with the fitted stiffness, as it will be used."""
    ratios = [_ratios(kind, row) for row in rows]
    units = np.array([205_000 * row["D"] ** 3 / NMM_PER_KNM for row in rows])

    def logs(key):
        return np.log([row[key] for row in rows] / units)

    without_steels = [{name: value for name, value in each.items() if name[0] not in "ευ"} for each in ratios]
    stiffness = Problem(forms["stiffness"], without_steels, logs("K_j"))
    weights = stiffness.best()
    yield "stiffness", stiffness, weights
    log_stiffness = logs("K_j") + stiffness.errors(weights)[0]

    yielding = Problem(forms["yield_moment"], ratios, logs("jM_y"))
    yield "yield_moment", yielding, yielding.best()

    at_rotations = [each | {"x": θ / formula.REFERENCE_ROTATION} for θ in CURVE_ROTATIONS for each in ratios]
    moments = np.concatenate([logs(f"M_{θ:g}") for θ in CURVE_ROTATIONS])
    elastic = np.concatenate([log_stiffness + np.log(θ) for θ in CURVE_ROTATIONS])
    strength = Problem(forms["strength"], at_rotations, moments, elastic)
    yield "strength", strength, strength.best()


def _as_toml(tables):
    lines = ["# Written by benchmarks/fitted/fit.py. formula.py joins the terms, and ratios.py defines their symbols."]
    for kind, table in tables.items():
        lines += ["", f"[{kind}]", f"sharpness = {table['sharpness']:g}"]
        for name in FORMS:
            lines += ["", f"[{kind}.{name}]", f"n = {table[name]['n']:g}", "paths = ["]
            for path in table[name]["paths"]:
                lines += ["    [", *(f'        "{term}",' for term in path), "    ],"]
            lines.append("]")
    return "\n".join(lines) + "\n"


def main(kinds):
    for kind in kinds:
        rows = [row for row in read() if row["type"] == kind and not held_out(row["index"])]
        table = {"sharpness": SHARPNESS}
        for name, problem, weights in problems(kind, rows):
            table[name] = {"n": problem.form.n, "paths": problem.written(weights)}
        tables = tomllib.loads(FILE.read_text("utf-8")) if FILE.exists() else {}
        FILE.write_text(_as_toml(dict(sorted((tables | {kind: table}).items()))), encoding="utf-8")


if __name__ == "__main__":
    threadpool_limits(1)
    main(sys.argv[1:] or TYPES)
