"""This stage takes each type of connection from its drawing to its strengths, its checks and its law."""

from .base import Capacity, Connection, Dimension, OutsidePlate, Site
from .cross import CrossDiaphragm, Sleeve
from .design import ConnectionDesign, solid_joint_of, work_out_connection
from .exterior import TESTED_EXTERIOR, ExteriorDiaphragm, Haunch
from .fitted.ratios import thickest_fitted_ring
from .interior import InteriorDiaphragm
from .registry import AnyConnection
from .spring import Spring, spring_law
from .tapered import SidePlate, TaperedDiaphragm
from .through import ThroughDiaphragm
from .two_way import PANEL, PLATE, stated_strength_kept, strength_kept
