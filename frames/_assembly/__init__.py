"""The assembly stage writes a frame's components, floors and loads as OpenSees commands."""

from .assembly import LATERAL_PATTERN, Assembly, Storeys, ground_motion
from .modes import Modes, rayleigh, settled
from .plan import PlanResponse, moved_at
from .registry import assemble
