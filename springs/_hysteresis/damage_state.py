"""Plastic rotation hardens a spring and then buckles it. Exported scripts carry a copy, so this module stands alone."""

import math
from typing import NamedTuple

# Cyclic hardening has come 63 % of its way after this plastic travel, in rad: about 10 % of strain, as in coupons.
HARDENING_TRAVEL = 0.2


class DamageRule(NamedTuple):
    """A ``DamageRule`` holds the keys of the same names in ``Calibrated``."""

    cyclic_gain: float
    buckling_rotation: float
    decay_rotation: float
    cyclic_weight: float
    residual: float
    stiffness_loss: float


class DamageState:
    """A ``DamageState`` keeps a spring's ``strength`` and ``stiffness``, as shares of what it had when it was new."""

    def __init__(self, rule: DamageRule) -> None:
        self.rule = rule
        self.strength = 1.0
        self.stiffness = 1.0
        self.plastic_rotation: complex = 0.0
        self._travel = 0.0
        self._furthest = 0.0
        self._before_buckling = 1.0  # the share of the buckling rotation that is left
        self._decay = 0.0

    def move_to(self, plastic_rotation: complex, buckling_scale: float = 1.0, decay_scale: float = 1.0) -> None:
        """Take a step, which is complex in two planes. The scales adapt the rule's rotations to a new axial force."""
        rule = self.rule
        step = abs(plastic_rotation - self.plastic_rotation)
        further = max(abs(plastic_rotation) - self._furthest, 0.0)
        self.plastic_rotation = plastic_rotation
        self._travel += step
        self._furthest += further

        demand = further + rule.cyclic_weight * (step - further)
        buckling_rotation = rule.buckling_rotation * buckling_scale
        beyond_buckling = max(demand - self._before_buckling * buckling_rotation, 0.0)
        self._before_buckling = max(self._before_buckling - demand / buckling_rotation, 0.0)
        self._decay += beyond_buckling / (rule.decay_rotation * decay_scale)

        hardened = 1 + rule.cyclic_gain * (1 - math.exp(-self._travel / HARDENING_TRAVEL))
        buckled = rule.residual + (1 - rule.residual) * math.exp(-self._decay)
        self.strength = hardened * buckled
        self.stiffness = buckled**rule.stiffness_loss
