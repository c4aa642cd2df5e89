"""Bases, setbacks, pins, slabs, span hinges and own patterns, against closed forms and a model written for the test."""

import math

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import building, exported_run

E = 205e6  # kN/m²
G = E / 2.6
# Of BOX-400x19 and of the three plates of H-500x200x10x16: A, I and the shear area, in m.
COLUMN = (0.4**2 - 0.362**2, (0.4**4 - 0.362**4) / 12, 2 * 0.019 * 0.381)
BEAM = (0.0064 + 0.00468, (0.2 * 0.5**3 - 0.19 * 0.468**3) / 12, 0.00468)
BEAM_M_P = (200 * 16 * 484 + 10 * 468**2 / 4) * 325 / 1e6
BARE = {"connection": "rigid", "panel": "rigid", "p_delta": False}
SETBACK = {
    "storeys": [4000, 3600, 3600],
    "bays": [6000, 5000, 7000],
    "column": ["C", ["C", "C", "C", "none"], ["none", "C", "C", "none"]],
    "beam": ["B", ["B", "B", "none"], ["none", "B", "none"]],
}
ATRIUM = {
    "storeys": [4000, 3600, 3600],
    "bays": [6000, 5000, 7000],
    "beam": [["none", "B", "B"], "B", "B"],
    "column": ["C", "C", ["C", "C", "none", "C"]],
}
TRANSFER = {"column": [["C", "none", "C"], "C"]}


def cantilever(base, members="elastic", **analysis):
    frame = bj.Cantilever(length=3000, column="C", base=base, members=members)
    columns = {"C": bj.Column(section="BOX-400x19", fy=325)}
    return bj.run(bj.Model(columns=columns, frame=frame, analysis=bj.Pushover(**analysis)))


def tip_flexibility(height):
    _, I, A_v = COLUMN
    return height**3 / (3 * E * I) + height / (G * A_v)


@pytest.mark.parametrize("members", ["elastic", "hinge", "calibrated", "fibre"])
def test_a_cantilever_on_a_spring_matches_the_closed_form(members):
    result = cantilever({"stiffness": 60_000}, members, max_drift=0.002)
    on_base = 3**2 / 60_000
    assert result.initial_stiffness == pytest.approx(3 / (tip_flexibility(3) + on_base), rel=1e-3)
    assert result.drift_parts["base"] == pytest.approx(result.shear * on_base / 3, abs=1e-8)
    assert bj.summary(result)["springs"][0]["kind"] == "base"


def test_a_base_yields_at_its_moment_and_dissipates_by_hand(tmp_path):
    result = cantilever({"stiffness": 60_000, "yield_moment": 300, "hardening": 0}, max_drift=0.03)
    assert (result.yielding[0].name, result.yielding[0].kind) == ("base", "base")
    assert result.shear.max() == pytest.approx(100, rel=1e-4)
    plastic = 0.03 - 100 * tip_flexibility(3) / 3 - 300 / 60_000
    assert result.dissipated["base"] == pytest.approx(300 * plastic, rel=2e-3)
    bj.save(result, tmp_path)
    assert bj.load_result(tmp_path).summary["drift_share_at_peak"]["base"] > 0.9


def test_a_base_spring_runs_from_pinned_to_fixed_and_stays_when_joints_are_made_rigid():
    def stiffness(base, **keys):
        return bj.run(building(bj.Pushover(max_drift=0.001), base=base, **keys)).initial_stiffness

    assert stiffness({"stiffness": 0.01}) == pytest.approx(stiffness("pinned"), rel=1e-3)
    assert stiffness({"stiffness": 1e12}) == pytest.approx(stiffness("fixed"), rel=1e-4)
    assert stiffness({"stiffness": 0.01}, rigid_joints=True) == pytest.approx(
        stiffness("pinned", rigid_joints=True), 1e-3
    )
    assert stiffness("pinned") < stiffness(["fixed", "pinned", {"stiffness": 5e4}]) < stiffness("fixed")


def test_a_portal_on_yielding_bases_reaches_its_mechanism_by_virtual_work():
    base = {"stiffness": 2e5, "yield_moment": 400, "hardening": 0}
    model = building(bj.Pushover(max_drift=0.06), storeys=[4000], bays=[6000], floor_weight=0, base=base, **BARE)
    result = bj.run(model.changed({"beams.B.hardening": 0}))
    assert result.shear.max() == pytest.approx((2 * 400 + 2 * BEAM_M_P * 6 / 5.6) / 4, rel=2e-3)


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


