"""Frames, analyses and results. Only these names are public; ``boxjoint.plugin`` runs them."""

from ._description import Cruciform, Cyclic, GroundMotion, Modal, Model, MultiStorey, Pushover, TimeHistory
from ._design import FailedCheck, FrameDesign, PlacedJoint
from ._engine import EngineError
from ._results import Failure, Result, SpringHistory, Yielding

__all__ = [
    "Cruciform",
    "Cyclic",
    "EngineError",
    "FailedCheck",
    "Failure",
    "FrameDesign",
    "GroundMotion",
    "Modal",
    "Model",
    "MultiStorey",
    "PlacedJoint",
    "Pushover",
    "Result",
    "SpringHistory",
    "TimeHistory",
    "Yielding",
]
