"""What the beams of the other plane take from a spring's strength, as the solid model with four beams shows it.

With a moment across of t times its own, a spring keeps 1/√(1 + c·t²) of its strength, and all of its stiffness.
"""

from math import sqrt

from .._core import Sheet

RING = 0.27
"""c of a diaphragm outside a box, which keeps 89 % at 45°."""
PANEL = 0.37
"""c of a box's panel, which keeps 85 %."""
PLATE = 1.0
"""c of a plate inside a box, which keeps 71 %. A circular tube is alike in all directions, which gives the same."""


def strength_kept(coupling: float, across: float) -> float:
    """``coupling`` is c, and ``across`` is t."""
    return 1 / sqrt(1 + coupling * across**2)


def stated_strength_kept(coupling: float, across: float, sheet: Sheet) -> float:
    """The same, as a step."""
    sheet.cite("the solid model with four beams", "fitted")
    sheet.given(c_2=coupling, t_2=across)
    return sheet.step("Strength left by the other plane", "r_2 = 1/√(1 + c_2·t_2^2)", strength_kept(coupling, across))
