"""Hysteresis, fatigue and collapse. Every curve comes from a run."""

import boxjoint as bj
import numpy as np

from . import pen
from .connections import level
from .pen import BEAM, COLUMN, CONNECTION, GREY, INK, PANEL

_COLUMN = bj.Column(section="BCR-300x12", fy=377, fu=445)
_DRIFT, _SHEAR = "Drift R (rad)", "Shear Q (kN)"


def _cantilever(analysis, **keys):
    frame = bj.Cantilever(**{"length": 1640, "column": "C", "axial_ratio": 0.25} | keys)
    return bj.run(bj.Model(columns={"C": _COLUMN}, frame=frame, analysis=analysis))


def specimens():
    figure, graphs = pen.cells((9, 4.4))
    for axes, name, words in zip(graphs, ("cf1", "cf2"), ("the beams yield", "the connections yield"), strict=True):
        bj.plot(bj.run(bj.example(name)), axes).set_title(f"{name.upper()}, computed: {words}")
    graphs[1].set_ylim(graphs[0].get_ylim())
    pen.save(figure, "q_r")


def members():
    figure, graphs = pen.cells((9, 2.7), (1, 1, 1, 1))
    for axes, kind in zip(graphs, ("hinge", "fibre", "calibrated", "imk"), strict=True):
        result = _cantilever(bj.Cyclic(max_drift=0.04, cycles=1), members=kind)
        pen.graph(axes, kind, _DRIFT, "" if kind != "hinge" else _SHEAR)
        axes.plot(result.drift, result.shear, color=COLUMN, linewidth=1)
        axes.set(ylim=(-480, 480), xticks=(-0.04, 0, 0.04))
        axes.tick_params(labelleft=kind == "hinge")
    pen.save(figure, "members")


def calibrated():
    """The law with round numbers, as the base spring of an elastic column."""
    figure, (push, loops) = pen.cells((9, 3.6))
    keys = bj.Calibrated(buckling_rotation=0.03, decay_rotation=0.05, residual=0.3)
    base = bj.ColumnBase(stiffness=20_000, yield_moment=100, calibrated=keys)
    pushed, cycled = (
        _cantilever(analysis, members="elastic", axial_ratio=0, base=base).spring("base")
        for analysis in (bj.Pushover(max_drift=0.2), bj.Cyclic(max_drift=0.05, cycles=1))
    )
    moment = abs(pushed.moment) / base.yield_moment
    plastic = abs(pushed.rotation) - abs(pushed.moment) / base.stiffness
    pen.graph(push, "One push", "Plastic rotation (rad)", "Moment over $M_p$")
    push.plot(plastic, moment, color=BEAM)
    push.set(xlim=(-0.005, 0.2), ylim=(0, 1.45))
    level(push, keys.asymptote, "asymptote")
    level(push, keys.elastic_limit, "elastic_limit")
    level(push, keys.residual * keys.asymptote, "residual × asymptote")
    buckles, decayed = keys.buckling_rotation, keys.buckling_rotation + keys.decay_rotation
    for x in (buckles, decayed):
        pen.line(push, (x, 0), (x, np.interp(x, plastic, moment)), colour=GREY, width=0.8)
    pen.dimension(push, (0, 0.2), (buckles, 0.2), "")
    pen.dimension(push, (buckles, 0.45), (decayed, 0.45), "")
    pen.note(push, (buckles / 2, 0.2), (0.125, 0.07), "buckling_rotation")
    pen.note(push, ((buckles + decayed) / 2, 0.45), (0.13, 0.9), "decay_rotation")

    pen.graph(loops, "The same spring in cycles", "Rotation (rad)", "Moment over $M_p$")
    loops.plot(abs(pushed.rotation), moment, "--", color=GREY, label="one push")
    loops.plot(-cycled.rotation, -cycled.moment / base.yield_moment, color=BEAM, linewidth=1, label="cycles")
    loops.set(xlim=(-0.06, 0.06))
    loops.legend(loc="upper left")
    pen.save(figure, "calibrated_law")


def fatigue():
    figure, (loops, curves) = pen.cells((9, 4.4))
    bj.plot(bj.run(bj.example("cf5")), loops).set_title("CF5, computed: the beams buckle")
    loops.locator_params("x", nbins=5)
    pen.graph(curves, "Fatigue curves of beam ends", "Cycles allowed, $N$", "Amplitude over $M_p/K$")
    for detail, colour in (("improved", PANEL), ("no_scallop", BEAM), ("scallop", CONNECTION)):
        model = bj.example("cf1").changed({"beams.B.end_detail": detail, "analysis.max_drift": 0.01})
        beam = bj.run(model).spring("left beam")
        cycles = np.array([1, 100])
        design = beam.fatigue_capacity * beam.stiffness / beam.yield_moment[0] * cycles ** (-1 / 3)
        curves.loglog(cycles, design, color=colour, label=detail)
        curves.loglog(cycles * beam.fatigue_index / beam.fatigue_index_by_tests, design, "--", color=colour)
    curves.plot([], "--", color=GREY, label="their test curves")
    curves.set_xticks((2, 5, 10, 20, 50, 100), labels=(2, 5, 10, 20, 50, 100))
    curves.set_yticks((1, 2, 3, 5, 8), labels=(1, 2, 3, 5, 8))
    curves.set(xlim=(2, 100), ylim=(0.8, 9))
    curves.minorticks_off()
    curves.legend(loc="upper right")
    pen.save(figure, "final_states")


def collapse():
    figure, (body, curve) = pen.cells((8.4, 3.6), (1, 1.4))
    pen.sketch(body, r"The hinge carries $M = Q\,L + N\,\Delta$", (-70, 120), (-15, 165))
    pen.line(body, (-25, 0), (25, 0))
    pen.line(body, (0, 0), (0, 110), colour=GREY, width=0.8, style="--")
    pen.line(body, (0, 0), (35, 110), colour=COLUMN, width=3)
    pen.mark(body, (1, 4), "D", COLUMN, 9)
    pen.force(body, (35, 155), (35, 112), "$N$", "right")
    pen.force(body, (37, 110), (85, 110), "$Q$", "below")
    pen.turn(body, (0, 4), 20, 10, 170)
    pen.text(body, (33, 14), "$M$", pen.FORCE)
    pen.dimension(body, (0, 116), (33, 116), r"$\Delta$")
    pen.dimension(body, (-40, 0), (-40, 110), "$L$", "left")

    pen.graph(curve, "A calibrated box column, computed", _DRIFT, _SHEAR)
    for p_delta, words, colour in ((False, "without P-Δ", GREY), (True, "with P-Δ", COLUMN)):
        result = _cantilever(bj.Pushover(max_drift=0.2), members="calibrated", p_delta=p_delta)
        curve.plot(result.drift, result.shear, color=colour, label=words)
    assert result.collapsed
    state = result.final_state
    for at, marker, words in (
        ((state.drift, state.shear), "*", "final state"),
        ((result.drift[-1], result.shear[-1]), "X", "collapse"),
    ):
        curve.plot(*at, marker, color=INK, markersize=10, label=words)
    curve.locator_params("x", nbins=5)
    curve.legend()
    pen.save(figure, "collapse")


def draw():
    for drawing in (specimens, members, calibrated, fatigue, collapse):
        drawing()
