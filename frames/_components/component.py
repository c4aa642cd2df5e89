"""Every kind of component does these three things: it designs itself, builds itself and reads itself back."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

from ...springs._core import Sheet
from ...springs._joint import WorkedJoint, work_out_joint
from ...springs._sections import SteelMember
from .._input import Model
from .._layout import Layout, Member, Node
from .._opensees import Recording
from .built import BuiltFrame
from .history import SpringResponse, response_from
from .structure import FrameJoint, FrameMember, FrameSpring


@dataclass(frozen=True)
class Given:
    """A component is designed from this. Those at nodes come first, so that members can find them in ``at``."""

    model: Model
    layout: Layout
    loads: dict[Node, float]
    """Gravity puts this compression under each node, in kN."""
    sheet: Sheet = field(default_factory=Sheet)
    """Members put their warnings on it."""
    at: "dict[Node, NodeComponent]" = field(default_factory=dict)
    work_out_joint: Callable[..., WorkedJoint] = field(default_factory=lambda: cache(work_out_joint))
    """It works identical joints out only once."""

    def joint_at(self, node: Node) -> FrameJoint | None:
        return self.at[node].joints.get(node)

    @cached_property
    def parts_in_joints(self) -> set[SteelMember]:
        designs = [joint.worked.design for each in self.at.values() for joint in each.joints.values()]
        return {part for design in designs for part in (design.column, *design.beams.values())}

    @cached_property
    def _deepest_beams(self) -> dict[float, float]:
        depths: dict[float, float] = {}
        for beam in (member for member in self.layout.members if member.kind == "beam"):
            for level in (beam.start.y, beam.end.y):
                depths[level] = max(depths.get(level, 0.0), self.model.beams[beam.part].shape.depth)
        return depths

    def axis_of(self, node: Node, depth: float) -> float:
        """Return the height of the axis of a beam of this depth, at a node."""
        return node.y + self._deepest_beams[node.y] / 2 - depth / 2 if self.layout.beams_are_flush else node.y


class Component(ABC):
    """Making a component designs it. ``build`` writes its commands, and ``read`` gives its springs' histories."""

    springs: tuple[FrameSpring, ...] = ()

    @abstractmethod
    def build(self, built: BuiltFrame) -> None:
        """Add its nodes and elements to a plane frame."""

    def build_in_space(self, built: BuiltFrame) -> None:
        """Add them to a building."""
        self.build(built)

    def read(self, built: BuiltFrame, recording: Recording, failed_at: dict[str, int]) -> Iterator[SpringResponse]:
        """Yield the response of each spring that was built. ``failed_at`` has the points at which any failed."""
        for response in self.responses(built, recording):
            yield response._replace(history=replace(response.history, failed_at=failed_at.get(response.name_in_run)))

    def responses(self, built: BuiltFrame, recording: Recording) -> Iterator[SpringResponse]:
        """Yield those responses as the recorders have them."""
        for spring in self.springs:
            if spring.name in built.springs:
                yield response_from(spring, *built.springs[spring.name].response(recording))


class NodeComponent(Component):
    """Such a component stands at a node. In a building it has two ``nodes``, one in each plane."""

    def __init__(self, given: Given, node: Node) -> None:
        self.nodes = given.layout.in_each_plane(node)
        self.joints: dict[Node, FrameJoint] = {}
        """These are its planes that have a panel."""

    def spring_under_column(self, node: Node) -> FrameSpring | None:
        """Return any spring that lies between it and a column, in one of its planes."""
        return None


class MemberComponent(Component):
    """Such a component lies between two nodes, in any direction."""

    planes: tuple[FrameMember, ...] = ()
    """A beam or a column lists itself here as each of its planes has it, for the joints' checks."""

    def __init__(self, given: Given, placed: Member) -> None:
        self.placed = placed

    @classmethod
    def lay_out(cls, model: Model, layout: Layout) -> Iterable[Member]:
        """Return the members of this kind that are to be added to the beams and columns of the frame's type."""
        return ()
