"""A beam runs between the faces of its columns. It holds its connections' springs, and may hinge within its span."""

from collections.abc import Iterator
from dataclasses import replace

from ...springs._core import MM_PER_M, InputError
from ...springs._hinges import connection_endurance
from ...springs._hysteresis import BySign
from .._layout import SIDES_OF_ENDS, Member
from .._opensees import Recording
from .built import BuiltFrame
from .component import Given, MemberComponent
from .elements.condensed import MOST_SECTIONS, condensed
from .elements.dofs import PLANES
from .elements.sections import steel_layers
from .elements.stations import Station, stations_of
from .history import SpringResponse
from .member import add_element, design_member, record_member
from .member_ends import end_responses
from .spans import collapses, span_hinges
from .structure import FrameEnd, FrameMember, FrameSpring, part_of


class BeamComponent(MemberComponent):
    """A beam bends only in its own plane, in a building too."""

    def __init__(self, given: Given, placed: Member) -> None:
        super().__init__(given, placed)
        keys = given.layout.keys.in_plane(placed.start.line)
        beam = design_member(given, placed, (_end(given, placed, 0), _end(given, placed, 1)), 0.0, keys.span)
        start, end = (_with_connection(given, beam, each) for each in beam.ends)
        beam = replace(beam, ends=(start, end))
        if beam.model != "elastic" and collapses(beam):
            remedy = f"the frame cannot carry its gravity load: the {beam.name} collapses under it; give less, in kN/m"
            raise InputError(remedy, f"frame.{keys.line_load}", placed.line_load)
        self.beam = replace(beam, span_hinges=span_hinges(beam)) if beam.has_hinges else beam
        self.planes = (self.beam,)
        # The ends' hinges are read in their own way.
        self.springs = tuple(each for each in self.beam.springs if each.kind == "connection" or each.in_span)

    def build(self, built: BuiltFrame) -> None:
        built.commands.comment(self.beam.heading)
        # A shallow beam meets the panel's side above its middle, and a pinned one may meet a plain column's face.
        offsets = []
        for end in self.beam.ends:
            if joint := built.structure.joints.get(end.node):
                offsets += [0.0, end.y - joint.y]
            else:
                offsets += [end.x - end.node.x, end.y - end.node.y] if end.node.support == "plain" else [0.0, 0.0]
        self._build(built, (), offsets, stations_of(built.sections, built.structure, self.beam))

    def build_in_space(self, built: BuiltFrame) -> None:
        built.commands.comment(self.beam.heading)
        line = self.placed.start.line
        offsets = []
        for end in self.beam.ends:
            to_face = end.x - end.node.x
            # A joint's node stands beside the face, and a plain one on the column's axis.
            along, aside = (0.0, -to_face) if built.layout.kind_at(end.node) == "joint" else (to_face, 0.0)
            offsets += [*line._replace(at=aside).in_plan(along), 0.0]
        stations = stations_of(built.sections, built.structure, self.beam)
        if len(stations) > MOST_SECTIONS:
            stations = condensed(built.sections, self.beam, stations)
        self._build(built, PLANES[line.axis].normal, offsets, stations)

    def _build(
        self, built: BuiltFrame, normal: tuple[float, ...], offsets: list[float], stations: list[Station]
    ) -> None:
        options = ("-jntOffset", *(offset / MM_PER_M for offset in offsets)) if any(offsets) else ()
        transformation = built.commands.shared("geomTransf", "Linear", *normal, *options)
        element = add_element(built, self.beam, transformation, stations)
        built.watched += record_member(built, self.beam, element, stations)

    def responses(self, built: BuiltFrame, recording: Recording) -> Iterator[SpringResponse]:
        yield from super().responses(built, recording)
        yield from end_responses(built, self.beam, recording, steel_layers)


def _end(given: Given, placed: Member, index: int) -> FrameEnd:
    """Place a beam's end at the face of any column there, with the connection that its joint has worked out."""
    end = placed.ends[index]
    column = given.layout.column_at(end.node)
    to_face = part_of(given.model, column).shape.depth / 2 if column else 0.0
    x = end.node.x - to_face if index else end.node.x + to_face
    y = given.axis_of(end.node, given.model.beams[placed.part].shape.depth)
    joint = given.joint_at(end.node)
    if joint is None or end.released:
        return FrameEnd(end, x, y)
    side = SIDES_OF_ENDS["beam"][index]
    return FrameEnd(end, x, y, joint.worked.design.connections[side], joint.worked.capacities[side])


def _with_connection(given: Given, beam: FrameMember, end: FrameEnd) -> FrameEnd:
    design = end.connection
    if design is None or design.law is None or design.yield_moment is None:
        return end
    own_curve = given.model.connections[end.placed.connection].fatigue
    spring = FrameSpring(
        name=end.placed.connection_name,
        kind="connection",
        law=design.law,
        strength=BySign(design.yield_moment, design.yield_moment),
        nodes=(end.node, beam.placed.far_from(end.node)),
        place=(end.x, end.y),
        endurance=connection_endurance(own_curve, design.yield_moment / design.law.stiffness, beam.endurance),
        ultimate_moment=design.ultimate_moment,
        follows_curve=end.capacity.curve is not None,
    )
    return replace(end, spring=spring)
