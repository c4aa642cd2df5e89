"""The solid model has two analyses: a swaying joint and a pulled flange. Units are N and mm, up to the result."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from threadpoolctl import threadpool_limits

from .._core import NMM_PER_KNM, Array
from .._hysteresis import tangent_third_point
from .curve import YIELD_OFFSET, SolidCurve
from .division import (
    beam_flexibility,
    column_flexibility,
    column_stresses,
    hinge_forms_at,
    oba_gauge,
    plain_beam_yielding,
)
from .drawing import SolidJoint
from .element import GAUSS
from .loading import LAST_PULL, Sway, pulled, statics_of, swayed
from .mesh import BEAM_PARTS
from .static_analysis import NEAR_ENOUGH, StaticAnalysis

_LAST_ROTATION = 0.04
_FAR_ENOUGH = 0.9
_LARGEST_SWAY = 0.3  # rad
# A step adds at most this share to the loads' displacement, and about this share to the connection's rotation.
_GROWTH = 0.3
_TURN = 0.4
_PULL_GROWTH = 0.15
_MOST_STEPS = 40
# A square outer plate's K_j is read as Oba et al. do, as far as that keeps a cruciform's flexibility within this share.
_LEEWAY = 0.01
# A very thick plate can stiffen the column by more than it gives way. Its spring still takes this share.
_LEAST_SHARE = 0.02


@contextmanager
def _on_one_thread() -> Iterator[None]:
    """Keep BLAS to one thread. The matrices are small, so NumPy's and SciPy's threads would wait for each other."""
    with threadpool_limits(1, "blas"):
        yield


class _Swaying:
    """A ``_Swaying`` analyses a swaying joint, and finds the share of its rotation that is the connection's."""

    def __init__(self, joint: SolidJoint, sway: Sway, refinement: int) -> None:
        loaded = swayed(joint, sway, refinement)
        self.joint = joint
        self.mesh = loaded.mesh
        self.statics = statics_of(joint, sway)
        self.hinge_forms = hinge_forms_at(joint, self.statics)
        self.in_beam = np.repeat(np.isin(self.mesh.parts, BEAM_PARTS), len(GAUSS))
        self.analysis = StaticAnalysis(joint, loaded, refinement)
        self._column = self.analysis.body.balancing(column_stresses(joint, self.statics, self.mesh))
        self.flexibility = self._elastic_flexibility(sway)

    def _elastic_flexibility(self, sway: Sway) -> float:
        """Return the flexibility that is left once that of the frame's beam, panel and columns is taken away."""
        joint = self.joint
        statics = self.statics
        analysis = self.analysis
        end, _, top = self.mesh.nodes.max(axis=0)
        members = beam_flexibility(joint, statics, end) + column_flexibility(joint, statics, top) / sway.beams
        # Any concrete's help to the column and the panel is measured, since the frame has its own figures for it.
        members -= float(self._column @ analysis.hollow) / analysis.loaded.share
        left = float(self._beyond_column()[1] / self.moment[1] - members)

        roller = joint.column.shape.depth / 2 + 1 / statics.beam_shear
        cruciform = left + beam_flexibility(joint, statics, roller)
        cruciform += column_flexibility(joint, statics, statics.height / 2) / sway.beams
        if joint.outer_plate and not (joint.inner_plate or joint.outer_plate.taper):
            gauged = analysis.work_of(analysis.body.gathered(oba_gauge(joint, analysis.loaded)))[1] / self.moment[1]
            left = float(np.clip(gauged, left - _LEEWAY * cruciform, left + _LEEWAY * cruciform))
        return max(left, _LEAST_SHARE * cruciform)

    @property
    def moment(self) -> Array:
        return np.array(self.analysis.factors)

    def _beyond_column(self) -> Array:
        return self.analysis.displacements - self.analysis.work_of(self._column)

    def _with_whole_beam(self) -> Array:
        turned = self._beyond_column()
        return np.asarray(turned + (self.flexibility - turned[1] / self.moment[1]) * self.moment)

    def rotation(self) -> Array:
        """Return the spring's rotation. It includes the yielding of the beam that a plain beam would not have."""
        plain = plain_beam_yielding(self.joint, self.statics, np.minimum(self.moment, self.hinge_forms))
        return self._rising(self._with_whole_beam() - plain)

    def own_rotation(self) -> Array:
        """Return the connection's rotation, with none of the beam's yielding."""
        work = np.array(self.analysis.plastic_work)[1:, self.in_beam].sum(axis=1) / self.analysis.loaded.share
        return self._rising(self._with_whole_beam() - np.cumsum(np.r_[0, work / self.moment[1:]]))

    def _rising(self, rotation: Array) -> Array:
        """Keep the plastic rotation from falling, as taking the members' share away is inexact once they yield."""
        elastic = self.flexibility * self.moment
        return np.asarray(elastic + np.maximum.accumulate(rotation - elastic))

    @property
    def finished(self) -> bool:
        """The analysis ends at a large rotation, or at a limit, since a very strong connection may never turn far."""
        far_enough = self.rotation()[-1] > _FAR_ENOUGH * _LAST_ROTATION
        return bool(far_enough or self.analysis.displacements[-1] > _LARGEST_SWAY or len(self.moment) >= _MOST_STEPS)

    def advance(self) -> None:
        """Take one step. Past its plastic moment the beam stops yielding here, since that belongs to the hinge."""
        hinged = self.moment[-1] >= NEAR_ENOUGH * self.hinge_forms
        if hinged:
            self.analysis.body.points.make_elastic(self.in_beam)
        rotation = self.rotation()
        displacements = self.analysis.displacements
        turn = min(_TURN * rotation[-1], _LAST_ROTATION - rotation[-1])
        share = np.clip(np.diff(rotation)[-1] / np.diff(displacements)[-1], rotation[1] / displacements[1], 1)
        self.analysis.advance(min(turn / share / displacements[-1], _GROWTH), np.inf if hinged else self.hinge_forms)


