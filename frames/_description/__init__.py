"""Description: the model, its frame and its analysis, as the user gives them."""

from .analyses import (
    MAX_STEPS,
    STEP_ROUNDING,
    Cyclic,
    GroundMotion,
    Modal,
    Pattern,
    Pushover,
    TimeHistory,
    legs,
    step_count,
)
from .frames import Cantilever, Cruciform, MemberModel, MultiStorey, Subassembly, pick
from .model import Model, largest_drift, loaded_frame, locate

__all__ = [
    "MAX_STEPS",
    "STEP_ROUNDING",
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
    "Subassembly",
    "TimeHistory",
    "largest_drift",
    "legs",
    "loaded_frame",
    "locate",
    "pick",
    "step_count",
]
