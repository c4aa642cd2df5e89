"""Least squares for the formula's form, T_0·Π(1 + T_k)^v_k. Logarithms throughout, which make each T linear."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

# Errors beyond about this count by their size and not by its square.
_LARGE_ERROR = 0.06
# The weight of a pair of drawings that is in the wrong order, and the least slope between them.
_ORDER_WEIGHT = 0.1
_LEAST_SLOPE = 0.03
_LONGEST_STEP = 0.05
# Each round looks for such pairs among this many copies of them all, moved by about this share of each ratio's spread.
_COPIES = 10
_MOVED = 0.25
_WATCHED = 4000
# An exponent is dropped if it moves the result by less than about this share.
_NEGLIGIBLE = 0.002
_ROUNDS = 5
_ITERATIONS = 300


class Form(NamedTuple):
    """How many brackets it has, and the weight with which their exponents are drawn towards zero."""

    brackets: int
    ridge: float


class Runs(NamedTuple):
    """A row of ratios for each, the value to meet, and how much its error counts."""

    ratios: np.ndarray
    target: np.ndarray
    weight: np.ndarray
    elastic: np.ndarray | None = None
    """For points of a curve, K_j·θ. The form then gives the strength towards which the curve turns."""
    sharpness: float = 1.0


class Fit(NamedTuple):
    """A row of ``terms`` is a coefficient and its exponents; T_0 comes first."""

    terms: np.ndarray
    powers: np.ndarray

    def at(self, ratios):
        terms = self.terms[:, 0] + ratios @ self.terms[:, 1:].T
        return terms[:, 0] + np.logaddexp(0, terms[:, 1:]) @ self.powers


def on_curve(strength, elastic, sharpness):
    """The moment."""
    return -np.logaddexp(-sharpness * strength, -sharpness * elastic) / sharpness


class _Pairs(NamedTuple):
    lesser: np.ndarray
    greater: np.ndarray
    distance: np.ndarray


class _Problem:
    """On standardised ratios. The unknowns are the terms, row by row, and then the powers."""

    def __init__(self, form, runs, lesser, greater):
        self.form = form
        self.runs = runs
        self.mean = runs.ratios.mean(axis=0)
        self.spread = runs.ratios.std(axis=0)
        self.of_runs, self.lesser, self.greater = (
            np.column_stack([np.ones(len(each)), (each - self.mean) / self.spread])
            for each in (runs.ratios, lesser, greater)
        )
        self.distance = np.minimum(np.abs(greater - lesser).max(axis=1), _LONGEST_STEP)
        self.random = np.random.default_rng(0)
        self.watched = _Pairs(self.lesser[:0], self.greater[:0], self.distance[:0])

    def split(self, unknowns):
        return unknowns[: -self.form.brackets].reshape(self.form.brackets + 1, -1), unknowns[-self.form.brackets :]

    def _values(self, unknowns, inputs):
        """And a function that takes the cost's slopes to the values back to the unknowns."""
        terms, powers = self.split(unknowns)
        logs = inputs @ terms.T
        shares = expit(logs[:, 1:])
        brackets = logs[:, 1:] - np.log(np.maximum(shares, 1e-300))

        def back(slopes):
            to_terms = slopes[:, None] * np.column_stack([np.ones(len(slopes)), shares * powers])
            return np.r_[(to_terms.T @ inputs).ravel(), slopes @ brackets]

        return logs[:, 0] + brackets @ powers, back

    def _misfit(self, unknowns):
        runs = self.runs
        values, back = self._values(unknowns, self.of_runs)
        slopes = 1.0
        if runs.elastic is not None:
            slopes = expit(runs.sharpness * (runs.elastic - values))
            values = on_curve(values, runs.elastic, runs.sharpness)
        errors = values - runs.target
        softening = np.hypot(1, errors / _LARGE_ERROR)
        return runs.weight @ (2 * _LARGE_ERROR**2 * (softening - 1)), back(
            2 * runs.weight * errors / softening * slopes
        )

    def _disorder(self, unknowns):
        low, back_low = self._values(unknowns, self.watched.lesser)
        high, back_high = self._values(unknowns, self.watched.greater)
        short = np.minimum((high - low) / self.watched.distance - _LEAST_SLOPE, 0)
        slopes = 2 * _ORDER_WEIGHT * short / self.watched.distance
        return _ORDER_WEIGHT * short @ short, back_high(slopes) - back_low(slopes)

    def _watch(self, unknowns):
        """The pairs that are nearest to being in the wrong order."""
        found = [self.watched]
        for copy in range(_COPIES):
            moved = self.random.normal(0, _MOVED * bool(copy), self.lesser.shape)
            moved[:, 0] = 0
            found.append(_Pairs(self.lesser + moved, self.greater + moved, self.distance))
        pairs = _Pairs(*map(np.concatenate, zip(*found, strict=True)))
        rise = self._values(unknowns, pairs.greater)[0] - self._values(unknowns, pairs.lesser)[0]
        nearest = np.argsort(rise / pairs.distance)[:_WATCHED]
        self.watched = _Pairs(*(each[nearest] for each in pairs))

    def _ridge(self, unknowns):
        """A ratio that the brackets have made little use of is drawn to zero the harder."""
        terms, powers = self.split(unknowns)
        use = np.sqrt(np.mean(terms[1:, 1:] ** 2, axis=0)) + 0.01
        weights = np.tile(np.r_[0.1, use.mean() / use], (len(terms), 1))
        weights[0] = np.r_[0, np.full(len(use), 0.01)]
        return self.form.ridge * np.r_[weights.ravel(), np.ones(len(powers))]

    def solved(self, unknowns, free):
        """One round. Only the ``free`` unknowns move."""
        ridge = self._ridge(unknowns)
        self._watch(unknowns)

        def cost(values):
            parts = (self._misfit(values), self._disorder(values), (ridge @ values**2, 2 * ridge * values))
            return sum(value for value, _ in parts), free * sum(slopes for _, slopes in parts)

        return minimize(cost, unknowns, jac=True, method="L-BFGS-B", options={"maxiter": _ITERATIONS, "maxcor": 30}).x

    def start(self):
        """The best single power law, with brackets that hardly bend it."""
        terms = self.random.normal(0, 0.2, (self.form.brackets + 1, self.of_runs.shape[1]))
        terms[0] = np.linalg.lstsq(self.of_runs, self.runs.target, rcond=None)[0]
        return np.r_[terms.ravel(), 0.2 * (-1.0) ** np.arange(self.form.brackets)]

    def worth_keeping(self, unknowns):
        terms, powers = self.split(unknowns)
        kept = np.abs(terms * np.r_[1, powers / 2][:, None]) > _NEGLIGIBLE
        kept[:, 0] = kept[0] = True
        return np.r_[kept.ravel(), np.ones(len(powers), bool)]


def fit(form, runs, lesser, greater):
    """``lesser`` and ``greater`` hold the ratios of pairs of drawings that are to come out in that order."""
    problem = _Problem(form, runs, lesser, greater)
    unknowns = problem.start()
    free = np.ones(len(unknowns), bool)
    for _ in range(_ROUNDS):
        unknowns = problem.solved(unknowns, free)
    free = problem.worth_keeping(unknowns)
    for _ in range(_ROUNDS):
        unknowns = problem.solved(unknowns * free, free)

    terms, powers = problem.split(unknowns)
    exponents = np.round(terms[:, 1:] / problem.spread, 3) + 0.0
    return Fit(np.column_stack([terms[:, 0] - exponents @ problem.mean, exponents]), powers)
