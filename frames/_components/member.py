"""A beam or a column is one force-based element, whose springs are sections. Units: mm, kN and kN·m."""

from dataclasses import replace

from ...springs._core import MM_PER_M
from ...springs._hinges import calibrated_hinge, deteriorating_hinge, smooth_hinge
from ...springs._hysteresis import HingeLaw
from ...springs._sections import doubts_about
from .._input import MemberModel, Model
from .._layout import SIDES_OF_ENDS, Member
from .._opensees import Address, Reading
from .built import BuiltFrame, BuiltMember, BuiltSpring, WatchedSpring
from .component import Given
from .elements.sections import IN_SPACE
from .elements.stations import Station
from .structure import FrameEnd, FrameMember, FrameSpring, part_of, refusal

_RIGID_IN_SHEAR = 1e6
# The element's own iterations, and their tolerance as a share of its strength.
_ITERATIONS = 20
_TOLERANCE = 1e-12
# Of a section in space, these are the strain, the curvature, N and M in each of a column's two planes.
_IN_EACH_PLANE = ((0, 1, 4, 5), (0, 2, 4, 6))
# In its second plane a column bends the other way about its own y, and its stretch has been counted in the first.
_ACROSS = (0, -1, 0, -1)


def member_model_of(model: Model, placed: Member) -> MemberModel:
    """Return the model that the frame asks for, for this member."""
    return (model.frame.column_members if placed.part_kind == "column" else None) or model.frame.members


def design_member(
    given: Given, placed: Member, ends: tuple[FrameEnd, FrameEnd], axial_load: float, length_key: str
) -> FrameMember:
    """Work out a member's length and the law of its hinges. An error about that length blames ``length_key``."""
    model = given.model
    part = part_of(model, placed)
    member_model = member_model_of(model, placed)
    if member_model == "calibrated" and part.hardening is not None:
        name = f"{placed.part_kind}s.{placed.part}"
        given.sheet.warn(f'{name} has its hardening given, so it is a plain "hinge" and not calibrated')
        member_model = "hinge"

    start, end = ends
    cos, sin = placed.direction
    length = (end.x - start.x) * cos + (end.y - start.y) * sin
    clear = length - start.hinge_offset - end.hinge_offset
    if clear < part.shape.depth / 2:
        remedy = f"the joints leave {max(clear, 0):.0f} mm of the {placed.name}; give a longer length, in mm"
        raise refusal(model, length_key, remedy)

    shear_span = clear if start.pinned or end.pinned else clear / 2
    hinge: HingeLaw
    if member_model == "imk":
        hinge = deteriorating_hinge(part, shear_span, axial_load, given.sheet)
    elif member_model == "calibrated":
        hinge = calibrated_hinge(part, shear_span, axial_load, given.sheet)
    else:
        hinge = smooth_hinge(part, shear_span, axial_load)
    if part not in given.parts_in_joints:
        given.sheet.cautions += doubts_about(part)
    shear_factor = _RIGID_IN_SHEAR if model.frame.shear_deformation is False else 1.0
    member = FrameMember(
        placed, part, member_model, ends, length, shear_span, axial_load, hinge, (), False, shear_factor
    )
    return replace(member, ends=(_with_hinge(member, 0), _with_hinge(member, 1)))


def _with_hinge(member: FrameMember, index: int) -> FrameEnd:
    end = member.ends[index]
    if member.model == "elastic" or end.pinned:
        return end
    name = end.placed.hinge_name
    hinge = FrameSpring(
        name=end.node.line.qualified(name) if member.placed.kind == "column" else name,
        kind=member.placed.part_kind,
        law=member.hinge,
        strength=member.strength,
        nodes=(end.node, member.placed.far_from(end.node)),
        place=member.inwards(index, end.hinge_offset),
        endurance=member.endurance,
    )
    return replace(end, hinge=hinge)


def add_element(built: BuiltFrame, member: FrameMember, transformation: int, stations: list[Station]) -> int:
    """Add a member's element between the edges of its nodes, and return its tag."""
    commands = built.commands
    sides = SIDES_OF_ENDS[member.placed.kind]
    nodes = [built.edges[end.node, side] for end, side in zip(member.ends, sides, strict=True)]
    length = member.length / MM_PER_M
    sections = [station.section for station in stations]
    places = [station.x / length for station in stations]
    weights = [station.weight / length for station in stations]
    integration = commands.shared("beamIntegration", "UserDefined", len(stations), *sections, *places, *weights)
    iterations = ("-iter", _ITERATIONS, _TOLERANCE * max(member.strength))
    element = commands.new("element", "forceBeamColumn", *nodes, transformation, integration, *iterations)
    built.damped.add(element)
    return element


def record_member(
    built: BuiltFrame, member: FrameMember, element: int, stations: list[Station], foot: Reading | None = None
) -> list[WatchedSpring]:
    """Have an element recorded as one of its planes has it, and return its springs for the driver to watch."""
    across = member.placed.turned
    length = member.length / MM_PER_M
    sections = []
    watched = []
    for number, station in enumerate((each for each in stations if each.width), 1):
        at = Address(element, "section", number)
        sections.append(_in_its_plane(built.record("Element", element, at.response, station.width), across))
        if spring := station.spring:
            reading = sections[-1] if station.width == 2 else sections[-1].picking(1, 3)
            built.springs[spring.name] = BuiltSpring(at, reading, station.borrowed)
            from_load = member.placed.line_load * station.x * (length - station.x) / 2
            statics = (station.x / length, from_load, 3 if across else 1)
            column = member if station.role == "hinge" and member.placed.kind == "column" else None
            watched.append(WatchedSpring(spring.name, at, spring, ((1.0, -station.borrowed),), statics, column))

    def basic(response: str) -> Reading:
        # A column's second plane has its twist in the place of its stretch.
        reading = built.record("Element", element, (response,), built.sections.basic_forces)
        return reading.picking(5, 3, 4, signs=(1, -1, -1)) if across else reading.picking(0, 1, 2)

    forces = basic("basicForce") if built.layout.is_determinate else None
    built.members[member] = BuiltMember(element, stations, sections, basic("basicDeformation"), forces, foot)
    return watched


def _in_its_plane(section: Reading, across: bool) -> Reading:
    if section.channel.width == IN_SPACE:
        return section.picking(*_IN_EACH_PLANE[across], signs=_ACROSS if across else ())
    return section.picking(0, 1, signs=(-1, -1)) if across else section
