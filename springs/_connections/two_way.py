"""The beams of the other plane take from a spring's strength, as the solid model with four beams shows.

With a moment across of t times its own, a spring keeps 1/√(1 + c·t²) of its strength, and all of its stiffness.
"""

from math import sqrt

from .._core import Sheet

RING = 0.27
"""A diaphragm outside a box has this c, and keeps 89 % of its strength at 45°."""
PANEL = 0.37
"""A box's panel has this c, and keeps 85 % of its strength at 45°."""
PLATE = 1.0
"""A plate inside a box has this c, and keeps 71 %. So does a circular tube, which is alike in all directions."""


def strength_kept(coupling: float, across: float) -> float:
    """Return the share of its strength that a spring keeps. ``coupling`` is c, and ``across`` is t."""
    return 1 / sqrt(1 + coupling * across**2)


def stated_strength_kept(coupling: float, across: float, sheet: Sheet) -> float:
    """Return the share of its strength that a spring keeps, and put it on the sheet as a step."""
    sheet.cite("the solid model with four beams", "fitted")
    sheet.given(c_2=coupling, t_2=across)
    return sheet.step("Strength left by the other plane", "r_2 = 1/√(1 + c_2·t_2^2)", strength_kept(coupling, across))
