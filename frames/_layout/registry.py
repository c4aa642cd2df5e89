"""Each frame type's layout is registered here. A new type is one module and one line in ``_LAYOUTS``."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from .._input import Model, loaded_frame
from .building import lay_out_building
from .cantilever import lay_out_cantilever
from .graph import Member
from .layout import Layout
from .multistorey import lay_out_multistorey
from .soundness import require_sound
from .standing import require_standing
from .subassembly import lay_out_subassembly

_LAYOUTS: dict[str, Callable[[Any], Layout]] = {
    "building": lay_out_building,
    "cantilever": lay_out_cantilever,
    "cruciform": lay_out_subassembly,
    "subassembly": lay_out_subassembly,
    "multistorey": lay_out_multistorey,
}


# The others are sound whatever their sizes are.
_SOUNDNESS = {"building": require_standing, "multistorey": require_sound}


def lay_out_frame(model: Model, further_members: Callable[[Layout], Iterable[Member]]) -> Layout:
    """Lay out the frame's beams and columns, add any further members, and refuse a frame that does not stand.

    This is the one place that asks which type a frame is.
    """
    layout = _LAYOUTS[model.frame.type](loaded_frame(model))
    layout = replace(layout, members=(*layout.members, *further_members(layout)))
    if require := _SOUNDNESS.get(model.frame.type):
        require(layout)
    return layout
