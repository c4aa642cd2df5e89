"""Description: the model, its frame and its analysis, as the user gives them."""

from .analyses import (
    MAX_STEPS,
    STEP_ROUNDING,
    Cyclic,
    Modal,
    Pattern,
    Pushover,
    TimeHistory,
    heading_of,
    legs,
    share_across,
    step_count,
)
from .building import Building
from .frames import Cantilever, Cruciform, MemberModel, MultiStorey, Subassembly, pick
from .model import AS_ITS_JOINTS, Model, largest_drift, loaded_frame, locate
from .motion import (
    GroundMotion,
    ScaleTo,
    components_of,
    factor_to,
    intensity_of,
    moving_components,
    paired,
    scaled,
    spectral_acceleration,
)

__all__ = [
    "AS_ITS_JOINTS",
    "MAX_STEPS",
    "STEP_ROUNDING",
    "Building",
    "Cantilever",
    "Cruciform",
    "Cyclic",
    "GroundMotion",
    "MemberModel",
    "Modal",
    "Model",
    "MultiStorey",
    "Pattern",
    "Pushover",
    "ScaleTo",
    "Subassembly",
    "TimeHistory",
    "components_of",
    "factor_to",
    "heading_of",
    "intensity_of",
    "largest_drift",
    "legs",
    "loaded_frame",
    "locate",
    "moving_components",
    "paired",
    "pick",
    "scaled",
    "share_across",
    "spectral_acceleration",
    "step_count",
]
