"""Pinned beams against closed forms, and the mechanisms that pins can make."""

import boxjoint.plugin as bj
import pytest
from irregular_frames import BEAM, BEAM_M_P, TRANSFER, E, G, tip_flexibility
from support import building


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


@pytest.mark.slow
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
