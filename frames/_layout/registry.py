"""Each frame type's layout. A new type is one module here and one line in ``_LAYOUTS``."""

from collections.abc import Callable
from typing import Any

from .._input import Model, loaded_frame
from .building import lay_out_building
from .cantilever import lay_out_cantilever
from .layout import Layout
from .multistorey import lay_out_multistorey
from .subassembly import lay_out_subassembly

_LAYOUTS: dict[str, Callable[[Any], Layout]] = {
    "building": lay_out_building,
    "cantilever": lay_out_cantilever,
    "cruciform": lay_out_subassembly,
    "subassembly": lay_out_subassembly,
    "multistorey": lay_out_multistorey,
}


def lay_out(model: Model) -> Layout:
    """The one place that asks which type a frame is."""
    return _LAYOUTS[model.frame.type](loaded_frame(model))
