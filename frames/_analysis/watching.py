"""The driver watches the springs that degrade or can fail, and the members that can give way."""

from collections.abc import Iterator
from math import inf

import numpy as np

from ...springs._hinges import axial_exponents
from ...springs._hysteresis import Degrading, Deteriorating
from ...springs._sections import cross_section, interaction_curve
from .._components import BuiltFrame, FrameMember, WatchedSpring
from .._opensees import remaining_stiffness, winding
from .runtime.degradation import DegradingSpring, Interaction
from .runtime.driver import ColumnAxialLimit, FoldingHinge, Watched
from .runtime.failure import FailureCriterion, FatigueCriterion


def watched_in(built: BuiltFrame) -> Watched:
    """Return all that the driver has to look after in this frame. The members' springs come before the links'."""
    springs = sorted(built.watched, key=lambda each: each.at.kind == "material")
    fracture = built.structure.fracture
    return Watched(
        failure_criteria=[criterion for each in springs for criterion in _failure_criteria(each, fracture)],
        fatigue_criteria=[
            FatigueCriterion(each.name, each.at, curve.test_capacity, curve.exponent, each.fatigue_points)
            for each in springs
            if fracture and (curve := each.spring.endurance)
        ],
        degrading=[_degrading(each, law) for each in springs if isinstance(law := each.spring.law, Degrading)],
        axial_limits=list(_axial_limits(built)),
        spans=list(_spans(built)),
    )


def _failure_criteria(watched: WatchedSpring, fracture: bool) -> list[FailureCriterion]:
    """Return what fails a spring otherwise than by fatigue, for each of its fibres."""
    law = watched.column.hinge if watched.column else watched.spring.law
    criterion = FailureCriterion(watched.name, watched.at)
    if fracture and watched.spring.ultimate_moment:
        criterion = criterion._replace(ultimate_moment=watched.spring.ultimate_moment)
    if isinstance(law, Deteriorating):
        along, from_load, end_moments = watched.statics
        criterion = criterion._replace(
            strength=law.strength,
            ultimate_rotation=law.deterioration.ultimate_rotation,
            remaining_stiffness=remaining_stiffness(law),
            along=along,
            from_load=from_load,
            end_moments=end_moments,
        )
    if not (criterion.strength or criterion.ultimate_moment < inf):
        return []
    return [criterion._replace(at=watched.at._replace(fibre=fibre)) for fibre in watched.fibres]


def _degrading(watched: WatchedSpring, law: Degrading) -> DegradingSpring:
    interaction = _interaction(watched.column) if watched.column else None
    across = watched.stiffness_across
    return DegradingSpring(watched.name, watched.at, law.stiffness, law.rule, interaction, across, winding(law))


def _interaction(column: FrameMember) -> Interaction:
    forces, _ = interaction_curve(column.part)
    strengths = np.round(column.strength_share(forces), 8)
    ends = (-float(forces[0]), float(forces[-1]))
    return Interaction(column.axial_load, *ends, tuple(strengths.tolist()), axial_exponents())


def _axial_limits(built: BuiltFrame) -> Iterator[ColumnAxialLimit]:
    """Yield every column with hinges, since it stays elastic along its axis; or, if they are fibres, would crush."""
    for member in built.structure.distinct_members:
        if member.placed.kind == "column" and member.has_hinges:
            yield ColumnAxialLimit(
                name=member.name,
                element=built.members[member].element,
                squash_load=member.part.squash_load,
                tensile_load=inf if member.fibre_hinges else cross_section(member.part).tensile_load,
                follows_force=member.hinges_follow_force,
            )


def _spans(built: BuiltFrame) -> Iterator[FoldingHinge]:
    """Yield the hinges at which a beam could fold. One that keeps its strength does not."""
    for member in built.members:
        can_weaken = built.structure.fracture or isinstance(member.hinge, Degrading | Deteriorating)
        if member.placed.kind == "beam" and member.has_hinges and can_weaken:
            for hinge in member.hinges:
                if hinge.in_span or "below" not in built.layout.around(hinge.nodes[0]):
                    yield FoldingHinge(member.name, built.springs[hinge.name].at)
