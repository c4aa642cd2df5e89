"""A member as one force-based element, with any support that it ends on."""

from ...springs._core import MM_PER_M
from ...springs._sections import cross_section
from .._design import FrameEnd, FrameMember, Structure
from .._layout import Node
from .._opensees import Commands
from .built import BuiltColumn, BuiltFrame, BuiltMember
from .stations import Station, stations_of

_FIXITY = {"fixed": (1, 1, 1), "pinned": (1, 1, 0), "roller": (0, 1, 0)}
# The sides of their joints on which a member's start and end lie.
_SIDES = {"beam": ("right", "left"), "column": ("above", "below")}
# The element's own iterations, and their tolerance as a share of its strength.
_ITERATIONS = 20
_TOLERANCE = 1e-12


def build_member(built: BuiltFrame, member: FrameMember) -> None:
    """Its supports, its sections and its element."""
    commands = built.commands
    commands.comment(f"{member.bar.name.capitalize()}: {member.part.section}")
    start, end = member.ends
    start_side, end_side = _SIDES[member.bar.kind]
    nodes = (_end_node(built, start, start_side, end.point), _end_node(built, end, end_side, start.point))
    transformation = _transformation(built, member)
    found = stations_of(commands, member, built.structure.rigid_joints, built.structure.fracture)
    element = force_based_element(commands, member, nodes, transformation, found)

    built.members.append(BuiltMember(member, element, found))
    if member.bar.kind == "column":
        built.columns.append(BuiltColumn(element, member.bar.storey_range))


def force_based_element(
    commands: Commands, member: FrameMember, nodes: tuple[int, int], transformation: int, found: list[Station]
) -> int:
    """Its tag."""
    integration = _integration(commands, found, member.length / MM_PER_M)
    iterations = ("-iter", _ITERATIONS, _TOLERANCE * member.strength)
    return commands.new("element", "forceBeamColumn", *nodes, transformation, integration, *iterations)


def _end_node(built: BuiltFrame, end: FrameEnd, side: str, other_end: Node) -> int:
    point = end.point
    if point.support is None:
        return built.edges[point, side]
    if point in built.nodes:
        return built.nodes[point]
    node = built.commands.node(*(coordinate / MM_PER_M for coordinate in _node_place(built.structure, end)))
    built.nodes[point] = node
    if point.mass:
        built.commands.add("mass", node, point.mass, 0.0, 0.0)
    if point.support in _FIXITY:
        along_x, along_y, turning = _FIXITY[point.support]
        if not point.y and (lift := _lift(built.structure, other_end)):
            built.lifts[point] = lift
            along_y = 0
        built.commands.add("fix", node, along_x, along_y, turning)
    return node


def _node_place(structure: Structure, end: FrameEnd) -> tuple[float, float]:
    """Of the node on which a beam ends, or of a support, in mm."""
    if end.point in structure.joints:
        return end.x, structure.joints[end.point].y
    return (end.point.x, end.point.y) if end.point.support == "plain" else (end.x, end.y)


def _lift(structure: Structure, top: Node) -> float:
    """In a test, beams on rollers start unstressed. So the foot rises as gravity shortens their column, in m."""
    members = structure.members_at(top)
    if not any(end.point.support == "roller" for member in members.values() for end in member.ends):
        return 0.0
    column = members["below"]
    return column.axial_load * column.length / cross_section(column.part).axial_stiffness  # kN·mm/N is m


def _transformation(built: BuiltFrame, member: FrameMember) -> int:
    if member.bar.kind == "column":
        return built.commands.shared("geomTransf", "PDelta" if built.layout.p_delta else "Linear")
    # A shallow beam meets the panel's side above its middle, and a pinned one may meet a plain column's face.
    offsets = []
    for end in member.ends:
        x, y = _node_place(built.structure, end)
        offsets += [(end.x - x) / MM_PER_M, (end.y - y) / MM_PER_M]
    if any(offsets):
        return built.commands.shared("geomTransf", "Linear", "-jntOffset", *offsets)
    return built.commands.shared("geomTransf", "Linear")


def _integration(commands: Commands, found: list[Station], length: float) -> int:
    sections = [station.section for station in found]
    places = [station.x / length for station in found]
    weights = [station.weight / length for station in found]
    return commands.shared("beamIntegration", "UserDefined", len(found), *sections, *places, *weights)