@_on_one_thread()
def analyse_sway(joint: SolidJoint, sway: Sway, refinement: int = 1) -> SolidCurve:
    """Return the connection's curve, until it has yielded far."""
    swaying = _Swaying(joint, sway, refinement)
    while not swaying.finished:
        swaying.advance()

    moment = swaying.moment / NMM_PER_KNM
    yield_moment = _yield_moment(joint, swaying.own_rotation(), moment)
    steel = swaying.mesh.parts != "concrete"
    strains = swaying.analysis.body.points.equivalent.reshape(len(steel), -1).mean(axis=1)
    return SolidCurve(
        rotation=tuple(swaying.rotation().tolist()),
        moment=tuple(moment.tolist()),
        stiffness=float(1 / swaying.flexibility / NMM_PER_KNM),
        yield_moment=yield_moment or float(moment[-1]),
        reached_yield=yield_moment is not None,
        nodes=tuple(map(tuple, swaying.mesh.nodes.round(2).tolist())),
        bricks=tuple(map(tuple, swaying.mesh.bricks[steel, :8].tolist())),
        plastic_strain=tuple(strains[steel].round(6).tolist()),
    )


def _yield_moment(joint: SolidJoint, rotation: Array, moment: Array) -> float | None:
    if joint.inner_plate:
        plastic = rotation - moment * rotation[1] / moment[1]
        return float(np.interp(YIELD_OFFSET, plastic, moment)) if plastic[-1] > YIELD_OFFSET else None
    point = tangent_third_point(rotation, moment)
    return point[1] if point else None


@_on_one_thread()
def analyse_pull(joint: SolidJoint, refinement: int = 1) -> tuple[Array, Array]:
    """Return the displacement of the flange's end from the column's axis, and its force. Every part may yield."""
    analysis = StaticAnalysis(joint, pulled(joint, refinement), refinement)
    while analysis.displacements[-1] < LAST_PULL * joint.column.shape.depth and len(analysis.factors) < _MOST_STEPS:
        analysis.advance(_PULL_GROWTH)
    return analysis.displacements, np.array(analysis.factors)
