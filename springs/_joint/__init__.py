"""This stage puts one joint's panel and connections together, and weighs them against its members."""

from .arms import KINDS, SIDE_SIGNS, Arms, BeamArm, ColumnArm, Kind
from .diagonal import DiagonalRatios, weigh_at_45
from .first_yield import yield_shears
from .hierarchy import plastic_face_moments, weigh_parts
from .joint import BeamEnd, JointDesign, WorkedJoint, design_joint, work_out_joint
