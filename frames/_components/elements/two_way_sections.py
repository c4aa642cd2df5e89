"""These sections yield under two moments together. Units: kN and m. A hinge is 1 m long, like any spring."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ....springs._core import KPA_PER_MPA, MM_PER_M
from ....springs._hysteresis import Deteriorating, Elastic, Smooth
from ....springs._sections import (
    Fibres,
    SteelMember,
    Tube,
    cross_section,
    fill_fibres,
    plastic_fibres,
    plastic_moment_towards,
    wall_fibres,
)
from ..._input import heading_of
from ..._opensees import Commands, elastic_plastic, frame_material, material
from ..structure import FrameMember, Structure
from .sections import Layer, add_fibres, concrete, fibre_steel, torsional_stiffness

Planes = tuple[FrameMember, FrameMember]
"""This is a column as the frame along x has it, and as that along y does."""

SPRINGS = ((1, 0), (0, 1), (1, 1), (1, -1))
"""A ``spring_hinge``'s first fibres take these shares of each plane's rotation."""

# Fibres along half a side, of the steel and of the concrete; and the concrete's rings.
_IN_A_HINGE = (3, 1, 2)
_IN_A_SECTION = (3, 2, 2)
# A hinge of fibres is this much stiffer than its member's end, and the rest of the flexibility stands beside it. It
# then comes to its strength about as soon as a plane frame's hinge.
_STIFFER = 2.0
# Its hardening is that of elastic fibres so far out, in m, that they take no axial force. It is at least the second.
_FAR_OUT = 100.0
_LEAST_HARDENING = 1e-6
# One on the axis has this share of the axial stiffness, at the foot and at the top, so that a yielded section can be
# solved. Were the two equal, the element could take one hinge all in tension and the other all in compression for an
# answer, since it tests only the sum of their errors.
_AXIAL_HARDENING = (1e-4, 5e-5)
_RIGID = 1e6
# Near its squash load a box comes close to √2, which would leave the diagonal springs nothing.
_MOST_AT_45 = 1.35
_DECIMALS = 12  # of a cosine, so that ties and zeros are exact


class Hinge(NamedTuple):
    """A ``Hinge`` is a section, with its elastic stiffness in each plane and its stretch under 1 kN."""

    section: int
    stiffnesses: tuple[float, ...]
    stretch: float


class _Fibre(NamedTuple):
    y: float
    z: float
    area: float
    material: int


def _in_metres(fibres: Fibres, tag: int) -> Iterator[_Fibre]:
    for y, z, area in zip(*(values.tolist() for values in fibres), strict=True):
        yield _Fibre(y / MM_PER_M, z / MM_PER_M, area / MM_PER_M**2, tag)


def _section(commands: Commands, fibres: Iterable[_Fibre], twisting: float) -> int:
    listed = tuple(fibres)
    return commands.once((listed, twisting), lambda: add_fibres(commands, listed, twisting))


def two_way_fibre_section(commands: Commands, column: SteelMember) -> int:
    """Make the section of a ``fibre`` column. It does not deform in shear."""
    tube = column.shape
    assert isinstance(tube, Tube)
    count, *of_fill = _IN_A_SECTION
    fibres = list(_in_metres(wall_fibres(tube, count), fibre_steel(commands, column, column.fy)))
    if (fill := cross_section(column).fill).fc:
        fibres += _in_metres(fill_fibres(tube, *of_fill), concrete(commands, fill))
    return _section(commands, fibres, torsional_stiffness(column))


def two_way_layers(column: SteelMember) -> list[Layer]:
    """Return the steel of a ``fibre`` column's section, as its first plane has it."""
    assert isinstance(column.shape, Tube)
    return [Layer(fibre.y, fibre.area) for fibre in _in_metres(wall_fibres(column.shape, _IN_A_SECTION[0]), 0)]


