"""Springs fail between the steps of a run. Exported scripts carry a copy, so this stands alone."""

from collections.abc import Iterator
from math import inf
from typing import Any, Literal, NamedTuple

from ....springs._hysteresis import Fatigue
from ..._opensees import Address, response_of

Mode = Literal["buckling", "fracture", "strength_loss"]

BY_FATIGUE = "fractured by low-cycle fatigue"
BY_MOMENT = "fractured at its ultimate moment"
BY_ROTATION = "reached its ultimate rotation"
BY_ENERGY = "used up its energy capacity"
# A spring is locked when its moment is this share of its strength away from statics.
LOCKED = 0.01
# It has lost its moment when that differs by this share from the slight spring's beside it.
ROUNDING = 1e-9
# Within this rotation, in rad, a sound spring's moment may be rounded to nothing too.
AT_REST = 1e-9


class FailureCriterion(NamedTuple):
    """This limits a spring's moment, its rotation or its energy. When one of a hinge's fibres fails, all go."""

    name: str
    at: Address
    ultimate_moment: float = inf
    ultimate_rotation: float = inf
    strength: float = 0.0
    """This and the rest are given where it can use up its energy capacity."""
    remaining_stiffness: float = 0.0
    """A slight spring of this stiffness lies beside it, and is all that is left once it has failed."""
    along: float = 0.0
    """Its section lies at this share of the element's length."""
    from_load: float = 0.0
    """The beam's load would give this moment there, were the beam simply supported."""
    end_moments: int = 1
    """The two end moments in its plane begin at this index of its element's basic forces."""


class FatigueCriterion(NamedTuple):
    """This spring breaks by low-cycle fatigue, when Miner's sum on this curve comes to 1."""

    name: str
    at: Address
    capacity: float
    exponent: float
    points: tuple[tuple[float, ...], ...]
    """At each point where fatigue is counted, these factors on its deformations and forces give the rotation."""


class Failed(NamedTuple):
    """This spring has failed, and is to be switched off."""

    name: str
    at: Address
    mode: Mode
    cause: str

    @property
    def switching_off(self) -> tuple[Any, ...]:
        """These arguments of ``setParameter`` switch it off."""
        return "-val", 0.0, "-ele", self.at.element, *self.at.words, "multiplier"


class Breakable:
    """``Breakable`` watches the springs that have not failed yet."""

    def __init__(
        self, ops: Any, failure_criteria: list[FailureCriterion], fatigue_criteria: list[FatigueCriterion]
    ) -> None:
        self.ops = ops
        self.failure_criteria = failure_criteria
        self.fatigue_criteria = [
            (spring, [Fatigue(spring.capacity, spring.exponent, start) for start in self._rotations(spring)])
            for spring in fatigue_criteria
        ]

    def failures(self) -> list[Failed]:
        """Return the failures of the step that has just converged, and watch those springs no longer."""
        found: dict[Address, Failed] = {}
        for failed in self._past_their_limits():
            found.setdefault(failed.at, failed)
        if found:
            self.failure_criteria = [
                criterion for criterion in self.failure_criteria if criterion.at._replace(fibre=None) not in found
            ]
            self.fatigue_criteria = [(spring, sums) for spring, sums in self.fatigue_criteria if spring.at not in found]
        return list(found.values())

    def _past_their_limits(self) -> Iterator[Failed]:
        for criterion in self.failure_criteria:
            if end := self._end_of(criterion):
                yield Failed(criterion.name, criterion.at._replace(fibre=None), *end)
        for spring, sums in self.fatigue_criteria:
            if max(map(Fatigue.move_to, sums, self._rotations(spring))) >= 1:
                yield Failed(spring.name, spring.at, "fracture", BY_FATIGUE)

    def _rotations(self, spring: FatigueCriterion) -> list[float]:
        response = response_of(self.ops, spring.at)
        return [sum(factor * value for factor, value in zip(point, response, strict=True)) for point in spring.points]

    def _end_of(self, criterion: FailureCriterion) -> tuple[Mode, str] | None:
        rotation, moment = response_of(self.ops, criterion.at)
        if abs(rotation) >= criterion.ultimate_rotation:
            return "strength_loss", BY_ROTATION
        if abs(moment) > criterion.ultimate_moment:
            return "fracture", BY_MOMENT
        if criterion.strength and self._is_used_up(criterion, rotation, moment):
            return "strength_loss", BY_ENERGY
        return None

    def _is_used_up(self, criterion: FailureCriterion, rotation: float, moment: float) -> bool:
        """Say whether a spring is spent: it has lost its moment, or is locked and has left its member's statics."""
        by_statics = moment
        if criterion.at.is_whole_section:
            start, end, *_ = self.ops.basicForce(criterion.at.element)[criterion.end_moments :]
            by_statics = start * (criterion.along - 1) + end * criterion.along + criterion.from_load
        remaining = criterion.remaining_stiffness * rotation
        lost = abs(rotation) > AT_REST and abs(moment - remaining) < ROUNDING * abs(remaining)
        return lost or abs(moment - by_statics) > LOCKED * criterion.strength
