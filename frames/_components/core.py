"""Every place of a building has a core: a node that holds the degrees of freedom which its other nodes share."""

from dataclasses import replace
from math import dist

from ...springs._core import MM_PER_M
from ...springs._hysteresis import Elastic
from .._layout import Node
from .._opensees import Commands, material
from .built import BuiltFrame
from .elements.dofs import ABOUT_ITS_Y, ABOUT_ITS_Z, ALONG, SHEAR_ACROSS, TWIST, UP, all_but
from .elements.links import link_stiffness

# The eigensolver needs more masses than modes. Each core has this share of its floor's, up and down and in turning.
_TOKEN_MASS = 1e-12
# A twoNodeLink takes its axis from its nodes, so it cannot join two that are this near, in mm.
_SAME_PLACE = 1e-3


def node_in_space(commands: Commands, node: Node, along: float | None = None, height: float | None = None) -> int:
    """Add a node at this one's place, or elsewhere in its plane, and return its tag. The arguments are in mm."""
    in_plan = node.line.in_plan(node.x if along is None else along)
    return commands.node(*(value / MM_PER_M for value in (*in_plan, node.y if height is None else height)))


def tie_to_floor(built: BuiltFrame, tag: int, place: Node, stiff: int, softening: int | None = None) -> None:
    """Tie a node to its floor, by a level link from the centre of mass. The link holds any spring of P-Δ too."""
    centre = built.layout.floor_of[place].control
    springs = {ALONG: stiff, SHEAR_ACROSS: stiff, ABOUT_ITS_Y: stiff}
    if softening:
        springs |= dict.fromkeys((TWIST, ABOUT_ITS_Z), softening)
    ends = (built.nodes[centre], tag)
    if dist(centre.in_plan, place.in_plan) < _SAME_PLACE:
        built.commands.link("zeroLength", ends, springs, "-orient", 1.0, 0.0, 0.0, *UP)
    else:
        built.commands.link("twoNodeLink", ends, springs, "-shearDist", 1.0, 1.0, "-orient", *UP)


class Core:
    """Making a ``Core`` adds its node. It knows the members that meet there, and a ``stiff`` material for links."""

    def __init__(self, built: BuiltFrame, nodes: tuple[Node, ...]) -> None:
        structure = built.structure
        commands = built.commands
        commands.comment(nodes[0].place)
        self._built = built
        self.floor = built.layout.floor_of.get(nodes[0])
        self.columns = {
            side: each for side, each in structure.members_at(nodes[0]).items() if side in ("below", "above")
        }
        ends = [entry for node in nodes for entry in structure.ends_at(node).items()]
        self.beam_ends = [(side, end) for side, end in ends if side in ("left", "right")]
        around = (member for node in nodes for member in structure.members_at(node).values())
        self.stiff = material(commands, Elastic(link_stiffness(structure, around)))
        self.tag = node_in_space(commands, nodes[0])
        built.nodes |= dict.fromkeys(nodes, self.tag)
        if self.floor and self.floor.mass:
            commands.add("mass", self.tag, 0.0, 0.0, *[_TOKEN_MASS * self.floor.mass] * 3, 0.0)

    def share(self, tag: int, dofs: dict[int, int]) -> None:
        """Make each of a node's ``dofs`` the same as the one of the core's that it maps to."""
        pairs = [each for own, of_core in sorted(dofs.items()) for each in (of_core, own)]
        self._built.commands.add("equalDOF_Mixed", self.tag, tag, len(dofs), *pairs)

    def add_beam_end(self, node: Node, side: str, along: float, aside: float, dofs: dict[int, int]) -> None:
        """Add the node on which a beam ends. A beam only bends in its own plane, and the floor takes all else."""
        commands = self._built.commands
        tag = node_in_space(commands, replace(node, line=node.line._replace(at=node.line.at + aside)), along)
        self._built.edges[node, side] = tag
        commands.add("fix", tag, *all_but(*dofs))
        self.share(tag, dofs)
