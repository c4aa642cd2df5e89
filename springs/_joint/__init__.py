"""Stage 2, joint: connections, panels and hinges. Geometry in, laws and checks out; no OpenSees, files or plots."""

from .connections import AnyConnection
from .connections.base import Connection, ConnectionDesign, Site, design_connection
from .connections.cross import CrossDiaphragm, Sleeve
from .connections.exterior import ExteriorDiaphragm, Haunch
from .connections.solid import SolidCurve, SolidJoint
from .connections.spring import Spring
from .connections.tapered import SidePlate, TaperedDiaphragm
from .connections.through import ThroughDiaphragm
from .hierarchy import KINDS, BeamArm, ColumnArm, Kind, weigh_parts
from .hinges import deteriorating_hinge, smooth_hinge
from .joint import BeamEnd, JointDesign, cautions_by_part, design_joint
from .panels import Doubler, Panel, PanelDesign

__all__ = [
    "KINDS",
    "AnyConnection",
    "BeamArm",
    "BeamEnd",
    "ColumnArm",
    "Connection",
    "ConnectionDesign",
    "CrossDiaphragm",
    "Doubler",
    "ExteriorDiaphragm",
    "Haunch",
    "JointDesign",
    "Kind",
    "Panel",
    "PanelDesign",
    "SidePlate",
    "Site",
    "Sleeve",
    "SolidCurve",
    "SolidJoint",
    "Spring",
    "TaperedDiaphragm",
    "ThroughDiaphragm",
    "cautions_by_part",
    "design_connection",
    "design_joint",
    "deteriorating_hinge",
    "smooth_hinge",
    "weigh_parts",
]
