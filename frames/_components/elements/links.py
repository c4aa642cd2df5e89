"""Stiff links carry the ends of members round a joint. Units: kN and m, but for lengths in mm."""

from collections.abc import Iterable

from ....springs._core import MM_PER_M
from ....springs._hysteresis import Elastic
from ....springs._panels import PanelDesign
from ..._opensees import Commands
from ..structure import FrameMember, Structure

# A rigid panel is this much stiffer than the real one.
_RIGID = 1e4
# A typical moment, over a metre, moves a link by this share of the frame's height. That is nothing, and yet rounding
# in its force stays far under the tolerance. It is also at least so much stiffer than the softest member's end.
_GIVE = 1e-9
_STIFFER = 1e4


def rigid_panel(panel: PanelDesign) -> Elastic:
    """Return the spring that stands for a rigid panel."""
    return Elastic(_RIGID * panel.stiffness * panel.height / MM_PER_M)


def link_stiffness(structure: Structure, members: Iterable[FrameMember]) -> float:
    """Return the stiffness of a link between these members, in kN/m or kN·m/rad."""
    give = _GIVE * structure.layout.height / MM_PER_M
    return max(structure.typical_moment / give, _STIFFER * min(member.hinge.stiffness for member in members))


def carry(commands: Commands, centre: int, edge: int, reach: float, stiffness: float) -> None:
    """Let a node in a plane carry another, by a cantilever of 3EI/L³ that has no area and a pin at the edge."""
    section = (0.0, stiffness, (reach / MM_PER_M) ** 3 / 3, commands.shared("geomTransf", "Linear"))
    commands.new("element", "elasticBeamColumn", centre, edge, *section, "-release", 2)
