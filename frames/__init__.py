"""This package describes frames, analyses and results. Only these names are public; ``boxjoint.plugin`` runs them."""

from ..springs._core import EngineError
from ._assembly import PlanResponse
from ._components import SpringHistory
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
from ._results import Failure, FatigueCrossing, FinalState, Result, Yielding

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
