"""This stage holds the moment–rotation laws, their deterioration and fatigue, and the readings of a curve."""

from .backbone import Backbone
from .curves import Cycle, cumulative_skeleton, cycles, distance_travelled, reversals, skeleton, work_done
from .damage_state import HARDENING_TRAVEL, DamageRule, DamageState
from .degrading import SLIGHT_HARDENING, Calibrated, Degrading, Slider, degrading_response, sliders_along
from .fatigue import Fatigue
from .fatigue_curve import FATIGUE_EXPONENT, FatigueCurve
from .first_loading import YIELDED_ROTATION, first_loading, up_to_moment, up_to_yield
from .laws import (
    BAUSCHINGER_EXCURSION,
    ISOTROPIC_SHARE,
    STEEL_BAUSCHINGER,
    Bilinear,
    Cycling,
    Deteriorating,
    Deterioration,
    Elastic,
    HingeLaw,
    Hysteresis,
    Law,
    Multilinear,
    Saturating,
    Smooth,
    shaped_law,
    within_engine_range,
)
from .signs import BySign
from .strengths import OFFSET, STRENGTH_LEFT, offset_strength, strength_loss, tangent_third_point
