"""The input is the model, with its frame, its analysis and its ground motion, as the user describes it."""

from .analyses import (
    MAX_STEPS,
    STEP_ROUNDING,
    Cyclic,
    Modal,
    Pattern,
    Pushover,
    TimeHistory,
    heading_of,
    legs,
    share_across,
    step_count,
    strongest_heading,
)
from .building import Building
from .frames import Cantilever, Cruciform, MemberModel, MultiStorey, Subassembly, entries, pick
from .model import AS_ITS_JOINTS, Model, largest_drift, loaded_frame, locate
from .motion import (
    GroundMotion,
    ScaleTo,
    components_of,
    factor_to,
    intensity_of,
    moving_components,
    paired,
    scaled,
    spectral_acceleration,
)
