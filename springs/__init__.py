"""This package turns sections, connections and panels into spring laws and checks. Only these names are public."""

from ._connections import (
    ConnectionDesign,
    CrossDiaphragm,
    ExteriorDiaphragm,
    Haunch,
    InteriorDiaphragm,
    SidePlate,
    Sleeve,
    Spring,
    TaperedDiaphragm,
    ThroughDiaphragm,
)
from ._core import InputError
from ._hinges import ColumnBase
from ._hysteresis import (
    Calibrated,
    Cycle,
    Deterioration,
    FatigueCurve,
    cumulative_skeleton,
    cycles,
    offset_strength,
    skeleton,
    tangent_third_point,
)
from ._joint import BeamEnd, DiagonalRatios, JointDesign, design_joint
from ._panels import Doubler, Panel, PanelDesign
from ._sections import Beam, Column, Slab

__all__ = [
    "Beam",
    "BeamEnd",
    "Calibrated",
    "Column",
    "ColumnBase",
    "ConnectionDesign",
    "CrossDiaphragm",
    "Cycle",
    "Deterioration",
    "DiagonalRatios",
    "Doubler",
    "ExteriorDiaphragm",
    "FatigueCurve",
    "Haunch",
    "InputError",
    "InteriorDiaphragm",
    "JointDesign",
    "Panel",
    "PanelDesign",
    "SidePlate",
    "Slab",
    "Sleeve",
    "Spring",
    "TaperedDiaphragm",
    "ThroughDiaphragm",
    "cumulative_skeleton",
    "cycles",
    "design_joint",
    "offset_strength",
    "skeleton",
    "tangent_third_point",
]
