"""Frames, analyses and results. Only these names are public; ``boxjoint.plugin`` runs them."""

from ._description import (
    Cantilever,
    Cruciform,
    Cyclic,
    GroundMotion,
    Modal,
    Model,
    MultiStorey,
    Pushover,
    ScaleTo,
    Subassembly,
    TimeHistory,
)
from ._design import FailedCheck, FrameDesign, PlacedJoint
from ._engine import EngineError
from ._results import Failure, FinalState, Result, SpringHistory, Yielding

__all__ = [
    "Cantilever",
    "Cruciform",
    "Cyclic",
    "EngineError",
    "FailedCheck",
    "Failure",
    "FinalState",
    "FrameDesign",
    "GroundMotion",
    "Modal",
    "Model",
    "MultiStorey",
    "PlacedJoint",
    "Pushover",
    "Result",
    "ScaleTo",
    "SpringHistory",
    "Subassembly",
    "TimeHistory",
    "Yielding",
]
