"""Numbers with units."""

import boxjoint.plugin as bj
import pytest
from boxjoint.springs._core import units
from support import BOX_COLUMN, H_BEAM, building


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
    assert bj.BeamEnd(H_BEAM, reach="172 in").reach == pytest.approx(4368.8)
    assert BOX_COLUMN.plastic_moment("2 MN") == pytest.approx(BOX_COLUMN.plastic_moment(2000))
    panels = [bj.design_joint(BOX_COLUMN, bj.BeamEnd(H_BEAM), axial_load=load).panel for load in ("2 MN", 2000)]
    assert panels[0].shear_strength == pytest.approx(panels[1].shear_strength)
    assert bj.GroundMotion([0, 1], "10 ms").dt == pytest.approx(0.01)
    assert bj.size(building(), stiffness="1e5 kN*m/rad", depths=[140]).best.stiffness > 1e5


def test_a_broken_unit_library_is_not_blamed_on_the_text(monkeypatch):
    monkeypatch.setattr(units, "_registry", lambda: __import__("no_such_pint"))
    with pytest.raises(ImportError):
        bj.BeamEnd(H_BEAM, reach="4 m")
