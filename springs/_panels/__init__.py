"""This stage works out a panel zone's strength, stiffness and law."""

from .description import Doubler, Panel
from .design import PanelDesign, doubler_plates, panel_coupling, work_out_panel
from .strength import PanelSide
