"""One figure shows the solid model's mesh with its plastic strain, and its curve beside the formulas' springs."""

from collections import Counter
from contextlib import suppress
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import PowerNorm
from matplotlib.figure import Figure

from ...frames._opensees import drive, on_free_engine
from ...springs._connections import Connection, Site, work_out_connection
from ...springs._core import InputError
from ...springs._joint import WorkedJoint
from ...springs._solid import SolidCurve
from .._io import Display
from .style import COLOURS, OTHER, label, panels

_FACES = ((0, 1, 2, 3), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7))
# Right, up and towards the eye, for a view from above the beam's side of the symmetry plane.
_VIEW = np.array([[0.80, 0.60, 0.0], [-0.30, 0.40, 0.866], [0.52, -0.69, 0.5]])
_LEAST_STRAIN_SHOWN = 1e-6
_POINTS_OF_FORMULA = 200
_FORMULAS = {"formula": "-", "fitted": "--"}


def solid_figure(joint: WorkedJoint, side: str, connection: Connection, units: Display) -> Figure:
    """Draw the mesh and the curve of one side's connection, whose method has to be the solid model."""
    curve = joint.capacities[side].curve
    drawing = joint.capacities[side].solid_joint
    assert isinstance(curve, SolidCurve) and drawing
    figure, (mesh, axes) = panels(1, 2, (11, 4.6))
    shades = _mesh(mesh, curve)
    figure.colorbar(shades, ax=mesh, label="Equivalent plastic strain", shrink=0.7)

    colour = COLOURS["connection"]
    factor = units.per("kN·m")
    axes.plot(curve.rotation, np.multiply(curve.moment, factor), ".-", color=colour, label="solid model")
    at_yield = (np.interp(curve.yield_moment, curve.moment, curve.rotation), curve.yield_moment * factor)
    axes.plot(*at_yield, "o", color=colour, fillstyle="none", markersize=9, label="its jM_y")
    site = Site(drawing.column, drawing.beam, doubler=(drawing.doubler_area, drawing.doubler_width))
    for method, style in _FORMULAS.items():
        with suppress(InputError):  # a formula may not cover this type or this drawing
            keys: dict[str, Any] = {"method": method, "stiffness": None, "yield_moment": None}
            law = work_out_connection(type(connection)(**connection.model_dump() | keys), site).design.law
            assert law
            rotation = np.linspace(0, curve.rotation[-1], _POINTS_OF_FORMULA)
            moment = on_free_engine(drive, law, rotation)
            axes.plot(rotation, moment * factor, style, color=OTHER, label=f'method = "{method}"')
    label(axes, "θj (rad)", units.heading("jM", "kN·m"), legend=True)
    return figure


def _mesh(axes: Axes, curve: SolidCurve) -> ScalarMappable:
    """Draw the faces that only one brick has, from the furthest to the nearest."""
    faces = [
        ([brick[corner] for corner in face], strain)
        for brick, strain in zip(curve.bricks, curve.plastic_strain, strict=True)
        for face in _FACES
    ]
    bricks_sharing = Counter(frozenset(nodes) for nodes, _ in faces)
    seen = np.array(curve.nodes) @ _VIEW.T
    outside = [(seen[nodes], strain) for nodes, strain in faces if bricks_sharing[frozenset(nodes)] == 1]
    outside.sort(key=lambda face: face[0][:, 2].mean())

    largest = max(*curve.plastic_strain, _LEAST_STRAIN_SHOWN)
    shades = ScalarMappable(PowerNorm(0.5, 0, largest), colormaps["YlOrRd"])
    colours = shades.to_rgba(np.array([strain for _, strain in outside]))
    outlines = [corners[:, :2] for corners, _ in outside]
    axes.add_collection(PolyCollection(outlines, facecolors=colours, edgecolors="#555555", linewidths=0.2))
    axes.autoscale_view()
    axes.set_aspect("equal")
    axes.set_axis_off()
    axes.set_title(f"The modelled part, at θj = {curve.rotation[-1]:.3f} rad", fontsize=10)
    return shades
