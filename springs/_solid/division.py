"""The frame's members and panel account for part of the solid model's rotation. The rest is the connection's.

A rotation here is the one on which the moment at the column's face does work. Units are N and mm.
"""

from math import sqrt

import numpy as np

from .._core import Array
from .._sections import cross_section, shear_modulus
from .drawing import SolidJoint
from .element import ZX, ZZ, gauss_places
from .loading import Loaded, Statics
from .materials import hardening, materials_of
from .mesh import Mask, Mesh

_POINTS = 64
_FIBRES = 40
_LARGEST_STRAIN = 0.05


def _along(start: float, end: float) -> tuple[Array, float]:
    """Return the middles of many equal pieces between ``start`` and ``end``, and their length."""
    length = (end - start) / _POINTS
    return start + length * (np.arange(_POINTS) + 0.5), length


def _meshed_beam(joint: SolidJoint) -> tuple[Array, Array, Mask]:
    """Return the heights and areas of half the beam's fibres, without root fillets, and which are the web's."""
    beam = joint.beam.shape
    under_flange = beam.depth / 2 - beam.flange
    edges = np.r_[np.linspace(0, under_flange, _FIBRES), np.linspace(under_flange, beam.depth / 2, _FIBRES)[1:]]
    heights = (edges[1:] + edges[:-1]) / 2
    in_web = heights < under_flange
    return heights, np.diff(edges) * np.where(in_web, beam.web, beam.width), in_web


def beam_flexibility(joint: SolidJoint, statics: Statics, end: float) -> float:
    """Return the beam's flexibility to x = ``end``. As in the frame, the diaphragm is rigid and a haunch widens it."""
    beam = joint.beam.shape
    outer_plate = joint.outer_plate
    face = joint.column.shape.depth / 2
    heights, areas, _ = _meshed_beam(joint)
    x, length = _along(face + (outer_plate.length if outer_plate else 0.0), end)
    inertia = np.full(len(x), 2 * areas @ heights**2)
    if outer_plate and outer_plate.haunch_length:
        widening = 2 * outer_plate.haunch_width * np.clip((statics.hinge - x) / outer_plate.haunch_length, 0, 1)
        inertia += widening * beam.flange * beam.lever_arm**2 / 2
    moment = 1 - statics.beam_shear * (x - face)
    in_shear = statics.beam_shear**2 / cross_section(joint.beam).shear_stiffness
    return float(length * np.sum(moment**2 / (joint.beam.E * inertia) + in_shear))


def hinge_forms_at(joint: SolidJoint, statics: Statics) -> float:
    """Return the moment at the column's face when the beam reaches its plastic moment."""
    heights, areas, in_web = _meshed_beam(joint)
    fy = np.where(in_web, joint.beam.fy_web or joint.beam.fy, joint.beam.fy)
    offset = statics.hinge - joint.column.shape.depth / 2
    return float(2 * (areas * fy) @ heights / (1 - statics.beam_shear * offset))


def plain_beam_yielding(joint: SolidJoint, statics: Statics, face_moments: Array) -> Array:
    """Return the plastic rotation of a beam whose sections stay plane, which the frame's hinge rounds off for."""
    heights, areas, in_web = _meshed_beam(joint)
    materials = materials_of(joint)
    curvatures = np.r_[0, np.geomspace(joint.beam.fy / joint.beam.E, _LARGEST_STRAIN, _POINTS) / heights[-1]]
    plastic = np.r_[0, np.geomspace(1e-5, _LARGEST_STRAIN, _POINTS)]
    moments = np.zeros(len(curvatures))
    for fibres, (E, fy, gain, _) in ((in_web, materials["web"]), (~in_web, materials["flange"])):
        curve = fy + hardening(E, gain, plastic)[0]
        stress = np.interp(np.outer(curvatures, heights[fibres]), np.r_[0, curve / E + plastic], np.r_[0, curve])
        moments += 2 * stress @ (areas * heights)[fibres]
    beyond_elastic = curvatures - moments * curvatures[1] / moments[1]

    face = joint.column.shape.depth / 2
    x, length = _along(statics.hinge, (statics.hinge + face + 1 / statics.beam_shear) / 2)
    share = 1 - statics.beam_shear * (x - face)
    return np.asarray(length * np.interp(np.outer(face_moments, share), moments, beyond_elastic) @ share)


def column_flexibility(joint: SolidJoint, statics: Statics, top: float) -> float:
    """Return the flexibility of the frame's hollow panel and columns up to z = ``top``, for all beams together."""
    tube = joint.column.shape
    d_b = joint.beam.shape.lever_arm
    G = shear_modulus(joint.column.E)
    z, length = _along(d_b / 2, top)
    bending = (statics.height / 2 - z) ** 2 / (joint.column.E * tube.inertia)
    columns = 2 * statics.column_shear**2 * length * np.sum(bending + 1 / (G * tube.shear_area))
    return float(columns + statics.panel_shear**2 * d_b / (G * (tube.shear_area + joint.doubler_area)))


def column_stresses(joint: SolidJoint, statics: Statics, mesh: Mesh) -> Array:
    """Return beam theory's stresses in the tube. Their work on its strains is the column's and panel's rotation."""
    tube = joint.column.shape
    level = joint.beam.shape.lever_arm / 2
    x, y, z = np.moveaxis(gauss_places(mesh.places), 2, 0)
    in_panel = np.abs(z) < level
    moment = statics.column_shear * (statics.height / 2 - np.maximum(np.abs(z), level)) * np.clip(z / level, -1, 1)
    panel_stress = statics.panel_shear / (tube.shear_area + joint.doubler_area)
    shear = np.where(in_panel, panel_stress, -statics.column_shear / tube.shear_area)

    stress = np.zeros((*x.shape, 6))
    stress[:, :, ZZ] = moment * x / tube.inertia * (mesh.parts != "doubler")[:, None]
    stress[:, :, ZX] = sqrt(2) * shear * (y.mean(axis=1) > np.abs(x.mean(axis=1)))[:, None]
    return np.reshape(stress * mesh.in_tube[:, None, None], (-1, 6))


def oba_gauge(joint: SolidJoint, loaded: Loaded) -> Array:
    """Return forces whose work is θ_j as Oba et al. read it, on the outer face of a diaphragm outside the tube.

    It is the displacement of the plate's front edge against the middle of its side, over their height.
    """
    assert joint.outer_plate
    face = joint.column.shape.depth / 2
    height = (joint.beam.shape.lever_arm + joint.thickness) / 2
    nodes = loaded.mesh.nodes
    forces = np.zeros_like(nodes)
    flanges = (1, -1) if nodes[:, 2].min() < -height else (1,)
    for sign in flanges:
        front = (face + joint.outer_plate.length, 0, sign * height)
        side = (0, face + joint.outer_plate.side_depth, sign * height)
        for place, sense in ((front, sign), (side, -sign)):
            forces[np.linalg.norm(nodes - place, axis=1).argmin(), 0] = sense / height / len(flanges)
    return forces * loaded.share
