"""Where each formula's tested range ends, as the papers give it, and where a drawing stops being possible."""

import boxjoint.plugin as bj
import pytest
from boxjoint.plugin._validation.mou import fe_model
from support import connection, fault


def warnings(name, changes):
    model = bj.example(name) if isinstance(name, str) else name
    return " | ".join(bj.check(model.changed(changes)).warnings)


def test_a_through_diaphragms_numbers_agree_with_each_other():
    """The flange's limit is f_u·t_f·b_f. It comes before the joint's yield in one, and after it in the other."""
    strong = bj.check(fault("japanese_eight_storeys")).joints[0].design.connections["right"]
    model = bj.example("through_diaphragm").changed({"connections.J.thickness": 20})
    middling = bj.check(model).joints[0].design.connections["right"]
    assert (strong.flange_limit, middling.flange_limit) == pytest.approx((0.490 * 24 * 300, 0.4298 * 12 * 125))
    assert middling.ultimate_force == middling.flange_limit
    for design, lever_arm in ((strong, 0.676), (middling, 0.238)):
        assert design.governing == "flange"
        assert design.ultimate_force > design.yield_force
        assert design.ultimate_moment == pytest.approx(design.ultimate_force * lever_arm)
        assert design.yield_moment == pytest.approx(design.yield_force * lever_arm)


def test_all_that_leaves_one_range_is_one_warning():
    warnings = bj.check(fault("japanese_eight_storeys")).warnings
    assert len(warnings) == 3
    assert "D/t_c = 22 to 23.7 is outside 25 to 31.2" in warnings[0]
    assert "b_f/D = 0.4 to 0.444 and 0.545 to 0.6 is not the tested 0.5" in warnings[0]


