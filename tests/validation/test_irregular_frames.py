"""Irregular frames against an OpenSees model that is written by hand for the test."""

import math

import boxjoint.plugin as bj
import numpy as np
import pytest
from irregular_frames import ATRIUM, BARE, BEAM, COLUMN, SETBACK, TRANSFER, E, G
from support import building


def by_hand(ops, frame, forces, base_stiffness, pinned=()):
    """Elastic members between stiff arms. Gives the floors' sway on line 2 under the forces, and the periods."""
    xs = np.cumsum([0, *frame["bays"]]) / 1e3
    ys = np.cumsum([0, *frame["storeys"]]) / 1e3
    tags = iter(range(1, 10_000))
    nodes = {}

    def has(key, storey, place):
        row = frame.get(key, "") if isinstance(frame.get(key, ""), str) else frame[key][storey]
        return (row if isinstance(row, str) else row[place]) != "none"

    def node(*place):
        if place not in nodes:
            nodes[place] = next(tags)
            ops.node(nodes[place], *map(float, place[:2]))
        return nodes[place]

    def member(start, end, arms, section):
        along = np.sign(np.subtract(end, start))
        inner = [(*(start + arms[0] * along), start), (*(end - arms[1] * along), end)]
        for outer, place, arm, side in zip((start, end), inner, arms, (along, -along), strict=True):
            if arm:
                release = ("-release", 2) if (outer, tuple(side)) in pinned else ()
                ops.element("elasticBeamColumn", next(tags), node(*outer), node(*place), 100.0, E, 10.0, 1, *release)
        ends = [node(*place) if arm else node(*place[2]) for place, arm in zip(inner, arms, strict=True)]
        ops.element("ElasticTimoshenkoBeam", next(tags), *ends, E, G, *section, 1)

    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.uniaxialMaterial("Elastic", 1, base_stiffness)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    spans = [[bay for bay in range(len(xs) - 1) if has("beam", storey, bay)] for storey in range(len(ys) - 1)]
    with_beam = {(storey + 1, line) for storey, bays in enumerate(spans) for bay in bays for line in (bay, bay + 1)}
    columns = [(storey, line) for storey in range(len(spans)) for line in range(len(xs)) if has("column", storey, line)]
    with_column = {(storey + up, line) for storey, line in columns for up in (0, 1)}
    for storey, line in columns:
        arms = [0.242 * ((storey + up, line) in with_beam) for up in (0, 1)]
        member((xs[line], ys[storey]), (xs[line], ys[storey + 1]), arms, COLUMN)
        if not storey:
            ops.fix(node(xs[line], 0.0), 1, 1, 0)
            ops.fix(node(xs[line], 0.0, "ground"), 1, 1, 1)
            ops.element(
                "zeroLength", next(tags), node(xs[line], 0.0, "ground"), node(xs[line], 0.0), "-mat", 1, "-dir", 3
            )
    for floor, bays in enumerate(spans, 1):
        shares = {}
        for bay in bays:
            arms = [0.2 * ((floor, line) in with_column) for line in (bay, bay + 1)]
            member((xs[bay], ys[floor]), (xs[bay + 1], ys[floor]), arms, BEAM)
        lines = sorted(line for level, line in with_beam & with_column if level == floor)
        for line, left, right in zip(lines, [lines[0], *lines], [*lines[1:], lines[-1]], strict=False):
            shares[line] = (xs[right] - xs[left]) / 2 / (xs[lines[-1]] - xs[lines[0]])
            ops.mass(node(xs[line], ys[floor]), float(900 / 9.80665 * shares[line]), 0.0, 0.0)
            ops.load(node(xs[line], ys[floor]), float(forces[floor - 1] * shares[line]), 0.0, 0.0)
    periods = [2 * math.pi / math.sqrt(value) for value in ops.eigen(2)]
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.analyze(1)
    # The sway is that of the roof's middle line, or the mean of its two.
    middle = [lines[(len(lines) - 1) // 2], lines[len(lines) // 2]]
    return np.array([np.mean([ops.nodeDisp(node(xs[line], y), 1) for line in middle]) for y in ys[1:]]), periods


@pytest.mark.parametrize("members", ["elastic", "hinge"])
@pytest.mark.parametrize(
    ("frame", "pinned"),
    [
        (SETBACK, ()),
        (ATRIUM, ()),
        ({"storeys": [4000, 3600], "bays": [6000, 6000]} | TRANSFER, ()),
        (
            SETBACK | {"connection": [["rigid", ["rigid", "pinned"], "rigid", "rigid"], "rigid", "rigid"]},
            [((6, 4), (1, 0))],
        ),
    ],
    ids=["setback", "atrium", "transfer", "pin"],
)
def test_irregular_frames_match_an_independent_model(ops, frame, pinned, members):
    forces = [3.0, 1.0, 4.0][: len(frame["storeys"])]
    push = bj.Pushover(max_drift=0.0005, pattern=forces)
    model = building(push, **BARE | frame, base={"stiffness": 8e4}, members=members, floor_weight=0)
    result = bj.run(model.changed({"frame.floor_mass": 900 / 9.80665}))
    sway, periods = by_hand(ops, frame, forces, 8e4, pinned)
    scale = result.shear[-1] / sum(forces)
    heights = np.array(frame["storeys"]) / 1e3
    assert result.storey_drift[-1] == pytest.approx(scale * np.diff(sway, prepend=0) / heights, rel=2e-3)
    assert result.periods[:2] == pytest.approx(periods, rel=2e-3)
    if frame is not ATRIUM:
        assert result.storey_shear[-1] == pytest.approx(scale * np.cumsum(forces[::-1])[::-1], rel=1e-4)
