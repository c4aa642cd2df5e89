"""This stage holds the laws of members' ends and of column bases, and every spring's curves of fatigue."""

from .calibrated import axial_exponents, calibrated_hinge
from .column_base import ColumnBase, base_law
from .cyclic_steel import calibration, member_reserve, share_of_mild_hardening, steel_in_cycles, steel_reserve
from .endurance import (
    Endurance,
    FatigueStanding,
    connection_endurance,
    member_endurance,
    panel_endurance,
    span_endurance,
    strained_points,
)
from .plain import deteriorating_hinge, feels_unbraced_length, smooth_hinge
