"""Joint: connections, panels and hinges. Geometry in, laws and checks out; no OpenSees, files or plots."""

from .arms import KINDS, Arms, BeamArm, ColumnArm, Kind
from .connections import AnyConnection
from .connections.base import Capacity, Connection, Dimension, Site
from .connections.cross import CrossDiaphragm, Sleeve
from .connections.design import ConnectionDesign, work_out_connection
from .connections.exterior import TESTED_EXTERIOR, ExteriorDiaphragm, Haunch
from .connections.solid import SolidCurve, SolidJoint
from .connections.spring import Spring, spring_law
from .connections.tapered import SidePlate, TaperedDiaphragm
from .connections.through import ThroughDiaphragm
from .first_yield import yield_shears
from .hierarchy import weigh_parts
from .hinges import deteriorating_hinge, smooth_hinge
from .joint import BeamEnd, JointDesign, WorkedJoint, design_joint, work_out_joint
from .panels.description import Doubler, Panel
from .panels.design import PanelDesign

__all__ = [
    "KINDS",
    "TESTED_EXTERIOR",
    "AnyConnection",
    "Arms",
    "BeamArm",
    "BeamEnd",
    "Capacity",
    "ColumnArm",
    "Connection",
    "ConnectionDesign",
    "CrossDiaphragm",
    "Dimension",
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
    "WorkedJoint",
    "design_joint",
    "deteriorating_hinge",
    "smooth_hinge",
    "spring_law",
    "weigh_parts",
    "work_out_connection",
    "work_out_joint",
    "yield_shears",
]
