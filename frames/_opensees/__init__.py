"""This stage reaches the OpenSees engine, and writes its commands, materials and recorders."""

from .access import EngineMissingError, dimensions, material_exists, model_is_open, on_free_engine, opensees, quiet
from .address import Address, response_of
from .commands import COMMENT, Commands
from .loader import load_opensees
from .materials import elastic_plastic, frame_material, material, remaining_stiffness, winding
from .recording import Channel, Reading, Recording
from .sandbox import Sandbox
from .trial import drive
