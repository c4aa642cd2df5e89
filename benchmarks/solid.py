"""The solid model's time, and what halving every brick changes: `python solid.py cf1 cf2 [--halve]`.

A halved mesh takes from five minutes (hollow) to a quarter of an hour (filled). Nothing is cached.
"""

import sys
import time

import boxjoint.plugin as bj
from boxjoint.frames._engine.access import on_free_engine
from boxjoint.frames._solid.analysis import analyse_solid
from boxjoint.springs._joint import work_out_joint


def solved(model, refinement):
    curves = []

    def solver(joint):
        curves.append(on_free_engine(analyse_solid, joint, refinement))
        return curves[-1]

    end = bj.BeamEnd(model.beams["B"], model.connections["J"])
    start = time.perf_counter()
    work_out_joint(model.columns["C"], end, None, model.frame.panel, 0, solver)
    return curves[0], time.perf_counter() - start


for name in (word for word in sys.argv[1:] if word != "--halve"):
    model = bj.example(name).changed({"connections.J.method": "solid"})
    curve, seconds = solved(model, 1)
    print(f"{name}: {len(curve.bricks)} steel bricks, {seconds:.1f} s", end=", ")
    print(f"K_j {curve.stiffness:,.0f}, jM_y {curve.yield_moment:.1f}", flush=True)
    if "--halve" in sys.argv:
        fine, seconds = solved(model, 2)
        changes = fine.stiffness / curve.stiffness - 1, fine.yield_moment / curve.yield_moment - 1
        print("  halved: K_j {:+.1%}, jM_y {:+.1%}, {:.0f} s".format(*changes, seconds), flush=True)
