"""A load case says what is meshed, how it is held, and the forces on it. Units are N and mm."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._core import Array
from .._sections import cross_section
from .drawing import SolidJoint
from .element import XX, ZZ, gauss_places, gauss_volumes, strain_matrices
from .mesh import BEAM_PARTS, Indices, Mask, Mesh, make_mesh

# The cruciform round the joint, in depths of the beam: from its hinge to its roller, and the storey's height.
_SHEAR_SPAN = 4.5
_STOREY = 5.0
_SAME_PLACE = 1e-4  # mm
X, Y, Z = 0, 1, 2
HALF_TURN = np.array([-1.0, 1.0, -1.0])
"""A half turn about y multiplies a displacement by these signs."""
LAST_PULL = 0.03
"""A flange is pulled this far, as a share of the column's width."""


@dataclass(frozen=True)
class Sway:
    """A ``Sway`` is the load case with a swaying frame's moment and shear in each beam and in the column."""

    beams: int = 2
    axial_ratio: float = 0.0
    """This is the tube's stress from the column's compression, over its yield stress."""


class Statics(NamedTuple):
    """``Statics`` holds the forces round a swaying joint, for a unit moment at each face of the column."""

    hinge: float
    """The plain beam begins at this x."""
    beam_shear: float
    column_shear: float
    panel_shear: float
    height: float


@dataclass(frozen=True)
class Loaded:
    """A ``Loaded`` is a mesh with its supports and forces. The arrays are by node and axis."""

    mesh: Mesh
    held: Mask
    mirror_pairs: Indices
    """A half turn about y takes the nodes of each pair, on x = 0, to each other, and they move accordingly."""
    forces: Array
    """These forces give a unit moment at the column's face, or a unit force in a pulled flange."""
    dead_forces: Array
    share: float
    """This share of one beam's joint is meshed."""


def statics_of(joint: SolidJoint, sway: Sway) -> Statics:
    """Return the forces in a cruciform of usual proportions, so that the spring depends on the drawing alone."""
    beam = joint.beam.shape
    face = joint.column.shape.depth / 2
    offset = joint.outer_plate.length + joint.outer_plate.haunch_length if joint.outer_plate else 0.0
    beam_shear = 1 / (offset + _SHEAR_SPAN * max(beam.depth, beam.width))
    height = _STOREY * max(beam.depth, face)
    column_shear = sway.beams * (1 + beam_shear * face) / height
    return Statics(face + offset, beam_shear, column_shear, sway.beams / beam.lever_arm - column_shear, height)


def swayed(joint: SolidJoint, sway: Sway, refinement: int = 1) -> Loaded:
    """Load a joint in sway. With concrete or an axial load, tension and compression differ, so antisymmetry fails."""
    antisymmetric = not (joint.column.fc or sway.axial_ratio)
    mirrors = ("" if antisymmetric else "z") + ("" if sway.beams == 2 else "x")
    mesh = make_mesh(joint, refinement, mirrors=mirrors)
    statics = statics_of(joint, sway)

    of_beam = 1 / 4 if antisymmetric else 1 / 2
    of_column = sway.beams**-1 / 2
    forces = of_beam * _on_beam(mesh, statics, joint.column.shape.depth / 2)
    dead_forces = np.zeros_like(forces)
    compression = sway.axial_ratio * joint.column.fy * cross_section(joint.column).shape.area
    for sign in (1,) if antisymmetric else (1, -1):
        end = _End(mesh, mesh.in_tube, Z, sign)
        forces += of_column * _on_column(end, statics, sign, one_sided=sway.beams == 1)
        dead_forces[:, Z] -= of_column * sign * compression * end.spread()
    pairs = _mirror_pairs(mesh) if mirrors == "z" else np.zeros((0, 2), dtype=np.intp)
    return Loaded(mesh, _held_in_sway(mesh, mirrors), pairs, forces, dead_forces, of_beam)


def pulled(joint: SolidJoint, refinement: int = 1) -> Loaded:
    """Load one diaphragm between two flanges that are pulled apart, as in a tensile test."""
    mesh = make_mesh(joint, refinement, pulled=True)
    forces = np.zeros_like(mesh.nodes)
    share = 1 / 4
    forces[:, X] = share * _End(mesh, mesh.parts == "flange", X).spread()
    held = np.abs(mesh.nodes) < _SAME_PLACE
    return Loaded(mesh, held, np.zeros((0, 2), dtype=np.intp), forces, np.zeros_like(forces), share)


