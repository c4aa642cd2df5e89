"""Every panel formula takes and returns these values."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from .._connections import OutsidePlate

# Lever arms within this share of each other count as equal.
EQUAL_DEPTHS = 0.95


class PanelSide(NamedTuple):
    """A ``PanelSide`` is a beam at the panel, with its diaphragm if that is outside the tube."""

    lever_arm: float
    plate: OutsidePlate | None


@dataclass(frozen=True)
class PanelStrength:
    """A ``PanelStrength`` is in N and rad. Pairs are for the deep beam's lower flange in tension, then compression."""

    stiffness: float
    full_plastic: tuple[float, float]
    yield_share: float
    mechanism: tuple[str, str] = ("E", "E")

    def mirrored(self) -> Self:
        """Return the strength with its two directions exchanged."""
        return replace(self, full_plastic=self.full_plastic[::-1], mechanism=self.mechanism[::-1])