def test_a_column_through_an_atrium_is_one_member_and_counts_in_both_storeys():
    result = bj.run(building(bj.Pushover(max_drift=0.02, pattern=[1, 1, 2]), **ATRIUM, p_delta=False))
    names = [spring.name for spring in result.springs]
    assert [name for name in names if name.endswith(("line 1, foot", "line 1, top"))][:2] == [
        "column, storey 1, line 1, foot",
        "column, storey 2, line 1, top",
    ]
    assert "beam, floor 3, bay 2, right end" not in names
    assert result.storey_shear[-1] == pytest.approx(result.shear[-1] * np.array([1, 0.75, 0.5]), rel=1e-3)


def test_gravity_reaches_the_columns_of_a_setback_and_a_transfer_beam_by_hand():
    loads = {joint.name: joint.axial_load for joint in bj.check(building(**SETBACK)).joints}
    assert loads["floor 1, line 2"] == pytest.approx(900 * (5.5 / 18 + 5.5 / 11 + 0.5))
    assert loads["floor 1, line 4"] == pytest.approx(900 * 3.5 / 18)
    loads = {joint.name: joint.axial_load for joint in bj.check(building(bays=[4000, 8000], **TRANSFER)).joints}
    assert loads["floor 1, line 1"] == pytest.approx(2 * 150 + 2 * 450 * 8 / 12)
    assert loads["floor 1, line 2"] == pytest.approx(450)


def test_a_transfer_beam_that_gravity_yields_is_warned_of():
    assert any(
        "yields under gravity alone" in text for text in bj.run(building(**TRANSFER, floor_weight=1500)).warnings
    )


@pytest.mark.parametrize("members", ["elastic", "hinge", "fibre", "calibrated", "imk"])
def test_pinned_beams_leave_cantilevers_and_bring_their_load(members):
    keys = {
        "storeys": [4000],
        "bays": [6000],
        "connection": "pinned",
        "floor_weight": 0,
        "beam_load": 20,
        "p_delta": False,
    }
    result = bj.run(building(bj.Pushover(max_drift=0.002), **keys, members=members))
    assert result.initial_stiffness == pytest.approx(2 * 4 / tip_flexibility(4), rel=3e-3)
    assert not result.design.joints
    assert {spring.kind for spring in result.springs} <= {"column"}


def test_a_pinned_frame_has_p_delta_and_a_leaning_column_by_hand(tmp_path):
    keys = {"storeys": [4000], "connection": "pinned", "beam_load": 20, "leaning_weight": 2000}
    result = bj.run(building(bj.Pushover(max_drift=0.002), **keys).changed({"beams.B.E": 2e7}))
    assert result.initial_stiffness == pytest.approx(3 * 4 / tip_flexibility(4) - (900 + 240 + 2000), rel=1e-3)
    bj.save(result, tmp_path)


def test_a_propped_beam_takes_an_eighth_of_its_load_at_its_fixed_end():
    keys = {"storeys": [4000], "bays": [6000], "connection": [["rigid", "pinned"]], "panel": "rigid", "beam_load": 30}
    stiff = {"columns.C.E": 1e8, "columns.C.section": "BOX-400x150"}
    result = bj.run(building(bj.Pushover(max_drift=1e-5), **keys).changed(stiff))
    shear_part = 3 * E * BEAM[1] / (G * BEAM[2] * 5.6**2)
    hinge = result.spring("beam, floor 1, bay 1, left end")
    assert hinge.moment[0] == pytest.approx(-30 * 5.6**2 / 8 / (1 + shear_part), rel=2e-3)
    by_bending = 30 * 5.6**3 / (24 * E * BEAM[1]) + hinge.moment[0] * 5.6 / (3 * E * BEAM[1])
    assert hinge.chord_rotation[0] == pytest.approx(by_bending, rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"connection": "pinned", "base": "pinned"}, "mechanism: nothing holds floor 1, line 1 and 5 more"),
        ({**TRANSFER, "connection": "pinned"}, "mechanism: nothing holds floor 1, line 2 and 1 more"),
        ({"column": ["C", "none"]}, "the part at floor 2, line 1 is loose: no column leads"),
        (
            {"column": ["C", ["C", "C", "none"]]},
            "the beam, floor 2, bay 2 is loose: nothing meets it at floor 2, line 3",
        ),
        ({"beam": ["B", ["B", "none"]]}, "the column, storey 2, line 3 is loose: nothing meets it at floor 2, line 3"),
        ({"beam": ["B", "none"]}, "floor 2 has no beam"),
        ({"bays": [6000] * 3, "beam": [["B", "none", "B"]] * 2}, "line 3 is loose: no beam ties it"),
        (
            {"bays": [6000] * 3, "beam": [["B", "none", "B"], "B"], "column": [["C", "C", "none", "none"], "C"]},
            "the beams at floor 1, line 3 hang from above",
        ),
        ({"base": ["fixed", "pinned"]}, "each of the 3 column lines"),
        ({"base": {"yield_moment": 500}}, "stiffness"),
        ({"base": {"stiffness": 5e4, "hardening": 0.1}}, "give yield_moment too"),
        ({"base": "exposed"}, "or a table such as"),
        ({"connection": [["J", ["J"], "J"], "J"]}, "each of the 2 sides"),
        ({"connection": "pinned", "beam_load": 8.1 * BEAM_M_P / 5.6**2}, "collapses under it"),
    ],
)
def test_what_is_loose_or_a_mechanism_is_refused_by_name(keys, message):
    with pytest.raises(bj.InputError, match=message):
        bj.check(building(**keys))


