"""Numbers with units, and the advice that a wrong name gets."""

import boxjoint.plugin as bj
import pytest
from boxjoint.springs._core import units
from support import building, fault

COLUMN, BEAM = bj.Column(section="BOX-400x16", fy=325), bj.Beam(section="H-500x200x10x16", fy=325)


@pytest.mark.parametrize(
    "keys",
    [
        {"floor_mass": "60 ton"},
        {"floor_mass": "60 Tons"},
        {"floor_weight": "60 ton"},
        {"floor_weight": "60 tonf"},
        {"floor_weight": "60 ton_force"},
        {"beam_load": "2 tonf/m"},
    ],
    ids=str,
)
def test_a_ton_could_be_either(keys):
    with pytest.raises(bj.InputError, match="which ton"):
        building(**keys)


def test_the_tons_that_the_advice_names_are_read():
    """A short ton is 2000 lb of 0.45359237 kg."""
    frame = building(floor_mass=["60 t", "60 short_ton"], floor_weight=["60 tf", "60 short_ton_force"]).frame
    assert frame.floor_mass == pytest.approx((60, 54.4310844))
    assert frame.floor_weight == pytest.approx((588.399, 533.7866))
    assert building(floor_mass="60 tonne").frame.floor_mass == 60


def test_fractions():
    assert bj.Pushover(max_drift="1/50").max_drift == 0.02
    assert bj.Cyclic(peaks=["1 / 200 rad", "-1/100"]).peaks == (0.005, -0.01)
    assert bj.Doubler(width=100, thickness="3/4 in", fy=325).thickness == pytest.approx(19.05)
    with pytest.raises(bj.InputError, match="over 0"):
        bj.Pushover(max_drift="1/0")


def test_arguments_take_units_as_keys_do():
    assert bj.BeamEnd(BEAM, reach="172 in").reach == pytest.approx(4368.8)
    assert COLUMN.plastic_moment("2 MN") == pytest.approx(COLUMN.plastic_moment(2000))
    panels = [bj.design_joint(COLUMN, bj.BeamEnd(BEAM), axial_load=load).panel for load in ("2 MN", 2000)]
    assert panels[0].shear_strength == pytest.approx(panels[1].shear_strength)
    assert bj.GroundMotion([0, 1], "10 ms").dt == pytest.approx(0.01)
    assert bj.size(building(), stiffness="1e5 kN*m/rad", depths=[140]).best.stiffness > 1e5


@pytest.mark.parametrize("keys", [{"reach": 4.3}, {"reach": "4 kN"}, {"connection": "J"}, {"beam": "B"}], ids=str)
def test_a_beam_end_refuses_what_it_cannot_use(keys):
    with pytest.raises(bj.InputError) as refusal:
        bj.BeamEnd(**{"beam": BEAM} | keys)
    assert refusal.value.key in keys


def test_a_broken_unit_library_is_not_blamed_on_the_text(monkeypatch):
    monkeypatch.setattr(units, "_registry", lambda: __import__("no_such_pint"))
    with pytest.raises(ImportError):
        bj.BeamEnd(BEAM, reach="4 m")


@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        ({"frame.axial_ratio": 0.3}, "the ratio times the squash load"),
        ({"connections.J.type": "internal diaphram"}, "is an 'interior_diaphragm'"),
        ({"connections.J.type": "external_diaphragm"}, "one that narrows"),
        ({"beams.B.fc": 30}, "choose from"),
        ({"beams.B.fy_flange": 300}, "choose from"),
        ({"connections.J.diameter": 300}, "choose from"),
        ({"frame.axial_stress": 30}, "choose from"),
        ({"frame.half_span": 1125}, "choose from"),
        ({"analysis.max_disp": 0.05}, "choose from"),
    ],
    ids=str,
)
def test_advice_never_steers_to_another_thing(changes, advice):
    with pytest.raises(bj.InputError, match=advice) as refusal:
        bj.example("cf1").changed(changes)
    assert "did you mean" not in str(refusal.value)


@pytest.mark.parametrize(
    ("key", "meant"), [("hieght", "height"), ("spam", "span"), ("Axial-Load", "axial_load"), ("memberss", "members")]
)
def test_a_slip_of_the_hand_gets_its_name(key, meant):
    with pytest.raises(bj.InputError, match=f"did you mean '{meant}'"):
        bj.example("cf1").changed({f"frame.{key}": 1})


@pytest.mark.parametrize(
    ("name", "radius"),
    [("BCP-500x22", 77), ("BCR-400x400x16", 40), ("stkr 200x9", 18), ("BCP-500x500x22x60", 60), ("BOX-500x22", 0)],
)
def test_cold_formed_tubes_have_their_standard_corners(name, radius):
    """3.5 t for BCP, 2.5 t for BCR and 2 t for STKR, as throughout Squid-N's table of Japanese sections."""
    assert bj.Column(section=name, fy=325).shape.corner_radius == radius


def test_a_hollow_section_of_unknown_corners_says_so():
    def warnings(**keys):
        return bj.design_joint(bj.Column(section="SHS 400x16", fy=355, **keys), bj.BeamEnd(BEAM)).warnings

    assert "taken as hot-finished" in warnings()[0]
    assert warnings(corner_radius=24) == ()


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