class _End:
    """An ``_End`` is the cut end of a member, over which forces are spread as a stress would spread them."""

    def __init__(self, mesh: Mesh, member: Mask, axis: int, sign: int = 1) -> None:
        along = sign * mesh.nodes[:, axis]
        self.mesh = mesh
        self.place = float(along[mesh.bricks[member]].max())
        self._on_end = along > self.place - _SAME_PLACE
        self.bricks = np.flatnonzero(member & self._on_end[mesh.bricks].any(axis=1))
        corners = mesh.places[self.bricks]
        self.points = gauss_places(corners)
        stretch = strain_matrices(corners)[:, :, XX if axis == X else ZZ, axis::3]
        self._per_stress = sign * stretch * gauss_volumes(corners)[:, :, None]

    def _forces(self, stress: Array) -> Array:
        on_bricks = np.einsum("bp,bpn->bn", stress, self._per_stress)
        summed = np.bincount(self.mesh.bricks[self.bricks].ravel(), on_bricks.ravel(), len(self.mesh.nodes))
        return np.asarray(summed * self._on_end)

    def spread(self, over: Mask | None = None) -> Array:
        """Return each node's share of a force that is even over the end, or ``over`` some of its bricks."""
        stress = np.ones(self.points.shape[:2])
        forces = self._forces(stress if over is None else stress * over[:, None])
        return np.asarray(forces / forces.sum())

    def bent(self, across: int) -> Array:
        """Return the nodes' forces for a unit moment, from a stress that grows along the axis ``across``."""
        forces = self._forces(self.points[:, :, across])
        return np.asarray(forces / (forces @ self.mesh.nodes[:, across]))


def _on_beam(mesh: Mesh, statics: Statics, face: float) -> Array:
    """Return the forces on the beam's cut end, which put its upper flange in tension."""
    end = _End(mesh, np.isin(mesh.parts, BEAM_PARTS), X)
    forces = np.zeros_like(mesh.nodes)
    forces[:, X] = (1 - statics.beam_shear * (end.place - face)) * end.bent(Z)
    forces[:, Z] = -statics.beam_shear * end.spread(mesh.parts[end.bricks] == "web")
    return forces


def _on_column(end: _End, statics: Statics, sign: int, one_sided: bool) -> Array:
    x, y, _ = np.abs(end.points.mean(axis=1)).T
    forces = np.zeros_like(end.mesh.nodes)
    forces[:, X] = -sign * statics.column_shear * end.spread(y > x)
    forces[:, Z] = statics.column_shear * (statics.height / 2 - end.place) * end.bent(X)
    if one_sided:
        forces[:, Z] += statics.beam_shear / 2 * end.spread()
    return forces


def _held_in_sway(mesh: Mesh, mirrors: str) -> Mask:
    """Return the dofs held by symmetry, and those that stop rigid-body motion, unloaded as the loads balance."""
    on_x, on_y, on_z = (np.abs(mesh.nodes) < _SAME_PLACE).T
    held = np.zeros(mesh.nodes.shape, dtype=bool)
    held[on_y, Y] = True
    if "z" not in mirrors:
        held[on_z, X] = held[on_z, Y] = True
    if not mirrors:
        held[on_x, Y] = held[on_x, Z] = True
    if mirrors == "z":
        held[on_x & on_z, X] = held[on_x & on_z, Z] = True

    tube = np.unique(mesh.bricks[mesh.in_tube])
    by_height = tube[np.argsort(mesh.nodes[tube, Z], kind="stable")]
    held[by_height[-1], X] = True
    if "x" in mirrors:
        held[by_height[-1], Z] = held[by_height[0], X] = True
        held[mesh.bricks[mesh.parts == "concrete"][:1, 0], Z] = True
    return held


def _mirror_pairs(mesh: Mesh) -> Indices:
    """Return a row for each node on x = 0 above z = 0, with its image below."""
    x, y, z = mesh.nodes.T
    in_concrete = np.isin(np.arange(len(z)), mesh.bricks[mesh.parts == "concrete"])
    in_order = np.lexsort((np.abs(z).round(3), y.round(3), in_concrete))
    on_cut = in_order[np.abs(x[in_order]) < _SAME_PLACE]
    return np.column_stack([on_cut[z[on_cut] > _SAME_PLACE], on_cut[z[on_cut] < -_SAME_PLACE]])
