"""Stage 3, description: the model, its frame and its analysis, as the user gives them."""

from .analyses import MAX_STEPS, Cyclic, GroundMotion, Modal, Pushover, TimeHistory, legs, step_count
from .frames import Cruciform, MemberModel, MultiStorey, pick
from .model import Model, locate

__all__ = [
    "MAX_STEPS",
    "Cruciform",
    "Cyclic",
    "GroundMotion",
    "MemberModel",
    "Modal",
    "Model",
    "MultiStorey",
    "Pushover",
    "TimeHistory",
    "legs",
    "locate",
    "pick",
    "step_count",
]
