"""The solid model's mesh with its plastic strain, and its curve beside the formula's."""

from collections import Counter
from contextlib import suppress

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import PowerNorm
from matplotlib.figure import Figure

from ...frames._engine import drive, on_free_engine
from ...springs._joint import Connection, Site, WorkedJoint, work_out_connection
from ...springs._parts import InputError
from .style import COLOURS, OTHER, label, panels

_FACES = ((0, 1, 2, 3), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7))
# Right, up and towards the eye, for a view from above the beam's side of the symmetry plane.
_VIEW = np.array([[0.80, 0.60, 0.0], [-0.30, 0.40, 0.866], [0.52, -0.69, 0.5]])


def solid_figure(worked: WorkedJoint, side: str, connection: Connection) -> Figure:
    joint = worked.design
    curve = worked.capacities[side].solid
    assert curve
    figure, (mesh, axes) = panels(1, 2, (11, 4.6))
    faces = [
        (tuple(brick[i] for i in face), strain)
        for brick, strain in zip(curve.bricks, curve.plastic_strain, strict=True)
        for face in _FACES
    ]
    shared, seen = Counter(frozenset(nodes) for nodes, _ in faces), np.array(curve.nodes) @ _VIEW.T
    outside = sorted(
        (face for face in faces if shared[frozenset(face[0])] == 1),
        key=lambda face: seen[list(face[0]), 2].mean(),
    )
    shades = ScalarMappable(PowerNorm(0.5, 0, max(*curve.plastic_strain, 1e-6)), colormaps["YlOrRd"])
    colours = shades.to_rgba(np.array([strain for _, strain in outside]))
    mesh.add_collection(
        PolyCollection(
            [seen[list(nodes), :2] for nodes, _ in outside],
            facecolors=colours,
            edgecolors="#555555",
            linewidths=0.2,
        )
    )
    mesh.autoscale_view()
    mesh.set_aspect("equal")
    mesh.set_axis_off()
    mesh.set_title(f"The modelled part, at θj = {curve.rotation[-1]:.3f} rad", fontsize=10)
    figure.colorbar(shades, ax=mesh, label="Equivalent plastic strain", shrink=0.7)

    axes.plot(curve.rotation, curve.moment, ".-", color=COLOURS["connection"], label="solid model")
    at_yield = np.interp(curve.yield_moment, curve.moment, curve.rotation)
    axes.plot(
        at_yield,
        curve.yield_moment,
        "o",
        color=COLOURS["connection"],
        fillstyle="none",
        markersize=9,
        label="tangent down to a third",
    )
    with suppress(InputError):
        plain = connection.model_copy(update={"method": "formula", "stiffness": None, "yield_moment": None})
        formula = work_out_connection(plain, Site(joint.column, joint.beams[side])).design
        assert formula.law and formula.yield_moment
        rotation = np.linspace(0, curve.rotation[-1], 200)
        axes.plot(rotation, on_free_engine(drive, formula.law, rotation), color=OTHER, label="the formula's spring")
        axes.axhline(formula.yield_moment, color=OTHER, linestyle="--", linewidth=0.8, label="the formula's jM_y")
    label(axes, "θj (rad)", "jM (kN·m)", legend=True)
    return figure
