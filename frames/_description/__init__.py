"""Description: the model, its frame and its analysis, as the user gives them."""

from .analyses import (
    MAX_STEPS,
    STEP_ROUNDING,
    Cyclic,
    Modal,
    Pattern,
    Pushover,
    TimeHistory,
    legs,
    step_count,
)
from .frames import Cantilever, Cruciform, MemberModel, MultiStorey, Subassembly, pick
from .model import Model, largest_drift, loaded_frame, locate
from .motion import GroundMotion, ScaleTo, factor_to, spectral_acceleration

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
    "ScaleTo",
    "Subassembly",
    "TimeHistory",
    "factor_to",
    "largest_drift",
    "legs",
    "loaded_frame",
    "locate",
    "pick",
    "spectral_acceleration",
    "step_count",
]
