"""Steels by name, against their standards."""

import boxjoint.plugin as bj
import pytest
from support import INCH, building, connection, named_shape

KSI = 6.894757


def test_a_grade_gives_a_section_its_radii_or_its_wall():
    radii = [named_shape(f"{mark}-400x200x8x13", grade="SN490B").corner_radius for mark in ("H", "BH")]
    assert [*radii, named_shape("H-400x200x8x13").corner_radius] == [13, 0, 0]
    assert named_shape("□-500x22", grade="BCP325") == named_shape("BCP-500x22")
    assert named_shape("HSS16x16x5/8", grade="A1085").thickness == pytest.approx(0.625 * INCH)
    assert named_shape("HSS16x16x5/8", grade="A500 Gr. C").thickness == pytest.approx(0.93 * 0.625 * INCH)
    with pytest.raises(bj.InputError, match="a BCR tube is not made of BCP325"):
        named_shape("BCR-400x16", grade="BCP325")


@pytest.mark.parametrize(
    ("name", "plain", "grade"),
    [
        ("BCP325-500x22", "BCP-500x22", "BCP325"),
        ("BCR295-300x12", "BCR-300x12", "BCR295"),
        ("bcp235 400x400x16", "BCP-400x16", "BCP235"),
        ("ＢＣＰ３２５Ｔ－５００×５００×２２", "BCP-500x22", "BCP325T"),
        ("BCP-325-500x22", "BCP-500x22", "BCP325"),
        ("BCR295 □-300×300×12", "BCR-300x12", "BCR295"),
        ("□-500×500×22（BCP325）", "BCP-500x22", "BCP325"),
        ("STKR400-200x100x9", "STKR-200x100x9", "STKR400"),
        ("STKN490B-600x19", "CHS-600x19", "STKN490"),
        ("STK400-φ318.5x6.9", "STK-318.5x6.9", "STK400"),
        ("H-400x200x8x13 SN490B", "RH-400x200x8x13", "SN490B"),
        ("BOX-200x12 (H-SA700B)", "BOX-200x12", "H-SA700B"),
    ],
)
def test_a_name_that_carries_its_grade_is_the_two_given_apart(name, plain, grade):
    apart = bj.Column(section=plain, grade=grade)
    for column in bj.Column(section=name), bj.Column(section=name, grade=grade):
        assert (column.shape, column.fy, column.fu) == (apart.shape, apart.fy, apart.fu)
    with pytest.raises(bj.InputError, match=r"^grade = .*remove this key"):
        bj.Column(section=name, grade="SS400")


def test_a_changed_name_brings_its_own_grade():
    model = building()
    (name,) = model.columns
    model = model.changed({f"columns.{name}": {"section": "BCP325-400x16", "overstrength": 1.1}})
    assert bj.Model.from_dict(model.to_dict()) == model
    changed = model.changed({f"columns.{name}.section": "BCR295-400x16"}).columns[name]
    assert (changed.grade, changed.fy, changed.shape.corner_radius) == ("BCR295", 1.1 * 295, 2.5 * 16)


def test_a572s_limit_for_plates_is_not_put_on_rolled_shapes():
    """A572 allows Gr. 50 in plates up to 4 in and in all shapes, and Gr. 65 in flanges up to 2 in."""
    assert bj.Column(section="W14x730", grade="A572 Gr. 50").fy == pytest.approx(50 * KSI)
    for section, grade in ("BH-570x455x78x125", "A572 Gr. 50"), ("W14x730", "A572 Gr. 65"):
        with pytest.raises(bj.InputError, match="listed up to"):
            bj.Column(section=section, grade=grade)


def test_a500_grade_c_is_50_ksi_in_round_tubes_as_in_its_2021_edition():
    assert bj.Column(section="HSS16x0.500", grade="A500 Gr. C").fy == pytest.approx(50 * KSI)


@pytest.mark.parametrize(
    ("grade", "flange", "strengths"),
    [
        ("SN490B", 40, (325, 490)),
        ("sn490c", 41, (295, 490)),
        ("ＳＳ４００", 16, (235, 400)),
        ("SM520B", 50, (335, 520)),
        ("A992", 60, (50 * KSI, 65 * KSI)),
        ("ASTM A572 Grade 50", 20, (50 * KSI, 65 * KSI)),
        ("A572-50", 20, (50 * KSI, 65 * KSI)),
        ("A500C", 20, (50 * KSI, 62 * KSI)),
        ("A36", 20, (36 * KSI, 58 * KSI)),
        ("S355", 40, (355, 490)),
        ("S355 J2+N", 45, (335, 470)),
        ("S355J2H", 20, (355, 510)),
        ("S460ML", 50, (430, 530)),
        ("H-SA700B", 19, (700, 780)),
        ("HSA700A", 50, (700, 780)),
        ("SM490Y", 40, (325, 490)),
        ("SM490YB", 41, (295, 490)),
        ("SM570", 60, (400, 570)),
        ("S275MH", 20, (275, 360)),
        ("S355MH", 20, (355, 470)),
        ("S420MLH", 20, (420, 500)),
        ("S460MH", 20, (460, 530)),
    ],
)
def test_grades_by_thickness_as_in_the_japanese_f_values_astm_and_en_1993_table_3_1(grade, flange, strengths):
    beam = bj.Beam(section=f"BH-800x300x14x{flange}", grade=grade)
    assert (beam.fy, beam.fu) == pytest.approx(strengths)