@pytest.mark.parametrize(
    ("name", "changes", "expected"),
    [
        ("cf1", {"columns.C.section": "BOX-200x6"}, "t_c/D_c = 0.03 is outside 0.04 to 0.071"),
        ("cf1", {"beams.B.section": "H-300x50x12x19"}, "B_f/D_c = 0.25 is outside 0.3 to 1.05"),
        ("cf1", {"connections.J.thickness": 50}, "t_d/D_c = 0.25 is outside 0.042 to 0.203"),
        ("cf1", {"connections.J.depth": 80}, "h_d/D_c = 0.4 is outside 0.06 to 0.35"),
        ("cf1", {"beams.B.fy": 100}, "fy = 100 is outside 180 to 1200 MPa"),
        ("cf1", {"columns.C.E": 1e5}, "E = 100000 is outside 180000 to 230000 MPa"),
        ("tapered_diaphragm", {"columns.C.section": "BOX-400x25"}, "b_c/t_c = 16 is outside 17 to 67"),
        ("tapered_diaphragm", {"connections.J.depth": 20}, "h_d/b_c = 0.05 is outside 0.07 to 0.4"),
        ("tapered_diaphragm", {"connections.J.thickness": 12}, "(b_c/2 + h_d)/t_d = 25 is outside 0 to 13.3"),
        ("tapered_diaphragm", {"connections.J.thickness": 57}, "t_d/t_c = 3 is outside 0.75 to 2"),
        ("tapered_diaphragm", {"connections.J.angle": 40}, "angle = 40 is outside 0 to 30"),
        ("tapered_diaphragm", {"connections.J.eccentricity": 50}, "with a side plate only"),
        ("side_plate", {"connections.J.angle": 50}, "angle = 50 is outside 0 to 45"),
        ("circular_column", {"columns.C.section": "CHS-450x9"}, "d_c/t_c = 50 is outside 14 to 36"),
        ("circular_column", {"connections.J.depth": 90}, "h_d/d_c = 0.2 is outside 0.05 to 0.14"),
        ("cross_diaphragm", {"connections.J.sleeve.diameter": 60}, "diameter/B_f = 0.3 is outside 0.4 to 0.7"),
        ("through_diaphragm", {"connections.J.opening": 100}, "opening/D = 0.4 is outside 0.48 to 0.64"),
        ("cf5", {"columns.C.section": "BOX-200x12"}, "D/t = 16.7 is outside 22 to 45"),
        (fe_model(9), {"beams.shallow.section": "H-253.2x250x12x22"}, "d_b2/d_b1 = 0.4 is outside 0.48 to 1"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_warning_gives_the_value_and_the_papers_range(name, changes, expected):
    assert expected in warnings(name, changes)


@pytest.mark.parametrize(
    ("name", "key", "quiet", "warned", "words"),
    [
        ("through_diaphragm", "beams.B.fu", 430, None, "the beam has no fu"),
        ("through_diaphragm", "columns.C.fu", 430, None, "the column has no fu"),
        ("through_diaphragm", "columns.C.fc", 40, None, "filled columns only"),
    ],
)
def test_a_warning_begins_where_the_manual_says(name, key, quiet, warned, words):
    assert [words in warnings(name, {key: value}) for value in (quiet, warned)] == [False, True]


@pytest.mark.parametrize(("column", "words"), [("BOX-400x16", "upper bound"), ("H-400x400x13x21", "deeper beam")])
def test_beams_count_as_unequal_from_5_percent(column, words):
    def of(depth):
        ends = [bj.BeamEnd(bj.Beam(section=f"H-{d}x200x10x20", fy=325)) for d in (520, depth)]
        return " ".join(bj.design_joint(bj.Column(section=column, fy=325), *ends).warnings)

    assert [words in of(depth) for depth in (496, 494)] == [False, True]


def test_fukumotos_formula_takes_equal_beams_only():
    def checked(depth):
        return bj.check(
            fe_model(9).changed({"frame.panel.method": "fukumoto", "beams.shallow.section": f"H-{depth}x250x12x22"})
        )

    assert checked(572)
    with pytest.raises(bj.InputError, match="equal beams only"):
        checked(570)


@pytest.mark.parametrize(
    ("name", "changes", "limit"),
    [
        ("cf1", {"beams.B.section": "H-300x341x12x19"}, "at most 340 mm"),
        ("cf1", {"beams.B.section": "H-300x358x12x19", "connections.J.depth": 90}, "at most 357.2 mm"),
        ("cf4", {"connections.J.haunch.width": 121}, "at most 120 mm"),
        ("cf1", {"connections.J.thickness": 282}, "less than 281.1 mm"),
        ("tapered_diaphragm", {"beams.B.section": "H-500x601x10x16"}, "at most 600 mm"),
        ("side_plate", {"connections.J.eccentricity": 101}, "at most 100 mm"),
        ("through_diaphragm", {"connections.J.opening": 230}, "less than 230 mm"),
        ("through_diaphragm", {"beams.B.section": "H-250x231x6x12"}, "at most 230 mm"),
        ("through_diaphragm", {"beams.B.section": "H-250x301x6x12"}, "at most 300 mm"),
        ("cross_diaphragm", {"connections.J.width_weak": 377}, "at most 376 mm"),
        ("cross_diaphragm", {"connections.J.sleeve.diameter": 283}, "less than 283 mm"),
        (
            "cross_diaphragm",
            {"connections.J.sleeve": {"diameter": 100, "thickness": 50, "length": 100}},
            "less than 50 mm",
        ),
        ("cf1", {"columns.C.corner_radius": 101}, "at most 100 mm"),
        ("cf1", {"beams.B.corner_radius": 45}, "at most 44 mm"),
        ("cf1", {"beams.B.section": "H-100x200x12x19x32"}, "at most 31 mm"),
        ("circular_column", {"columns.C.corner_radius": 1}, "at most 0 mm"),
        ("cf1", {"beams.B.fu": 325}, "below fy = 326"),
        ("cf4", {"frame.span": 680}, "takes up 195 of the beam's 240 mm"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_drawing_that_cannot_exist_is_told_its_limit(name, changes, limit):
    with pytest.raises(bj.InputError, match=limit):
        bj.check(bj.example(name).changed(changes))


def test_a_drawing_just_inside_those_limits_is_taken():
    assert (
        connection(bj.example("cf4").changed({"frame.span": 900, "connections.J.haunch.width": 120})).hinge_offset
        == 195
    )
    assert connection(bj.example("cross_diaphragm"), sleeve={"diameter": 100, "thickness": 49, "length": 100}).law


def test_chois_sleeve_rules_and_the_guides_overstrength_have_their_limits():
    checks = connection(bj.example("cross_diaphragm"), sleeve={"diameter": 100, "thickness": 4, "length": 150}).checks
    assert [(check.value, check.limit) for check in checks[:2]] == [(1.5, 1), (0.04, 0.05)]
    assert [check.limit for check in connection(bj.example("tapered_diaphragm")).checks] == [1, 1]
