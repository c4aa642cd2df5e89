"""Frames, analyses and results. Only these names are public; ``boxjoint.plugin`` runs them."""

from ._description import (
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
from ._design import FailedCheck, FrameDesign, PlacedJoint
from ._engine import EngineError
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
