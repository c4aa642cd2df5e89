"""A building's column is bent both ways. Its sections lie along it as those of ``stations`` do."""

from collections.abc import Iterator
from dataclasses import replace
from math import isclose

from ....springs._core import MM_PER_M, N_PER_KN, NMM2_PER_KNM2
from ....springs._sections import cross_section
from ..structure import Structure
from .sections import BENDING, IN_SPACE, SHEARING, Sections
from .stations import LOBATTO, SPRING_LENGTH, Station, connection_station, elastic_span, simpsons_middle
from .two_way_sections import Hinge, Planes, fibre_hinge, spring_hinge, two_way_fibre_section

_InBothPlanes = tuple[Station, Station]
"""This is one section, as the frame along x has it and as that along y does."""


def two_way_stations(sections: Sections, structure: Structure, planes: Planes) -> list[list[Station]]:
    """Return a column's sections as each of its planes has them, with the recorded ones first."""
    column = planes[0]
    length = column.length / MM_PER_M
    found = [*_base(sections, planes), *_stubs(sections, planes)]
    if column.model == "elastic":
        found += [(each, each) for each in elastic_span(sections, column, 0.0, length)]
    elif column.model == "fibre":
        found += _fibre_span(sections, planes, length)
    else:
        found += _hinged_span(sections, structure, planes, length)
    found.sort(key=lambda pair: pair[0].role == "elastic")
    return [[pair[axis] for pair in found] for axis in (0, 1)]


def _elastic(sections: Sections, stiffnesses: dict[str, float], x: float, weight: float) -> _InBothPlanes:
    """Return an elastic section with these ``stiffnesses``, which are by the section's forces."""
    station = Station("elastic", sections.aggregated(stiffnesses), x, weight)
    return station, station


def _base(sections: Sections, planes: Planes) -> Iterator[_InBothPlanes]:
    """Yield a spring for each plane, which knows nothing of the other."""
    negative: dict[str, float] = {}
    for axis, column in enumerate(planes):
        if column.ends[0].spring:
            station = connection_station(sections, column, 0, False, BENDING[axis])
            passed_over = replace(station, spring=None)
            yield (passed_over, station) if axis else (station, passed_over)
            negative |= {BENDING[axis]: -1 / station.borrowed} if station.borrowed else {}
    if negative:
        yield _elastic(sections, negative, 0.0, SPRING_LENGTH)


def _stubs(sections: Sections, planes: Planes) -> Iterator[_InBothPlanes]:
    """Yield the lengths by which the column bends and shears beyond its element, in the plane of the lower panel."""
    for axis, column in enumerate(planes):
        stiffnesses = {
            BENDING[axis]: cross_section(column.part).bending_stiffness / NMM2_PER_KNM2,
            SHEARING[axis]: column.shear_stiffness(column.part),
        }
        foot, top = (end.stub / MM_PER_M for end in column.ends)
        for stub, middle in ((foot, -foot / 2), (top, column.length / MM_PER_M + top / 2)):
            if stub:
                yield _elastic(sections, stiffnesses, middle, stub)


def _fibre_span(sections: Sections, planes: Planes, length: float) -> Iterator[_InBothPlanes]:
    section = two_way_fibre_section(sections.commands, planes[0].part)
    for at, weight in LOBATTO:
        station = Station("fibre", section, at * length, weight * length, width=IN_SPACE)
        yield station, station
    shears = {SHEARING[axis]: column.shear_stiffness(column.part) for axis, column in enumerate(planes)}
    yield _elastic(sections, shears, length / 2, length)


def _hinged_span(sections: Sections, structure: Structure, planes: Planes, length: float) -> Iterator[_InBothPlanes]:
    column = planes[0]
    whole_stretch = length / (cross_section(column.part).axial_stiffness / N_PER_KN)
    left = whole_stretch
    for index, end in enumerate(column.ends):
        if end.hinge:
            if column.fibre_hinges:
                hinge = fibre_hinge(sections.commands, planes, index)
            else:
                hinge = spring_hinge(sections.commands, structure, planes)
            yield from _hinge_stations(sections, planes, hinge, index)
            left -= hinge.stretch
    middle = simpsons_middle(sections, column, 0.0, length, left / whole_stretch)
    yield middle, middle


def _hinge_stations(sections: Sections, planes: Planes, hinge: Hinge, end: int) -> Iterator[_InBothPlanes]:
    """Yield the hinge, and beside it any flexibility that it lacks against the planes' own laws."""
    lacking = [
        0.0 if isclose(own, each.hinge.stiffness) else 1 / each.hinge.stiffness - 1 / own
        for each, own in zip(planes, hinge.stiffnesses, strict=True)
    ]
    x = end * (planes[0].length / MM_PER_M)
    along_x, along_y = (
        Station("hinge", hinge.section, x, SPRING_LENGTH, column.ends[end].hinge, IN_SPACE, -flexibility or 0.0)
        for column, flexibility in zip(planes, lacking, strict=True)
    )
    yield along_x, along_y
    if beside := {force: 1 / flexibility for force, flexibility in zip(BENDING, lacking, strict=True) if flexibility}:
        yield _elastic(sections, beside, x, SPRING_LENGTH)
