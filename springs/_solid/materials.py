"""The steel follows von Mises plasticity with isotropic hardening, at many Gauss points at once, in MPa.

The return to the yield surface and its tangent are those of Simo and Hughes, "Computational Inelasticity", 3.3.
"""

from dataclasses import dataclass
from math import inf, sqrt
from typing import NamedTuple

import numpy as np

from .._core import Array
from .._sections import CONCRETE_POISSON, STEEL_POISSON, cross_section, shear_modulus
from .drawing import SolidJoint, strength_gain
from .mesh import Indices, Mask

# Hardening, as shares of E: it starts at the first, and fades to the last as the stress nears fu.
_FIRST_HARDENING = 0.01
_LAST_HARDENING = 0.001
_WELD_YIELD = 460.0  # the least for the YGW18 wire of Oba et al.; or the diaphragm's, if that is more
_RETURN_ITERATIONS = 3

_UNIT = np.array([1.0, 1, 1, 0, 0, 0])
_VOLUMETRIC = np.outer(_UNIT, _UNIT)
_DEVIATORIC = np.eye(6) - _VOLUMETRIC / 3


class Material(NamedTuple):
    """A ``Material`` is elastic unless it has ``fy``. Its ``gain`` is the rise from that to the tensile strength."""

    E: float
    fy: float = inf
    gain: float = 1.0
    poisson: float = STEEL_POISSON


def materials_of(joint: SolidJoint) -> dict[str, Material]:
    """Return each part's material. The tube's sides are elastic, as the frame's panel and hinges yield for them."""
    column = joint.column
    beam = joint.beam
    flange = Material(beam.E, beam.fy, strength_gain(beam.fy, beam.fu))
    weld_yield = max(joint.fy, _WELD_YIELD)
    return {
        "wall": Material(column.E, column.fy, strength_gain(column.fy, column.fu)),
        "panel": Material(column.E),
        "doubler": Material(column.E),
        "diaphragm": Material(column.E, joint.fy, strength_gain(joint.fy, joint.fu)),
        "weld": Material(column.E, weld_yield, strength_gain(weld_yield, None)),
        "flange": flange,
        "haunch": flange,
        "web": flange._replace(fy=beam.fy_web or beam.fy),
        "concrete": Material(cross_section(column).fill.Ec, poisson=CONCRETE_POISSON),
    }


def hardening(E: Array | float, gain: Array | float, plastic_strain: Array) -> tuple[Array, Array]:
    """Return what the yield stress has gained at a plastic strain, and the slope of that gain."""
    rate = (_FIRST_HARDENING - _LAST_HARDENING) * E / gain
    left = gain * np.exp(-rate * plastic_strain)
    return gain - left + _LAST_HARDENING * E * plastic_strain, rate * left + _LAST_HARDENING * E


@dataclass(frozen=True)
class Response:
    """A ``Response`` holds the stresses, and the flow that returned the ``yielding`` points to their yield surface."""

    stress: Array
    yielding: Indices
    direction: Array
    flow: Array
    """The flow is the equivalent plastic strain that is added."""
    trial: Array
    """This is the equivalent stress before the return."""
    slope: Array


class Points:
    """``Points`` holds Gauss points, with their materials and the plastic strain of the last converged step."""

    def __init__(self, materials: list[Material]) -> None:
        self.E, self.fy, self.gain, poisson = np.array(materials).T.copy()
        self.G = np.asarray(shear_modulus(self.E, poisson))
        self.bulk = self.E / (3 * (1 - 2 * poisson))
        self.plastic = np.zeros((len(materials), 6))
        self.equivalent = np.zeros(len(materials))
        self.strength = self.fy.copy()

    def usage(self, strain: Array) -> Array:
        """Return the equivalent stress of an elastic strain, over the yield stress."""
        return np.asarray(2 * self.G * sqrt(1.5) * np.linalg.norm(strain @ _DEVIATORIC, axis=1) / self.fy)

    def respond(self, strain: Array) -> Response:
        """Return the response to a total strain, and keep nothing of it."""
        deviator = 2 * self.G[:, None] * ((strain - self.plastic) @ _DEVIATORIC)
        trial = np.sqrt(1.5 * np.einsum("ij,ij->i", deviator, deviator))
        at = np.flatnonzero(trial > self.strength)
        trial = trial[at]
        flow = np.zeros(len(at))
        for _ in range(_RETURN_ITERATIONS):
            gained, slope = hardening(self.E[at], self.gain[at], self.equivalent[at] + flow)
            flow += (trial - 3 * self.G[at] * flow - self.fy[at] - gained) / (3 * self.G[at] + slope)
        direction = deviator[at] * (sqrt(1.5) / trial)[:, None]
        deviator[at] *= (1 - 3 * self.G[at] * flow / trial)[:, None]
        deviator[:, :3] += (self.bulk * (strain @ _UNIT))[:, None]
        return Response(deviator, at, direction, flow, trial, slope)

    def tangents(self, response: Response, wanted: Mask) -> Array:
        """Return the consistent tangent of each point that is ``wanted``."""
        G = self.G[response.yielding]
        shrunk = np.ones(len(self.G))
        shrunk[response.yielding] = 1 - 3 * G * response.flow / response.trial
        along_flow = np.zeros((len(self.G), 6))
        lost = 1 / (1 + response.slope / (3 * G)) - (1 - shrunk[response.yielding])
        along_flow[response.yielding] = response.direction * np.sqrt(2 * G * lost)[:, None]

        elastic = self.bulk[wanted, None, None] * _VOLUMETRIC + (2 * self.G * shrunk)[wanted, None, None] * _DEVIATORIC
        return np.asarray(elastic - along_flow[wanted, :, None] * along_flow[wanted, None, :])

    def commit(self, response: Response) -> None:
        """Keep a response's plastic flow."""
        at = response.yielding
        self.plastic[at] += response.direction * (sqrt(1.5) * response.flow)[:, None]
        self.equivalent[at] += response.flow
        self.strength[at] = self.fy[at] + hardening(self.E[at], self.gain[at], self.equivalent[at])[0]

    def make_elastic(self, which: Mask) -> None:
        """Let the points in ``which`` keep the plastic strain that they have, and gain no more."""
        self.strength[which] = inf
