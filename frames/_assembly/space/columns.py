"""The sections along a building's column, which is bent both ways. They lie as those of ``stations`` do."""

from collections.abc import Iterator
from math import isclose
from typing import NamedTuple

from ....springs._core import MM_PER_M, N_PER_KN, NMM2_PER_KNM2
from ....springs._sections import cross_section
from ..._design import Structure
from ..._opensees import Commands
from ..sections import BENDING, SHEARING, aggregated_section
from ..stations import LOBATTO, SPRING_LENGTH, Station, connection_station, elastic_span, simpsons_middle
from .two_way_sections import Hinge, Planes, fibre_hinge, spring_hinge, two_way_fibre_section


class TwoWayStation(NamedTuple):
    """``borrowed`` is the station's in each plane, and None in a plane that it is not a part of."""

    station: Station
    borrowed: tuple[float | None, ...] = (0.0, 0.0)


def column_stations(commands: Commands, structure: Structure, planes: Planes) -> list[TwoWayStation]:
    """With the recorded ones first."""
    column = planes[0]
    length = column.length / MM_PER_M
    found = [*_base(commands, planes), *_stubs(commands, planes)]
    if column.model == "elastic":
        found += map(TwoWayStation, elastic_span(commands, column, 0.0, length))
    elif column.model == "fibre":
        found += map(TwoWayStation, _fibre_span(commands, planes, length))
    else:
        found += _hinged_span(commands, structure, planes, length)
    return sorted(found, key=lambda each: each.station.role == "elastic")


def _elastic(commands: Commands, stiffnesses: dict[str, float], x: float, weight: float) -> Station:
    """``stiffnesses`` are by the section's forces."""
    return Station("elastic", aggregated_section(commands, stiffnesses), x, weight)


def _base(commands: Commands, planes: Planes) -> Iterator[TwoWayStation]:
    """A spring for each plane, which knows nothing of the other."""
    negative: dict[str, float] = {}
    for axis, column in enumerate(planes):
        if spring := column.ends[0].spring:
            station = connection_station(commands, column, 0, spring.law, False, BENDING[axis])
            yield TwoWayStation(station, tuple(station.borrowed if each == axis else None for each in (0, 1)))
            negative |= {BENDING[axis]: -1 / station.borrowed} if station.borrowed else {}
    if negative:
        yield TwoWayStation(_elastic(commands, negative, 0.0, SPRING_LENGTH))


def _stubs(commands: Commands, planes: Planes) -> Iterator[TwoWayStation]:
    """In the plane of the lower panel, the column bends and shears beyond the element's end."""
    for axis, column in enumerate(planes):
        section = cross_section(column.part)
        stiffnesses = {
            BENDING[axis]: section.bending_stiffness / NMM2_PER_KNM2,
            SHEARING[axis]: column.shear_stiffness(column.part),
        }
        foot, top = (end.stub / MM_PER_M for end in column.ends)
        for stub, middle in ((foot, -foot / 2), (top, column.length / MM_PER_M + top / 2)):
            if stub:
                yield TwoWayStation(_elastic(commands, stiffnesses, middle, stub))


def _fibre_span(commands: Commands, planes: Planes, length: float) -> list[Station]:
    section = two_way_fibre_section(commands, planes[0].part)
    shears = {SHEARING[axis]: column.shear_stiffness(column.part) for axis, column in enumerate(planes)}
    bending = [Station("fibre", section, at * length, weight * length, two_way=True) for at, weight in LOBATTO]
    return [*bending, _elastic(commands, shears, length / 2, length)]


def _hinged_span(commands: Commands, structure: Structure, planes: Planes, length: float) -> Iterator[TwoWayStation]:
    column = planes[0]
    whole_stretch = length / (cross_section(column.part).axial_stiffness / N_PER_KN)
    left = whole_stretch
    for index, end in enumerate(column.ends):
        if not end.pinned:
            hinge = (
                fibre_hinge(commands, planes, index)
                if column.fibre_hinges
                else spring_hinge(commands, structure, planes)
            )
            station = Station("hinge", hinge.section, index * length, SPRING_LENGTH, index, two_way=True)
            yield from _as_the_planes_have_it(commands, planes, hinge, station)
            left -= hinge.stretch
    yield TwoWayStation(simpsons_middle(commands, column, 0.0, length, left / whole_stretch))


def _as_the_planes_have_it(
    commands: Commands, planes: Planes, hinge: Hinge, station: Station
) -> Iterator[TwoWayStation]:
    """The hinge, and beside it any flexibility that it lacks."""
    lacking = [
        0.0 if isclose(own, each.hinge.stiffness) else 1 / each.hinge.stiffness - 1 / own
        for each, own in zip(planes, hinge.stiffnesses, strict=True)
    ]
    yield TwoWayStation(station, tuple(-flexibility for flexibility in lacking))
    if beside := {force: 1 / flexibility for force, flexibility in zip(BENDING, lacking, strict=True) if flexibility}:
        yield TwoWayStation(_elastic(commands, beside, station.x, SPRING_LENGTH))
