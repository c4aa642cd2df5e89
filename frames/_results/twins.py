"""A building's column has one hinge at each end, which the results hold as two springs, one for each plane."""

from collections.abc import Iterable

from ...springs._parts import Array
from .._design import Structure
from .histories import SpringHistory

# Ductilities within this share are a tie, which the plane along x wins.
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


def leading(spring: SpringHistory, twin: SpringHistory) -> SpringHistory:
    """The one that turns further. What happens to the hinge is told under its name."""
    along_x, along_y = sorted((spring, twin), key=lambda each: each.name)
    return along_y if along_y.ductility > (1 + _TIE) * along_x.ductility else along_x


def straining(spring: SpringHistory, twin: SpringHistory | None) -> list[Array]:
    """The rotations by which fatigue is counted. A box's corners take the strains of both planes."""
    return [spring.rotation + sign * twin.rotation for sign in (1, -1)] if twin else [spring.rotation]