def test_a_value_that_is_given_wins_and_overstrength_scales_the_grades():
    given = bj.Beam(section="IPE 450", grade="S355", fy=400)
    expected = bj.Beam(section="IPE 450", grade="S355", overstrength=1.25)
    assert (given.fy, given.fu, expected.fy, expected.fu) == (400, 490, 1.25 * 355, 1.25 * 490)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "^fy: this key is required; add it, or give a grade"),
        ({"grade": "A500"}, "choose from A500 Gr. B, A500 Gr. C; or"),
        ({"grade": "SN495"}, "choose from SN400, SN490; or"),
        ({"grade": 355}, "unknown grade"),
        ({"grade": "Q345", "fy": 345, "fu": 470}, "unknown grade"),
        ({"grade": "S355", "section": "BH-900x400x30x90"}, "listed up to 80 mm"),
        ({"grade": "S355", "fy": 500}, "give both"),
        ({"fy": 355, "overstrength": 1.1}, "^overstrength"),
        ({"fy": 355, "grade": "S355", "overstrength": 1.1}, "^overstrength"),
    ],
)
def test_steels_that_are_refused(keys, message):
    with pytest.raises(bj.InputError, match=message):
        bj.Beam(**({"section": "IPE 450"} | keys))


def test_a_changed_model_takes_its_grades_strengths_anew():
    model = building().changed({"connections.J.fy": None, "connections.J.grade": "SN490B"})
    assert "fy" not in model.to_dict()["connections"]["J"]
    assert bj.Model.from_dict(model.to_dict()) == model
    assert model.changed({"connections.J.thickness": 45}).connections["J"].fy == 295
    assert model.changed({"connections.J.grade": "SN400B"}).connections["J"].fy == 235
    assert connection(model).yield_moment == connection(building()).yield_moment
    sized = bj.size(model, thicknesses=[50, 120])
    assert {candidate.thickness for candidate in sized.candidates} == {50}
    assert connection(sized.model).yield_moment == connection(sized.model, grade=None, fy=295).yield_moment


def test_every_plate_takes_a_grade():
    through = bj.ThroughDiaphragm(thickness=45, overhang=25, opening=0, grade="SN490C")
    assert (through.fy, through.fu, bj.Doubler(width=300, thickness=12, grade="S275").fy) == (295, 490, 275)
    with pytest.raises(bj.InputError, match=r"^fu: this key is required"):
        bj.ThroughDiaphragm(thickness=45, overhang=25, opening=0, fy=325)


# EN 1993-1-1, Table 3.1: f_y and f_u in MPa up to 40 mm, and then above it.
TABLE_3_1 = {
    "S235": (235, 360, 215, 360),
    "S275": (275, 430, 255, 410),
    "S355": (355, 490, 335, 470),
    "S450": (440, 550, 410, 550),
    "S275N": (275, 390, 255, 370),
    "S355N": (355, 490, 335, 470),
    "S420N": (420, 520, 390, 520),
    "S460N": (460, 540, 430, 540),
    "S275M": (275, 370, 255, 360),
    "S355M": (355, 470, 335, 450),
    "S420M": (420, 520, 390, 500),
    "S460M": (460, 540, 430, 530),
    "S460Q": (460, 570, 440, 550),
    "S235H": (235, 360, 215, 340),
    "S275H": (275, 430, 255, 410),
    "S355H": (355, 510, 335, 490),
    "S275NH": (275, 390, 255, 370),
    "S355NH": (355, 490, 335, 470),
    "S420NH": (420, 540, 390, 520),
    "S460NH": (460, 560, 430, 550),
}


def strengths_of(grade, *thicknesses):
    beams = [bj.Beam(section=f"BH-800x300x14x{thickness}", grade=grade) for thickness in thicknesses]
    return tuple(strength for beam in beams for strength in (beam.fy, beam.fu))


@pytest.mark.parametrize("grade", TABLE_3_1)
def test_every_european_grade_has_its_row_of_table_3_1(grade):
    """Hollow sections end at the 65 mm that EN 10210-1 covers, and plates at the table's 80 mm."""
    thickest = 65 if grade.endswith("H") else 80
    assert strengths_of(grade, 40, 41) == strengths_of(grade, 12, thickest) == TABLE_3_1[grade]
    with pytest.raises(bj.InputError, match=f"listed up to {thickest} mm"):
        strengths_of(grade, thickest + 1)


@pytest.mark.parametrize("grade", ["S420", "S460"])
def test_a_bare_grade_has_the_least_strengths_of_its_kinds_of_plate(grade):
    kinds = [row for name, row in TABLE_3_1.items() if name in (f"{grade}N", f"{grade}M", f"{grade}Q")]
    assert strengths_of(grade, 40, 80) == tuple(map(min, zip(*kinds, strict=True)))


@pytest.mark.parametrize(
    ("grade", "fy", "fu"),
    [
        ("A53 Gr. B", 35, 60),
        ("A500 Gr. B", 46, 58),
        ("A572 Gr. 42", 42, 60),
        ("A572 Gr. 55", 55, 70),
        ("A572 Gr. 60", 60, 75),
        ("A572 Gr. 65", 65, 80),
        ("A588", 50, 70),
        ("A913 Gr. 50", 50, 65),
        ("A913 Gr. 60", 60, 75),
        ("A913 Gr. 65", 65, 80),
        ("A913 Gr. 70", 70, 90),
        ("A1085", 50, 65),
    ],
)
def test_the_other_american_grades_have_astms_specified_minima_in_ksi(grade, fy, fu):
    assert strengths_of(grade, 20) == pytest.approx((fy * KSI, fu * KSI))
