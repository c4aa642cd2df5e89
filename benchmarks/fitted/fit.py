"""Fits the formula to sample.csv, and writes its coefficients: `python -m fitted.fit`.

Every fifth run is left out, for `python -m fitted.errors`. The forms were chosen by splitting the rest again.
"""

from pathlib import Path

import numpy as np
from boxjoint.springs._connections.fitted import formula
from boxjoint.springs._connections.fitted.ratios import ratios_of
from boxjoint.springs._core.sheet import Sheet
from boxjoint.springs._core.units import NMM_PER_KNM
from threadpoolctl import threadpool_limits

from fitted.design import TYPES, held_out, solid_joint
from fitted.pairs import ordered_pairs
from fitted.regression import Form, Runs, fit
from fitted.sample import beams_reach, read

FILE = Path(formula.__file__).with_name("coefficients.toml")
FORMS = {"stiffness": Form(16, 0.012), "yield_moment": Form(12, 0.04), "strength": Form(20, 0.05)}
CURVE_ROTATIONS = (0.001, 0.002, 0.003, 0.005, 0.01, 0.02, 0.04)
SHARPNESS = 6.0
# A moment that the beam cannot deliver counts for this little, and as at most this many times what it can.
_WEIGHT_BEYOND_REACH = 0.05
_MOST_BEYOND_REACH = 2.0
_PAIRED_DRAWINGS = range(1200)


def ratios(kind, row):
    """By symbol."""
    return ratios_of(kind, solid_joint(kind, row), Sheet())


class Table:
    """Runs of one type, in logarithms. Moments are over E·D³."""

    def __init__(self, rows):
        self.rows = rows
        by_symbol = [ratios(row["type"], row) for row in rows]
        self.symbols = list(by_symbol[0])
        self.ratios = np.log([list(each.values()) for each in by_symbol])
        self.units = np.array([205_000 * row["D"] ** 3 / NMM_PER_KNM for row in rows])
        self.reach = np.log([beams_reach(row) for row in rows] / self.units)
        self.of_geometry = np.array([symbol[0] not in "ευμ" for symbol in self.symbols])

    def logs(self, key):
        return np.log([row[key] for row in self.rows] / self.units)

    def moments(self, key):
        """Their targets and weights."""
        logs = self.logs(key)
        weights = np.where(logs > self.reach, _WEIGHT_BEYOND_REACH, 1.0)
        return np.minimum(logs, self.reach + np.log(_MOST_BEYOND_REACH)), weights


def with_rotation(ratios, rotation):
    """The curve's last ratio is x."""
    return np.column_stack([ratios, np.broadcast_to(np.log(rotation / formula.REFERENCE_ROTATION), len(ratios))])


def pairs_of(kind):
    """The lesser drawings' ratios, and the greater ones'."""
    pairs = ordered_pairs(kind, _PAIRED_DRAWINGS, ratios)
    return np.log([[list(each.values()) for each in pair] for pair in pairs]).swapaxes(0, 1)


def fit_stiffness(table, pairs, form):
    lesser, greater = pairs[:, :, table.of_geometry]
    differ = (lesser != greater).any(axis=1)
    runs = Runs(table.ratios[:, table.of_geometry], table.logs("K_j"), np.ones(len(table.rows)))
    return fit(form, runs, lesser[differ], greater[differ])


def fit_yield_moment(table, pairs, form):
    return fit(form, Runs(table.ratios, *table.moments("jM_y")), *pairs)


def fit_strength(table, pairs, form, stiffness):
    """With the fitted stiffness, as it will be used. It must also grow with the rotation."""
    K_j = stiffness.at(table.ratios[:, table.of_geometry])
    points = [(with_rotation(table.ratios, θ), *table.moments(f"M_{θ:g}"), K_j + np.log(θ)) for θ in CURVE_ROTATIONS]
    runs = Runs(*map(np.concatenate, zip(*points, strict=True)), SHARPNESS)
    θ = np.resize(np.geomspace(0.001, 0.04, 13), pairs.shape[1])
    lesser, greater = (with_rotation(each, θ) for each in pairs)
    turned = with_rotation(pairs[0], 1.05 * θ)
    return fit(form, runs, np.r_[lesser, lesser[::4]], np.r_[greater, turned[::4]])


def _term(row, symbols):
    powers = (f"{symbol}^{exponent:g}" for symbol, exponent in zip(symbols, row[1:], strict=True) if exponent)
    return "·".join([f"{np.exp(row[0]):.5g}", *(power.replace("-", "−") for power in powers)])


def _written(found, symbols):
    """As the formula reads it. A bracket that has lost all its ratios is a constant, and joins the first term."""
    first, *terms = found.terms.copy()
    brackets = []
    for row, power in zip(terms, found.powers, strict=True):
        if row[1:].any():
            brackets.append([_term(row, symbols), float(f"{power:.5g}")])
        else:
            first[0] += power * np.logaddexp(0, row[0])
    return {"first": _term(first, symbols), "brackets": brackets}


def _fitted_table(kind):
    table = Table([row for row in read() if row["type"] == kind and not held_out(row["index"])])
    pairs = pairs_of(kind)
    stiffness = fit_stiffness(table, pairs, FORMS["stiffness"])
    return {
        "sharpness": SHARPNESS,
        "stiffness": _written(stiffness, np.array(table.symbols)[table.of_geometry]),
        "yield_moment": _written(fit_yield_moment(table, pairs, FORMS["yield_moment"]), table.symbols),
        "strength": _written(fit_strength(table, pairs, FORMS["strength"], stiffness), [*table.symbols, "x"]),
    }


def _as_toml(tables):
    lines = ["# Written by benchmarks/fitted/fit.py. formula.py joins the terms, and ratios.py defines their symbols."]
    for kind, table in tables.items():
        lines += ["", f"[{kind}]", f"sharpness = {table['sharpness']:g}"]
        for name in FORMS:
            lines += ["", f"[{kind}.{name}]", f'first = "{table[name]["first"]}"', "brackets = ["]
            lines += [*(f'    ["{term}", {power}],' for term, power in table[name]["brackets"]), "]"]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    threadpool_limits(1)
    FILE.write_text(_as_toml({kind: _fitted_table(kind) for kind in TYPES}), encoding="utf-8")
