"""A joint as a Joint2D: four edge nodes tied to a centre node with two rotations, so four equations.

Only centre nodes are ever retained, which keeps the Transformation handler clear of chained constraints.
"""

from ...springs._joint import PanelDesign
from ...springs._parts import MM_PER_M, Elastic
from .._design import FrameJoint
from .._engine import frame_material, material
from .built import BuiltFrame, BuiltPanel

# A rigid panel is this much stiffer than the real one.
_RIGID = 1e4


def rigid_panel(panel: PanelDesign) -> Elastic:
    """The spring that stands for a rigid panel."""
    return Elastic(_RIGID * panel.stiffness * panel.height / MM_PER_M)


def build_joint(built: BuiltFrame, joint: FrameJoint) -> None:
    """Its nodes, its panel's spring and its mass."""
    commands = built.commands
    point = joint.point
    commands.comment(f"Joint at {point.name}")
    places = _edge_places(joint)
    edges = {side: commands.node(*place) for side, place in places.items()}
    built.edges |= {(point, side): node for side, node in edges.items()}
    built.nodes[point] = commands.tag("node")

    # The shear spring is a link of its own, since Joint2D's would get no damping.
    no_spring = material(commands, Elastic(0.0))
    commands.new("element", "Joint2D", *edges.values(), built.nodes[point], no_spring, 0)
    law = None if built.structure.rigid_joints else joint.panel.law
    breakable = built.structure.fracture and law is not None
    spring = ("-mat", frame_material(commands, law or rigid_panel(joint.panel), breakable), "-dir", 3, "-doRayleigh")
    link = commands.new("element", "twoNodeLink", edges["above"], edges["right"], *spring)
    if law:
        built.panels.append(BuiltPanel(joint, link))

    if point.mass:
        # The centre node cannot take a mass, and sways just as this one does.
        commands.add("mass", edges["left"], point.mass, 0.0, 0.0)


def _edge_places(joint: FrameJoint) -> dict[str, tuple[float, float]]:
    """In m, and in the order that Joint2D takes them."""
    x = joint.x / MM_PER_M
    y = joint.y / MM_PER_M
    half_width = joint.panel.width / 2 / MM_PER_M
    half_height = joint.panel.height / 2 / MM_PER_M
    return {
        "above": (x, y + half_height),
        "right": (x + half_width, y),
        "below": (x, y - half_height),
        "left": (x - half_width, y),
    }


def build_panel_p_delta(built: BuiltFrame, joint: FrameJoint) -> None:
    """P-Δ over the panel's height, which Joint2D leaves out: a spring of −N·h against the turn of its sides."""
    if not (built.layout.p_delta and joint.axial_load):
        return
    commands = built.commands
    commands.comment(f"P-Δ over the panel at {joint.point.name}")
    ground = commands.node(*_edge_places(joint)["left"])
    commands.add("fix", ground, 1, 1, 1)
    below_and_above = sum(member.axial_load for member in built.structure.members_at(joint.point).values())
    softening = material(commands, Elastic(-below_and_above * joint.panel.height / 2 / MM_PER_M))
    side = built.edges[joint.point, "left"]
    commands.new("element", "zeroLength", ground, side, "-mat", softening, "-dir", 3, "-doRayleigh", 1)
