"""Each frame type's layout. A new type is one module here and one line in ``_LAYOUTS``."""

from collections.abc import Callable
from typing import Any

from ..._description import Model
from ..layout import Layout
from .cruciform import lay_out_cruciform
from .multistorey import lay_out_multistorey

_LAYOUTS: dict[str, Callable[[Any], Layout]] = {
    "cruciform": lay_out_cruciform,
    "multistorey": lay_out_multistorey,
}


def lay_out(model: Model) -> Layout:
    """The one place that asks which type a frame is."""
    return _LAYOUTS[model.frame.type](model.frame)
