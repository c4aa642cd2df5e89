"""A building's members. A beam has a plane frame's sections, and a column is one element for both its planes."""

from dataclasses import replace

from ....springs._core import MM_PER_M
from ..._design import FrameMember
from ..built import BuiltColumn, BuiltFrame, BuiltMember
from ..members import force_based_element
from ..stations import stations_of
from .columns import column_stations
from .condensed import MOST_SECTIONS, condensed
from .planes import PLANES


def build_beam(built: BuiltFrame, beam: FrameMember) -> None:
    """Its own y is up."""
    commands = built.commands
    commands.comment(f"B{beam.bar.name[1:]}: {beam.part.section}")
    start, end = beam.ends
    line = start.point.line
    nodes = (built.edges[start.point, "right"], built.edges[end.point, "left"])
    offsets = []
    for each in beam.ends:
        has_panel = any(point.support is None for point in built.layout.in_each_plane(each.point))
        to_face = (each.x - each.point.x) / MM_PER_M
        # From the node, which stands beside the face, or else on the column's axis.
        along, aside = (0.0, -to_face) if has_panel else (to_face, 0.0)
        offsets += [*line._replace(at=aside).in_plan(along), 0.0]
    options = ("-jntOffset", *offsets) if any(offsets) else ()
    transformation = commands.shared("geomTransf", "Linear", *PLANES[line.axis].normal, *options)
    found = stations_of(commands, beam, built.structure.rigid_joints, built.structure.fracture)
    if len(found) > MOST_SECTIONS:
        found = condensed(commands, beam, found)
    built.members.append(BuiltMember(beam, force_based_element(commands, beam, nodes, transformation, found), found))


def build_column(built: BuiltFrame, along_x: FrameMember, along_y: FrameMember) -> None:
    """Its own Mz is that of the frame along x. Each plane passes over the other's base spring."""
    commands = built.commands
    commands.comment(f"C{along_x.bar.name[1:]}: {along_x.part.section}")
    foot, top = along_x.ends
    nodes = (built.edges[foot.point, "above"], built.edges[top.point, "below"])
    transformation = commands.shared("geomTransf", "PDelta" if built.layout.p_delta else "Linear", *PLANES[0].normal)
    found = column_stations(commands, built.structure, (along_x, along_y))
    assert len(found) <= MOST_SECTIONS
    element = force_based_element(commands, along_x, nodes, transformation, [each.station for each in found])
    built.columns.append(BuiltColumn(element, along_x.bar.storey_range))
    for axis, member in enumerate((along_x, along_y)):
        seen = [
            replace(station, role="elastic")
            if borrowed[axis] is None
            else replace(station, borrowed=borrowed[axis] or 0)
            for station, borrowed in found
        ]
        built.members.append(BuiltMember(member, element, seen, across=bool(axis)))
