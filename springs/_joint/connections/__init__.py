"""The connection types. A new type is one module here and one name in ``_Types``."""

from typing import Annotated, get_args

from ..._parts import by_type
from .cross import CrossDiaphragm
from .exterior import ExteriorDiaphragm
from .spring import Spring
from .tapered import TaperedDiaphragm
from .through import ThroughDiaphragm

_Types = ExteriorDiaphragm | ThroughDiaphragm | CrossDiaphragm | TaperedDiaphragm | Spring

AnyConnection = Annotated[_Types, by_type(*get_args(_Types))]
