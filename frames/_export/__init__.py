"""The export stage writes a run as a stand-alone script, in Python or in Tcl."""

from .python import script_text
from .tcl import tcl_text
