"""The solid model with four beams, swayed one way and then both ways at once: `python two_way.py ["panel TD1"...]`.

For a connection the tube is of high strength, and the beams and the columns beyond the joint stay elastic. For a panel
all stays elastic but the tube between the diaphragms. Half of the joint is meshed, above the beams' axes.
"""

import sys
from dataclasses import replace
from itertools import product

import numpy as np
from boxjoint.frames._design.solid_drawing import drawing_in
from boxjoint.plugin._validation.calculix import cruciform
from boxjoint.springs._solid import loading, mesh
from boxjoint.springs._solid.element import mirrored_order
from boxjoint.springs._solid.geometry import Plan
from boxjoint.springs._solid.grid import spans
from boxjoint.springs._solid.static_analysis import StaticAnalysis
from threadpoolctl import threadpool_limits

PLASTIC_ROTATIONS = (0.002, 0.005, 0.02)
SHARES = (0.5, 1.0)  # the second plane's moment over the first's
STRONG_TUBE = {"columns.C.fy": 816, "columns.C.fu": 880}
# The spring that is left to yield, and a reference cruciform.
CASES = (
    *(f"connection {name}" for name in ("CF2", "T1", "M2", "TD1", "TD2", "ID1")),
    *(f"panel {name}" for name in ("TD1", "TD2", "ID1", "M2")),
    *(f"connection {name}" for name in ("CF1", "T4", "M3", "TD3")),
)
QUARTER_TURN = np.array([[0.0, 1, 0], [-1, 0, 0], [0, 0, 1]])


class FourBeams(Plan):
    """Its front meets its own image along the diagonal."""

    def _beyond_corner(self):
        if not self.joint.outer_plate:
            return super()._beyond_corner()
        return [self.corner + share * (self.tip - self.corner) for share in self._towards_tip()]


def mirrored(brick, places):
    return brick._replace(places=places[mirrored_order(1)])


def four_beam_mesh(joint):
    plan = FourBeams(joint, 1)
    assert plan.flange_edge <= plan.corner and (not joint.outer_plate or plan.tip == plan.edge)
    levels = mesh._levels(plan, pulled=False)
    front = [cell for cell in plan.cells() if not cell.on_side]
    layers = spans(mesh._heights(plan, levels), 1)
    bricks = [brick for cell, layer in product(front, layers) for brick in mesh._raised(plan, levels, cell, layer)]
    off_corner = [brick for brick in bricks if brick.places[:, 1].mean() < plan.corner]
    bricks += [mirrored(brick, brick.places[:, [1, 0, 2]]) for brick in off_corner]
    for flip in ([-1, 1, 1], [1, -1, 1]):
        bricks += [mirrored(brick, brick.places * flip) for brick in bricks]
    return mesh._joined(bricks, filled=False), levels


def sway_along_x(meshed, statics, face):
    """For a unit moment at both faces."""
    turned = replace(meshed, nodes=meshed.nodes * [-1, -1, 1])
    beams = loading._on_beam(meshed, statics, face) - loading._on_beam(turned, statics, face) * [-1, -1, 1]
    return beams / 2 + loading._on_column(loading._End(meshed, meshed.in_tube, loading.Z), statics, 1, False)


def curve(joint, share, spring="connection"):
    """The first plane's flexibility, and its moments at the plastic rotations."""
    meshed, levels = four_beam_mesh(joint)
    statics, face = loading.statics_of(joint, loading.Sway()), joint.column.shape.depth / 2
    along_x = sway_along_x(meshed, statics, face)
    along_y = sway_along_x(replace(meshed, nodes=meshed.nodes @ QUARTER_TURN.T), statics, face) @ QUARTER_TURN

    held = np.zeros(meshed.nodes.shape, dtype=bool)
    held[meshed.nodes[:, 2] < 1e-4, :2] = True
    held[[meshed.nodes[:, 0].argmax(), meshed.nodes[:, 0].argmin(), meshed.nodes[:, 1].argmax()], 2] = True
    heights = meshed.places[:, :, 2].mean(axis=1)
    elastic = np.isin(meshed.parts, mesh.BEAM_PARTS) | (heights > levels.middle + levels.weld + face / 2)
    if spring == "panel":
        elastic = (meshed.parts != "wall") | (heights > levels.middle - levels.weld)
    parts = np.where(elastic, "doubler", meshed.parts)  # a part that never yields
    forces, no_pairs = along_x + share * along_y, np.zeros((0, 2), dtype=np.intp)
    push = StaticAnalysis(
        joint, loading.Loaded(replace(meshed, parts=parts), held, no_pairs, forces, 0 * forces, 1.0), 1
    )

    def plastic():
        rotation, moment = push.work_of(push.body.gathered(along_x)), np.array(push.factors)
        return rotation - moment * rotation[1] / moment[1], rotation[1] / moment[1]

    while plastic()[0][-1] < PLASTIC_ROTATIONS[-1]:
        push.advance(0.15)
    rotation, flexibility = plastic()
    return flexibility, np.interp(PLASTIC_ROTATIONS, rotation, push.factors)


def changes(case, shares=SHARES):
    """For each share: in the stiffness, and in the moment at each of the plastic rotations."""
    spring, name = case.split()
    joint = drawing_in(cruciform(name).changed(STRONG_TUBE if spring == "connection" else {}), None, None)
    with threadpool_limits(1, "blas"):
        flexibility, moments = curve(joint, 0.0, spring)
        for share in shares:
            own_flexibility, own_moments = curve(joint, share, spring)
            yield share, flexibility / own_flexibility - 1, own_moments / moments - 1


if __name__ == "__main__":
    for case in sys.argv[1:] or CASES:
        for share, stiffness, moments in changes(case):
            told = ", ".join(f"{change:+.1%}" for change in moments)
            print(f"{case}, {share} across: stiffness {stiffness:+.1%}; moments {told}", flush=True)
