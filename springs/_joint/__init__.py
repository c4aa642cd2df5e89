"""Joint: connections, panels and hinges. Geometry in, laws and checks out; no OpenSees, files or plots."""

from .arms import KINDS, Arms, BeamArm, ColumnArm, Kind
from .buckling import axial_exponents, calibrated_hinge
from .column_base import ColumnBase, base_law
from .connections import AnyConnection
from .connections.base import Capacity, Connection, Dimension, Site
from .connections.cross import CrossDiaphragm, Sleeve
from .connections.design import ConnectionDesign, solid_joint_of, work_out_connection
from .connections.drawing import Core, Ring, SolidJoint, strength_gain
from .connections.exterior import TESTED_EXTERIOR, ExteriorDiaphragm, Haunch
from .connections.fitted.ratios import thickest_fitted_ring
from .connections.interior import InteriorDiaphragm
from .connections.solid import YIELD_OFFSET, SolidCurve
from .connections.spring import Spring, spring_law
from .connections.tapered import SidePlate, TaperedDiaphragm
from .connections.through import ThroughDiaphragm
from .diagonal import DiagonalRatios, weigh_at_45
from .endurance import (
    Endurance,
    FatigueStanding,
    connection_endurance,
    member_endurance,
    panel_endurance,
    span_endurance,
    strained_points,
)
from .first_yield import yield_shears
from .hierarchy import weigh_parts
from .hinges import deteriorating_hinge, feels_unbraced_length, smooth_hinge
from .joint import BeamEnd, JointDesign, WorkedJoint, design_joint, work_out_joint
from .panels.description import Doubler, Panel
from .panels.design import PanelDesign, doubler_plates
from .two_way import strength_kept

__all__ = [
    "KINDS",
    "TESTED_EXTERIOR",
    "YIELD_OFFSET",
    "AnyConnection",
    "Arms",
    "BeamArm",
    "BeamEnd",
    "Capacity",
    "ColumnArm",
    "ColumnBase",
    "Connection",
    "ConnectionDesign",
    "Core",
    "CrossDiaphragm",
    "DiagonalRatios",
    "Dimension",
    "Doubler",
    "Endurance",
    "ExteriorDiaphragm",
    "FatigueStanding",
    "Haunch",
    "InteriorDiaphragm",
    "JointDesign",
    "Kind",
    "Panel",
    "PanelDesign",
    "Ring",
    "SidePlate",
    "Site",
    "Sleeve",
    "SolidCurve",
    "SolidJoint",
    "Spring",
    "TaperedDiaphragm",
    "ThroughDiaphragm",
    "WorkedJoint",
    "axial_exponents",
    "base_law",
    "calibrated_hinge",
    "connection_endurance",
    "design_joint",
    "deteriorating_hinge",
    "doubler_plates",
    "feels_unbraced_length",
    "member_endurance",
    "panel_endurance",
    "smooth_hinge",
    "solid_joint_of",
    "span_endurance",
    "spring_law",
    "strained_points",
    "strength_gain",
    "strength_kept",
    "thickest_fitted_ring",
    "weigh_at_45",
    "weigh_parts",
    "work_out_connection",
    "work_out_joint",
    "yield_shears",
]
