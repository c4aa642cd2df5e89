"""A beam's elastic sections are condensed to three, since an element in space ends the process with over ten."""

import numpy as np

from ....springs._core import MM_PER_M
from ..structure import FrameMember
from .sections import BENDING, SHEARING, Sections, released_stiffnesses
from .stations import SPRING_LENGTH, Station

MOST_SECTIONS = 10


def condensed(sections: Sections, beam: FrameMember, found: list[Station]) -> list[Station]:
    """Condense the stations. End moments and an even load see only the flexibility's moments up to the third."""
    length = beam.length / MM_PER_M
    elastic = [station for station in found if station.role == "elastic"]
    ξ = np.array([station.x / length for station in elastic])
    bending = np.array([station.weight * station.bending for station in elastic])
    shear = np.array([station.weight * station.shear for station in elastic])

    # ξ·(1 − ξ) is nothing at the ends, so it tells what stands between them, and where.
    inner = bending * ξ * (1 - ξ)
    middle = float(inner @ ξ / inner.sum()) if inner.any() else 0.5
    at_middle = float(inner.sum()) / (middle * (1 - middle))
    flexibilities = {middle: {BENDING[0]: at_middle}}
    for end, lever, of_middle in ((0.0, 1 - ξ, 1 - middle), (1.0, ξ, middle)):
        flexibilities[end] = {
            BENDING[0]: float(bending @ lever) - at_middle * of_middle,
            SHEARING[0]: float(shear @ lever),
        }

    kept = [station for station in found if station.role != "elastic"]
    for at, own in flexibilities.items():
        stiffnesses = {force: 1 / value for force, value in own.items() if value} | released_stiffnesses(beam.part)
        kept.append(Station("elastic", sections.aggregated(stiffnesses), at * length, SPRING_LENGTH))
    return kept
