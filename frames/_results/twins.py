"""A building's column has one hinge at each end, which the results hold as two springs, one for each plane."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ...springs._core import Array
from .._design import Structure
from .._layout import place_of
from .histories import SpringHistory, intact, planes_of, relative_rotation

# Ductilities within this share are a tie, whose events are told under the plane along x.
_TIE = 1e-4


def _twin_hinges(structure: Structure) -> dict[str, str]:
    """The name of each such spring's twin."""
    return {
        end.names.hinge_name: other.names.hinge_name
        for member in structure.members.values()
        if (twin := structure.twin_of(member))
        for end, other in zip(member.ends, twin.ends, strict=True)
    }


def twin_springs(structure: Structure, springs: Iterable[SpringHistory]) -> dict[str, SpringHistory]:
    """By each one's name, its twin."""
    by_name = {spring.name: spring for spring in springs}
    return {name: by_name[twin] for name, twin in _twin_hinges(structure).items() if twin in by_name}


def _turns_as_far(spring: SpringHistory, twin: SpringHistory) -> bool:
    own, other = (np.abs(relative_rotation(each)[intact(each)]).max() for each in (spring, twin))
    return bool((1 + _TIE) * own >= other)


def with_other_plane(spring: SpringHistory, twin: SpringHistory | None) -> SpringHistory:
    """The spring of the plane in which a hinge turns further stands for the whole hinge. In a tie both do."""
    return replace(spring, other_plane=twin) if twin and _turns_as_far(spring, twin) else spring


def leading(spring: SpringHistory, twin: SpringHistory) -> SpringHistory:
    """The one that turns further. What happens to the hinge is told under its name."""
    along_x, along_y = sorted((spring, twin), key=lambda each: each.name)
    return along_x if _turns_as_far(along_x, along_y) else along_y


def name_in_the_run(spring: SpringHistory, twins: dict[str, SpringHistory]) -> str:
    """A hinge fails in both planes, so the driver's name for it has neither."""
    return place_of(spring.name) if spring.name in twins else spring.name


def told_springs(structure: Structure, springs: tuple[SpringHistory, ...]) -> dict[str, SpringHistory]:
    """Those under whose names events are told, by their names in the run."""
    twins = twin_springs(structure, springs)
    return {
        name_in_the_run(spring, twins): spring
        for spring in springs
        if spring.name not in twins or leading(spring, twins[spring.name]) is spring
    }


def along_its_bending(spring: SpringHistory) -> tuple[Array, Array]:
    """A hinge's rotation and moment in the direction of its largest moment, on the scale of this plane's."""
    if spring.other_plane is None:
        return spring.rotation, spring.moment
    rotations = np.array([relative_rotation(each) for each in planes_of(spring)])
    moments = np.array([each.moment / each.yield_moment[0] for each in planes_of(spring)])
    peak = moments[:, np.hypot(*moments).argmax()]
    angle = np.arctan2(peak[1], peak[0])
    strength = np.array([np.cos(angle), np.sin(angle)]) * spring.yield_moment[0]
    return strength @ rotations / spring.stiffness, strength @ moments