def fibre_hinge(commands: Commands, planes: Planes, end: int) -> Hinge:
    """Make a hinge of the section's own fibres, which yields under N and two moments, and hardens as in a plane."""
    column = planes[0].part
    fibres, centre = plastic_fibres(column, *_IN_A_HINGE)
    laws = [each.hinge for each in planes]
    assert isinstance(laws[0], Smooth)
    b = max(laws[0].hardening, _LEAST_HARDENING)
    hardening = [law.stiffness * b / (1 - b * (1 - 1 / _STIFFER)) for law in laws]
    inertias = [float(fibres.area @ lever**2) / MM_PER_M**4 for lever in fibres[:2]]
    E = (_STIFFER * laws[0].stiffness - hardening[0]) / inertias[0]
    area = float(fibres.area.sum()) / MM_PER_M**2

    fy = column.fy * KPA_PER_MPA
    steel = elastic_plastic(commands, E, fy - centre / area, fy + centre / area)
    unit = material(commands, Elastic(1.0))
    elastic = [_Fibre(0.0, 0.0, _AXIAL_HARDENING[end] * E * area, unit)]
    for sign in (1, -1):
        elastic.append(_Fibre(sign * _FAR_OUT, 0.0, hardening[0] / 2 / _FAR_OUT**2, unit))
        elastic.append(_Fibre(0.0, sign * _FAR_OUT, hardening[1] / 2 / _FAR_OUT**2, unit))
    section = _section(commands, [*_in_metres(fibres, steel), *elastic], _RIGID * laws[0].stiffness)
    stiffnesses = tuple(E * inertia + stiffness for inertia, stiffness in zip(inertias, hardening, strict=True))
    return Hinge(section, stiffnesses, 1 / ((1 + _AXIAL_HARDENING[end]) * E * area))


def governing_plane(structure: Structure, planes: Planes) -> FrameMember:
    """Return the plane whose law a ``spring_hinge`` has: that nearer to the loading, or else the first to yield."""
    nearness = (1.0, 1.0) if structure.layout.two_way == 1 else map(abs, heading_of(structure.model.analysis))
    ranks = [(-round(share, _DECIMALS), _yield_rotation(plane)) for share, plane in zip(nearness, planes, strict=True)]
    return planes[ranks.index(min(ranks))]


def _yield_rotation(column: FrameMember) -> float:
    return column.strength.positive / column.hinge.stiffness


def spring_hinge(commands: Commands, structure: Structure, planes: Planes) -> Hinge:
    """Make a hinge of four springs with the plane hinge's law: one for each plane, and one on each diagonal.

    In either plane three of them turn alike, and give just that law. Their shares give the section's strength at 45°.
    """
    governing = governing_plane(structure, planes)
    # A plane's rotation counts by its lever, so that it yields where its own law does. A capped law has the same
    # plastic rotations in both planes, so it has no lever, and the rest of the flexibility stands beside the hinge.
    is_capped = isinstance(governing.hinge, Deteriorating)
    levers = [1.0 if is_capped else _yield_rotation(governing) / _yield_rotation(plane) for plane in planes]
    wholes = [
        plane.strength.positive / governing.strength.positive / lever
        for plane, lever in zip(planes, levers, strict=True)
    ]
    on_diagonal = (1 - _strength_at_45(planes) / math.sqrt(2)) * min(wholes)
    shares = (wholes[0] - 2 * on_diagonal, wholes[1] - 2 * on_diagonal, on_diagonal, on_diagonal)

    # A circle has no axes of its own, so its springs lie along the loading and across it.
    is_circular = isinstance(governing.part.shape, Tube) and governing.part.shape.circular
    angle = structure.layout.heading if is_circular else 0.0
    cos, sin = (round(share(angle), _DECIMALS) for share in (math.cos, math.sin))
    law = frame_material(commands, governing.hinge, structure.fracture)
    springs = [
        _Fibre((y * cos - z * sin) * levers[0], (y * sin + z * cos) * levers[1], share, law)
        for (y, z), share in zip(SPRINGS, shares, strict=True)
    ]
    # It takes the axial force, and what the springs leave over.
    stiffness = governing.hinge.stiffness
    axial = _Fibre(0.0, 0.0, _RIGID, material(commands, Elastic(stiffness)))
    section = _section(commands, [*springs, axial], _RIGID * stiffness)
    stiffnesses = tuple(whole * lever**2 * stiffness for whole, lever in zip(wholes, levers, strict=True))
    return Hinge(section, stiffnesses, 0.0)


def _strength_at_45(planes: Planes) -> float:
    """Return the resultant of the two moments' shares of their strengths, when those are equal. A circle has 1."""
    column = planes[0]
    moments = [each.part.plastic_moment(each.axial_load) for each in planes]
    resultant = plastic_moment_towards(column.part, column.axial_load, *moments)
    return min(math.sqrt(2) * resultant / math.sqrt(sum(moment**2 for moment in moments)), _MOST_AT_45)
