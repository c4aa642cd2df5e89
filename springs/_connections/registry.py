"""The connection types are listed here. A new one is a module in this folder and a line in ``CONNECTION_TYPES``."""

from typing import TYPE_CHECKING, Annotated, Any, Union

from .._core import by_type
from . import cross, exterior, interior, spring, tapered, through
from .base import Connection, ConnectionType

CONNECTION_TYPES: tuple[ConnectionType[Any], ...] = (
    exterior.TYPE,
    through.TYPE,
    interior.TYPE,
    cross.TYPE,
    tapered.TYPE,
    spring.TYPE,
)

_DESCRIPTIONS = tuple(each.description for each in CONNECTION_TYPES)

if TYPE_CHECKING:
    AnyConnection = Connection
else:
    AnyConnection = Annotated[Union[*_DESCRIPTIONS], by_type(*_DESCRIPTIONS)]
