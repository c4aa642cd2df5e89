"""Sections, connections and panels: geometry in, spring laws and checks out. Only these names are public."""

from ._connections.base import ConnectionDesign
from ._connections.cross import CrossDiaphragm, Sleeve
from ._connections.exterior import ExteriorDiaphragm, Haunch
from ._connections.spring import Spring
from ._connections.tapered import SidePlate, TaperedDiaphragm
from ._connections.through import ThroughDiaphragm
from ._curves import Cycle, cumulative_skeleton, cycles, offset_strength, skeleton, tangent_third_point
from ._input import InputError
from ._joint import BeamEnd, JointDesign, design_joint
from ._laws import Deterioration
from ._members import Beam, Column
from ._panels import Doubler, Panel, PanelDesign

__all__ = [
    "Beam",
    "BeamEnd",
    "Column",
    "ConnectionDesign",
    "CrossDiaphragm",
    "Cycle",
    "Deterioration",
    "Doubler",
    "ExteriorDiaphragm",
    "Haunch",
    "InputError",
    "JointDesign",
    "Panel",
    "PanelDesign",
    "SidePlate",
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