def test_one_moment_connection_is_enough_and_a_cut_floor_is_warned_of():
    one = [[["J", "J"], "pinned", "pinned"], "pinned"]
    assert not bj.run(building(connection=one, base="pinned", floor_weight=100)).reason
    cut = bj.check(building(bays=[6000] * 3, beam=[["B", "none", "B"], "B"]))
    assert cut.warnings[-1].startswith("floor 1: no beam ties its parts")


def test_parts_that_earlier_models_called_none_or_pinned_keep_their_meaning():
    data = building().to_dict()
    data["beams"]["none"] = data["beams"]["B"]
    data["connections"]["pinned"] = data["connections"]["J"]
    data["frame"] |= {"beam": "none", "connection": "pinned"}
    assert list(bj.run(bj.Model.from_dict(data)).shear) == list(bj.run(building()).shear)
    with pytest.raises(bj.InputError, match="only a multistorey frame takes it"):
        bj.example("cf1").changed({"frame.connection": ["J", "pinned"]})


@pytest.mark.parametrize("pattern", [[1, 2, 3], [0, 0], [1, -1], [1, "x"], "linear", 3])
def test_a_pattern_needs_a_force_for_each_floor_and_a_base_shear(pattern):
    with pytest.raises(bj.InputError, match=r"^analysis.pattern"):
        bj.check(building().changed({"analysis.pattern": pattern}))


@pytest.mark.parametrize("direction", [1, -1])
@pytest.mark.parametrize("load", [6, 10, 14])
def test_a_heavily_loaded_beam_hinges_in_its_span_at_the_combined_mechanisms_load(load, direction):
    """By statics: M_p hogging at one face, and sagging where the shear is zero, a = 2·√(M_p/w) from it."""
    L = 5.6
    w = load * BEAM_M_P / L**2
    keys = {"storeys": [4000], "bays": [6000], "base": "pinned", "floor_weight": 0, "beam_load": w}
    model = building(bj.Pushover(max_drift=0.08 * direction), **BARE, **keys, column_members="elastic")
    result = bj.run(model.changed({"beams.B.hardening": 0}))
    a = 2 * math.sqrt(BEAM_M_P / w)
    on_faces = 2 * BEAM_M_P - w * (L - a) ** 2 / 2
    assert np.abs(result.shear).max() == pytest.approx(on_faces * 6 / L / 4, rel=0.01)
    hinge = result.spring(next(event.name for event in result.yielding if "span" in event.name))
    if load < 14:
        assert hinge.x == pytest.approx(5800 - 1e3 * a if direction > 0 else 200 + 1e3 * a)
    assert not any("within the span" in text for text in result.warnings)


def test_span_hinges_add_no_elastic_flexibility():
    keys = {"beam_load": 5.8 * BEAM_M_P / 5.6**2, "p_delta": False, **BARE}
    hinged, elastic = (bj.run(building(bj.Pushover(max_drift=1e-4), **keys, members=m)) for m in ("hinge", "elastic"))
    assert hinged.spring("beam, floor 1, bay 1, left span").moment[0] != 0
    assert hinged.initial_stiffness == pytest.approx(elastic.initial_stiffness, rel=1e-4)


