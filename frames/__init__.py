"""Frames, analyses and results. Only these names are public; ``boxjoint.plugin`` runs them."""

from ..springs._core import EngineError
from ._design import FailedCheck, FrameDesign, PlacedJoint
from ._input import (
    Building,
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
from ._results import Failure, FatigueCrossing, FinalState, PlanResponse, Result, SpringHistory, Yielding

__all__ = [
    "Building",
    "Cantilever",
    "Cruciform",
    "Cyclic",
    "EngineError",
    "FailedCheck",
    "Failure",
    "FatigueCrossing",
    "FinalState",
    "FrameDesign",
    "GroundMotion",
    "Modal",
    "Model",
    "MultiStorey",
    "PlacedJoint",
    "PlanResponse",
    "Pushover",
    "Result",
    "ScaleTo",
    "SpringHistory",
    "Subassembly",
    "TimeHistory",
    "Yielding",
]
