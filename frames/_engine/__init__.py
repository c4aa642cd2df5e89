"""Engine: reaching OpenSees, in this process or another, and its commands and materials."""

from .access import EngineMissingError, dimensions, material_exists, model_is_open, on_free_engine, opensees, quiet
from .commands import COMMENT, Commands
from .loader import load_opensees
from .materials import elastic_plastic, frame_material, material, remaining_stiffness
from .sandbox import EngineError, Sandbox
from .trial import drive

__all__ = [
    "COMMENT",
    "Commands",
    "EngineError",
    "EngineMissingError",
    "Sandbox",
    "dimensions",
    "drive",
    "elastic_plastic",
    "frame_material",
    "load_opensees",
    "material",
    "material_exists",
    "model_is_open",
    "on_free_engine",
    "opensees",
    "quiet",
    "remaining_stiffness",
]
