"""In cycles a diaphragm's spring keeps its first loading, and hardens and rounds as steel does."""

from dataclasses import replace

import numpy as np

from .._hinges import steel_in_cycles, steel_reserve
from .._hysteresis import Bilinear, Law, Multilinear, Smooth, first_loading
from .base import Connection

# A smooth curve is followed through these rotations, as multiples of the one at which its asymptotes meet. The
# exterior diaphragm's yield moment is at the second, and its tangent is a third of the first at the sixth.
_CORNERS = (0.5, 0.7, 0.82, 0.93, 1.03, 1.1, 1.18, 1.32, 1.55, 1.9, 2.6)


def hardening_in_cycles(law: Law, connection: Connection, yield_moment: float) -> Law:
    """Return the law with its steel's behaviour in cycles. A law that is given by hand stays as it is."""
    fy = getattr(connection, "fy", None)
    by_hand = connection.hardening is not None or (connection.stiffness and connection.yield_moment)
    if fy is None or by_hand or not isinstance(law, Bilinear | Smooth | Multilinear):
        return law
    cycling = steel_in_cycles(yield_moment, steel_reserve(fy, getattr(connection, "fu", None)))
    return replace(_in_straight_lines(law), cycling=cycling)


def _in_straight_lines(law: Bilinear | Smooth | Multilinear) -> Multilinear:
    if isinstance(law, Multilinear):
        return law
    final_stiffness = law.hardening * law.stiffness
    if isinstance(law, Bilinear):
        return Multilinear(((law.strength / law.stiffness, law.strength),), final_stiffness)
    rotations = np.array(_CORNERS) * law.positive / law.stiffness
    moments = first_loading(law, rotations)
    rotations[0] = moments[0] / law.stiffness  # on the elastic line, so that the first slope stays K_j
    return Multilinear(tuple(zip(rotations.tolist(), moments.tolist(), strict=True)), final_stiffness)