@pytest.mark.parametrize("members", ["elastic", "hinge", "fibre"])
def test_a_slab_multiplies_a_beams_bending_stiffness_and_not_its_strength(members):
    def run(slab):
        beams = {"B": bj.Beam(section="H-500x200x10x16", fy=325, slab=slab, hardening=0)}
        return bj.run(
            bj.Model(beams=beams, frame=bj.Cantilever(length=3000, beam="B", members=members), analysis=bj.Pushover())
        )

    result = run(1.8)
    assert result.initial_stiffness == pytest.approx(3 / (9 / (1.8 * E * BEAM[1]) + 3 / (G * BEAM[2])), rel=3e-3)
    if members != "elastic":
        assert result.shear.max() == pytest.approx(BEAM_M_P / 3, rel=5e-3)
        assert -result.springs[0].chord_rotation[1] == pytest.approx(
            result.shear[1] * 9 / (3 * 1.8 * E * BEAM[1]), 3e-3
        )


@pytest.mark.parametrize("width", [600, 4000])
def test_a_slabs_factor_matches_strips_of_the_cracked_section(width):
    y = 250 + 75 + (np.arange(150_000) + 0.5) / 1000
    strip = width * 4700 * math.sqrt(25) / 205_000 / 1000
    axis = 0.0
    for _ in range(50):
        axis = strip * y[y > axis].sum() / (BEAM[0] * 1e6 + strip * np.sum(y > axis))
    composite = BEAM[1] * 1e12 + BEAM[0] * 1e6 * axis**2 + strip * np.sum((y[y > axis] - axis) ** 2)
    slabs = ({"thickness": 150, "width": width, "fc": 25, "rib_height": 75}, (composite / BEAM[1] / 1e12 + 1) / 2)
    by_slab, by_factor = (bj.check(building().changed({"beams.B.slab": slab})).joints[0] for slab in slabs)
    assert by_slab.stiffness_ratios == pytest.approx(by_factor.stiffness_ratios, rel=1e-4)


IRREGULAR = SETBACK | {"base": {"stiffness": 8e4, "yield_moment": 500}, "beam_load": 110, "leaning_weight": 800}


@pytest.mark.parametrize(
    "analysis", [bj.Cyclic(amplitudes=[0.02], cycles=1), bj.TimeHistory(record="synthetic", free_vibration=0)]
)
def test_a_buildings_drift_is_the_sum_of_its_parts(analysis):
    result = bj.run(building(analysis, **IRREGULAR, connection=[["J", "J", ["J", "pinned"], "pinned"], "J", "J"]))
    assert set(result.drift_parts) == {"beam", "connection", "panel", "column", "base"}
    assert sum(result.drift_parts.values()) == pytest.approx(result.drift, abs=1e-4 * np.abs(result.drift).max())


def test_each_parts_share_of_an_elastic_buildings_drift_is_its_sensitivity():
    """Castigliano: making a part 1 % more flexible adds 1 % of its share."""
    push = bj.Pushover(max_drift=0.001, pattern=[0, 1])
    model = building(push, p_delta=False, floor_weight=0, members="elastic", base={"stiffness": 8e4})
    model = model.changed({"connections.J": {"type": "spring", "stiffness": 2e5, "yield_moment": 1e4}})
    result = bj.run(model)
    for kind, softer in (
        ("base", {"frame.base.stiffness": 8e4 / 1.01}),
        ("connection", {"connections.J.stiffness": 2e5 / 1.01}),
    ):
        gain = result.initial_stiffness / bj.run(model.changed(softer)).initial_stiffness - 1
        assert result.drift_parts[kind][-1] / 0.001 == pytest.approx(100 * gain, rel=0.01)


def test_an_irregular_frames_script_repeats_its_run(tmp_path):
    model = building(bj.Cyclic(amplitudes=[0.02], cycles=1, step=0.001), **IRREGULAR, members="calibrated")
    _, history = exported_run(model, tmp_path)
    assert history[:, 1] == pytest.approx(bj.run(model).shear, abs=1e-3)


def test_what_gravity_leaves_unbalanced_does_not_falsify_the_initial_stiffness():
    keys = {"storeys": [4000], "bays": [4000, 9000], "beam_load": 40, "leaning_weight": 3000}
    result = bj.run(building(bj.Pushover(max_drift=0.001), **keys))
    assert result.initial_stiffness == pytest.approx(result.shear[1] / result.drift[1], rel=1e-4)
