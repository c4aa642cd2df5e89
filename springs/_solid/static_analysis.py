"""The solid model is loaded step by step, under control of the displacement on which its loads do work."""

from dataclasses import replace

import numpy as np

from .._core import Array
from .body import Body, State
from .drawing import SolidJoint
from .equilibrium import equilibrate
from .loading import Loaded

NEAR_ENOUGH = 0.995
"""A step that is to end at a given load may end this near it."""
# The second step ends when this share of the steel that can yield has begun to.
_FIRST_YIELDED = 0.001
_LEAST_SECOND_STEP = 1.2
# The first step stays this far below the first yield that is foreseen with no concrete bearing.
_SURELY_ELASTIC = 0.3
# A dead load can yield a weld's toe by itself. The first steps then reckon with this share of the yield stress.
_LEAST_LEFT = 0.1


class StaticAnalysis:
    """A ``StaticAnalysis`` keeps the factor on the loads at each step in ``factors``. The first step is elastic."""

    def __init__(self, joint: SolidJoint, loaded: Loaded, refinement: int) -> None:
        self.body = Body(joint, loaded, refinement)
        self.loaded = loaded
        self._loads = self.body.gathered(loaded.forces)
        self._dead = self.body.gathered(loaded.dead_forces)
        self.factors = [0.0]
        self.plastic_work = [np.zeros(len(self.body.volumes))]
        """The plastic work is listed by step and Gauss point."""

        at_rest = self.body.state(np.zeros(self.body.size))
        self.body.factorise(at_rest)
        self.hollow = self.body.solve(self._loads)
        """This is the elastic displacement under unit loads, with no concrete bearing."""
        self._history = [self._under_dead_load()]
        factor = _SURELY_ELASTIC * self._yield_factor(self.hollow, 0.0)
        self.body.factorise(replace(at_rest, closed=~at_rest.closed))
        guess = self._history[0] + factor * self.body.solve(self._loads)
        self._keep(*equilibrate(self.body, guess, self._loads, self._dead, factor))

        per_unit = (self._history[1] - self._history[0]) / factor
        self.advance(max(self._yield_factor(per_unit, _FIRST_YIELDED) / factor, _LEAST_SECOND_STEP) - 1)

    def _under_dead_load(self) -> Array:
        if not self._dead.any():
            return np.zeros(self.body.size)
        state, _ = equilibrate(self.body, self.body.solve(self._dead), self._loads, self._dead, 0.0)
        self.body.points.commit(state.response)
        return state.displacement

    def _yield_factor(self, per_unit: Array, yielded: float) -> float:
        """Return the factor on ``per_unit`` at which that share of the steel yields, with any dead load in full."""
        usage = self.body.points.usage(self.body.strains(per_unit))
        left = max(1 - self.body.points.usage(self.body.strains(self._history[0])).max(), _LEAST_LEFT)
        order = np.argsort(-usage)
        volumes = np.cumsum((self.body.volumes * (usage > 0))[order])
        return float(left / usage[order[np.searchsorted(volumes, yielded * volumes[-1])]])

    @property
    def displacements(self) -> Array:
        """The loads' displacement at each step is a swaying beam's rotation, or a pulled flange's stretch."""
        return self.work_of(self._loads)

    def work_of(self, forces: Array) -> Array:
        """Return the work of these forces on each step's displacement, for one whole beam."""
        return np.asarray((np.array(self._history) - self._history[0]) @ forces / self.loaded.share)

    def advance(self, growth: float, most: float = np.inf) -> None:
        """Add the share ``growth`` to the loads' displacement, or less if their factor would pass ``most``."""
        last = self._history[-1]
        before, now = self.displacements[-2:]
        guess = last + (last - self._history[-2]) * growth * now / (now - before)
        state, factor = equilibrate(self.body, guess, self._loads, self._dead, None)
        if factor > most / NEAR_ENOUGH:
            share = (most - self.factors[-1]) / (factor - self.factors[-1])
            guess = last + share * (state.displacement - last)
            state, factor = equilibrate(self.body, guess, self._loads, self._dead, most)
        self._keep(state, factor)

    def _keep(self, state: State, factor: float) -> None:
        points = self.body.points
        before = points.plastic.copy()
        points.commit(state.response)
        self.plastic_work.append(self.body.volumes * np.sum(state.response.stress * (points.plastic - before), axis=1))
        self._history.append(state.displacement)
        self.factors.append(factor)
