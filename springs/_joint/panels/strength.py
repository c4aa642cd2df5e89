"""What each panel formula returns."""

from dataclasses import dataclass


@dataclass(frozen=True)
class PanelStrength:
    """In N and rad. Pairs are for the deep beam's lower flange in tension, then in compression."""

    stiffness: float
    full_plastic: tuple[float, float]
    yield_share: float
    mechanism: tuple[str, str] = ("E", "E")
