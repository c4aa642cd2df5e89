"""This is the one place that decides whether a frame is built in a plane or in space."""

from .._components import Components, Sections, SectionsInSpace
from .._layout import BuildingLayout
from .._opensees import Commands
from .assembly import Assembly
from .plane.assembly import PlaneAssembly
from .space.assembly import SpaceAssembly


def assemble(components: Components) -> Assembly:
    """Write a designed frame's commands."""
    if isinstance(components.structure.layout, BuildingLayout):
        return SpaceAssembly(components, SectionsInSpace(Commands()))
    return PlaneAssembly(components, Sections(Commands()))
