"""Calibrated springs degrade between the steps of a run. Exported scripts carry a copy, so this stands alone."""

from typing import Any, NamedTuple

from ....springs._hysteresis import DamageRule, DamageState
from ..._opensees import Address

# The engine is told of a change once it is this large a share. Each one costs the next step an iteration.
WORTH_TELLING = 2e-4
# A turn of the plastic rotation under this, in rad, is only rounding.
STILL_ELASTIC = 1e-11
# What a column keeps of its strength, and of 1 − N/N_y, at its squash load.
LEAST_AXIAL_SHARE = 0.02


class Interaction(NamedTuple):
    """An ``Interaction`` says how a column's hinges follow its compression, in kN."""

    at_rest: float
    tensile_load: float
    squash_load: float
    strengths: tuple[float, ...]
    """These are over the strength at rest, at equal steps from yield in tension to the squash load."""
    exponents: tuple[float, float]
    """The buckling rotation and the decay rotation go with these powers of 1 − N/N_y."""

    def strength(self, compression: float) -> float:
        last = len(self.strengths) - 1
        place = min(max(last * (compression + self.tensile_load) / (self.squash_load + self.tensile_load), 0), last)
        below = min(int(place), last - 1)
        share = self.strengths[below] + (place - below) * (self.strengths[below + 1] - self.strengths[below])
        return max(share, LEAST_AXIAL_SHARE)

    def rotation_scales(self, compression: float) -> tuple[float, float]:
        """Return the factors on those two rotations. Tension is given no credit."""
        reserve = max(1 - max(compression, 0) / self.squash_load, LEAST_AXIAL_SHARE)
        ratio = reserve / (1 - self.at_rest / self.squash_load)
        return ratio ** self.exponents[0], ratio ** self.exponents[1]


class DegradingSpring(NamedTuple):
    """A ``DegradingSpring`` describes a calibrated spring to the driver."""

    name: str
    at: Address
    stiffness: float
    rule: DamageRule
    interaction: Interaction | None = None
    stiffness_across: float = 0.0
    """A building's column has this stiffness in its second plane."""
    winding: float = 0.0
    """Where its strengths differ by sign, a spring that is wound up by this much carries the difference."""


class DegradationTracker:
    """It takes three parameters from ``tag`` on. ``history`` has its strength after each change by damage."""

    def __init__(self, ops: Any, spring: DegradingSpring, tag: int) -> None:
        self.ops = ops
        self.spring = spring
        self.history: list[tuple[int, float]] = [(0, 1.0)]
        self._tag = tag
        self._damage = DamageState(spring.rule)
        self._strength = 1.0
        self._stiffness = 1.0
        self._response = spring.at.response
        ops.parameter(tag, "element", spring.at.element, *spring.at.words, "Fy")
        ops.parameter(tag + 1, "element", spring.at.element, *spring.at.words, "multiplier")
        if spring.winding:
            ops.parameter(tag + 2, "element", spring.at.element, *spring.at.words, "epsInit")

    def update(self, commit: int) -> float:
        """Follow a step that has converged, and return the share by which its strength changed while yielding."""
        spring = self.spring
        damage = self._damage
        plastic_rotation = self._plastic_rotation()
        yielding = abs(plastic_rotation - damage.plastic_rotation) > STILL_ELASTIC
        if spring.interaction is None:
            if not yielding:
                return 0.0
            damage.move_to(plastic_rotation)
            strength = damage.strength
        else:
            compression = -self.ops.basicForce(spring.at.element)[0]
            if yielding:
                damage.move_to(plastic_rotation, *spring.interaction.rotation_scales(compression))
            strength = damage.strength * spring.interaction.strength(compression)

        change = abs(strength - self._strength)
        if change > WORTH_TELLING:
            self._tell_engine(strength, commit)
        return change if yielding else 0.0

    def _plastic_rotation(self) -> complex:
        """Return the plastic rotation, with that of a column's second plane as the imaginary part."""
        spring = self.spring
        values: list[float] = self.ops.eleResponse(spring.at.element, *self._response)
        if spring.stiffness_across:
            _, first, second, _, _, first_moment, second_moment, _ = values
            elastic = complex(first_moment / spring.stiffness, second_moment / spring.stiffness_across)
            return complex(first, second) - elastic / self._stiffness
        rotation, moment = values if spring.at.is_whole_section else values[::-1]
        return rotation - moment / (self._stiffness * spring.stiffness)

    def _tell_engine(self, strength: float, commit: int) -> None:
        """Set the multiplier, which scales strength and stiffness alike, and Fy, which scales the strength alone."""
        self._strength = strength
        self._stiffness = self._damage.stiffness
        self.ops.updateParameter(self._tag, strength / self._stiffness)
        self.ops.updateParameter(self._tag + 1, self._stiffness)
        if self.spring.winding:
            self.ops.updateParameter(self._tag + 2, self.spring.winding * strength / self._stiffness)
        if abs(self._damage.strength - self.history[-1][1]) > WORTH_TELLING:
            self.history.append((commit, self._damage.strength))
