"""Stage 3, description: the model, its frame and its analysis, as the user gives them."""

from .analyses import MAX_STEPS, Cyclic, GroundMotion, Modal, Pushover, TimeHistory
from .model import Cruciform, MemberModel, Model, MultiStorey, locate, pick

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
    "locate",
    "pick",
]
