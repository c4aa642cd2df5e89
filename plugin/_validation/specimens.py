"""These functions give our numbers for a specimen, which is a model of one joint."""

from ...frames._input import Model
from ...springs._connections import ConnectionDesign
from ...springs._core import N_PER_KN
from ...springs._panels import PanelDesign
from .._api import check


def connection_of(model: Model) -> ConnectionDesign:
    """Return the design of the joint's connection on the right."""
    return check(model).joints[0].design.connections["right"]


def panel_of(model: Model) -> PanelDesign:
    """Return the design of the joint's panel."""
    return check(model).joints[0].design.panel


def forces_on_sheet(design: ConnectionDesign | PanelDesign) -> dict[str, float]:
    """Return each calculation step's value by its symbol, with forces in kN."""
    return {step.symbol: step.value / N_PER_KN for step in design.steps}


def stiffness_in_thousands(design: ConnectionDesign) -> float:
    """Return K_j in 10³ kN·m/rad, as Oba et al. give it."""
    return (design.stiffness or 0) / 1e3
