"""Frames, analyses and results. Only these names are public; ``boxjoint.plugin`` runs them."""

from ._analyses import Cyclic, GroundMotion, Modal, Pushover, TimeHistory
from ._design import FrameDesign, PlacedJoint
from ._model import Cruciform, Model, MultiStorey
from ._opensees.sandbox import EngineError
from ._result import Failure, Result, SpringHistory, Yielding
from ._verdict import FailedCheck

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
