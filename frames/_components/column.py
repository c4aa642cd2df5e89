"""A column runs between the edges of its panels. In a building it is one element, which bends in both its planes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...springs._core import Array
from ...springs._hinges import Endurance, strained_points
from ...springs._sections import Tube
from .._layout import Layout, Member, MemberEnd
from .._opensees import Recording
from .built import BuiltFrame, WatchedSpring
from .component import Given, MemberComponent
from .elements.condensed import MOST_SECTIONS
from .elements.dofs import PLANES
from .elements.sections import steel_layers
from .elements.stations import Station, stations_of
from .elements.two_way_sections import SPRINGS, governing_plane, two_way_layers
from .elements.two_way_stations import two_way_stations
from .history import SpringHistory, SpringResponse, intact, relative_rotation
from .member import add_element, design_member, record_member
from .member_ends import end_responses
from .structure import FrameEnd, FrameMember

# Ductilities within this share are a tie, whose events are told under the plane along x.
_TIE = 1e-4


class ColumnComponent(MemberComponent):
    """Each of its ends has one hinge, which the results hold as a spring for each plane."""

    def __init__(self, given: Given, placed: Member) -> None:
        super().__init__(given, placed)
        layout = given.layout
        self.planes = tuple(_design(given, layout.around(top)["below"]) for top in layout.in_each_plane(placed.end))
        # Fibres that fracture would drop the column's load, so those hinges are springs.
        if self._bends_both_ways and self.planes[0].model == "hinge" and not given.model.frame.fracture:
            self.planes = tuple(replace(each, fibre_hinges=True) for each in self.planes)

    @property
    def _bends_both_ways(self) -> bool:
        return len(self.planes) == 2

    def build(self, built: BuiltFrame) -> None:
        built.commands.comment(self.planes[0].heading)
        (watched,) = self._build(built, (), [stations_of(built.sections, built.structure, self.planes[0])])
        built.watched += watched

    def build_in_space(self, built: BuiltFrame) -> None:
        """Add one element, whose own Mz is that of the frame along x. The driver watches each hinge once."""
        built.commands.comment(self.planes[0].heading)
        planes = (self.planes[0], self.planes[1])
        stations = two_way_stations(built.sections, built.structure, planes)
        assert len(stations[0]) <= MOST_SECTIONS
        along_x, along_y = self._build(built, PLANES[0].normal, stations)
        built.watched += [self._in_both_planes(built, each) if each.column else each for each in along_x]
        built.watched += [each for each in along_y if not each.column]

    def _build(
        self, built: BuiltFrame, normal: tuple[float, ...], stations: list[list[Station]]
    ) -> list[list[WatchedSpring]]:
        transformation = built.commands.shared("geomTransf", "PDelta" if built.layout.p_delta else "Linear", *normal)
        element = add_element(built, self.planes[0], transformation, stations[0])
        foot = built.count_in_storeys(element, self.placed.storeys)
        return [record_member(built, each, element, own, foot) for each, own in zip(self.planes, stations, strict=True)]

    def _in_both_planes(self, built: BuiltFrame, along_x: WatchedSpring) -> WatchedSpring:
        # A section in space gives its stretch, two rotations and twist, then their forces. The second is reversed.
        index = int(along_x.spring.nodes[0] is self.placed.end)
        hinges = [each.ends[index].hinge for each in self.planes]
        first, second = (built.springs[hinge.name].borrowed for hinge in hinges if hinge)
        points = self._fatigue_points(built.layout)
        return along_x._replace(
            name=self.placed.ends[index].hinge_name,
            fatigue_points=tuple((0.0, x, -y, 0.0, 0.0, -x * first, y * second, 0.0) for x, y in points),
            column=governing_plane(built.structure, (self.planes[0], self.planes[1])),
            fibres=tuple(range(len(SPRINGS))),
            stiffness_across=self.planes[1].hinge.stiffness,
        )

    def _fatigue_points(self, layout: Layout) -> list[tuple[float, float]]:
        """Return the factors on its rotations along x and along y, at each point where fatigue is counted."""
        along_x, along_y = self.planes
        assert isinstance(along_x.part.shape, Tube)
        capacities = (along_x.endurance.capacity, along_y.endurance.capacity)
        return strained_points(along_x.part.shape, capacities, layout.heading)

    def responses(self, built: BuiltFrame, recording: Recording) -> Iterator[SpringResponse]:
        for column in self.planes:
            share = None
            if column.model == "calibrated":
                share = column.strength_share(compression_in(built, column, recording))
            names = [end.placed.hinge_name for end in column.ends if end.hinge]
            responses = end_responses(
                built, column, recording, two_way_layers if self._bends_both_ways else steel_layers
            )
            for name, response in zip(names, responses, strict=True):
                yield response._replace(name_in_run=name, axial_share=share)

    def read(self, built: BuiltFrame, recording: Recording, failed_at: dict[str, int]) -> Iterator[SpringResponse]:
        """Yield each hinge's springs. That of the plane in which it turns further stands for the whole hinge."""
        responses = list(super().read(built, recording, failed_at))
        if not self._bends_both_ways:
            yield from responses
            return
        points = self._fatigue_points(built.layout)
        hinges = len(responses) // 2
        for along_x, along_y in zip(responses[:hinges], responses[hinges:], strict=True):
            x_leads = _turns_as_far(along_x.history, along_y.history)
            yield _beside(along_x, along_y, along_x.endurance, points)._replace(tells_events=x_leads)
            across = [(y, x) for x, y in points]
            yield _beside(along_y, along_x, along_x.endurance, across)._replace(tells_events=not x_leads)


def _design(given: Given, placed: Member) -> FrameMember:
    ends = (_end(given, placed.ends[0], 1), _end(given, placed.ends[1], -1))
    return design_member(given, placed, ends, given.loads[placed.end], given.layout.keys.height)


def _end(given: Given, end: MemberEnd, sign: int) -> FrameEnd:
    """Place a column's end at the edge of its node's highest panel. ``sign`` is 1 above the node, and −1 below."""
    node = end.node
    at = given.at[node]
    reaches = {each: joint.panel.height / 2 for each, joint in at.joints.items()}
    furthest = max(reaches.values(), default=0.0)
    edge = at.joints.get(node, node).y + sign * furthest
    return FrameEnd(end, node.x, edge, stub=furthest - reaches.get(node, 0.0), spring=at.spring_under_column(node))


def compression_in(built: BuiltFrame, column: FrameMember, recording: Recording) -> Array:
    """Return the compression at a column's foot, in kN, at each recorded point."""
    foot = built.members[column].foot
    assert foot
    sideways, *_, upwards = recording[foot]
    cos, sin = column.placed.direction
    return sideways * cos + upwards * sin


def _turns_as_far(spring: SpringHistory, other: SpringHistory) -> bool:
    own, of_other = (np.abs(relative_rotation(each)[intact(each)]).max() for each in (spring, other))
    return bool((1 + _TIE) * own >= of_other)


def _beside(
    own: SpringResponse, other: SpringResponse, endurance: Endurance | None, points: list[tuple[float, float]]
) -> SpringResponse:
    """Count the other plane with this one, unless the hinge turns further there. In a tie both planes do so."""
    if not _turns_as_far(own.history, other.history):
        return own
    history = replace(own.history, other_plane=other.history)
    return own._replace(history=history, endurance=endurance, fatigue_points=points)
