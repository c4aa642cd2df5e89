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
from .frames import Cruciform, MemberModel, MultiStorey, pick
from .model import Model, locate

__all__ = [
    "MAX_STEPS",
    "STEP_ROUNDING",
    "Cruciform",
    "Cyclic",
    "GroundMotion",
    "MemberModel",
    "Modal",
    "Model",
    "MultiStorey",
    "Pattern",
    "Pushover",
    "TimeHistory",
    "legs",
    "locate",
    "pick",
    "step_count",
]
