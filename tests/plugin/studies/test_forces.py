"""Each force that a laboratory may have measured follows from Q by statics."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_records import TWO_CYCLES

CF1 = bj.example("cf1").changed({"analysis": TWO_CYCLES})


def ratios(found):
    return found.stiffness_ratio, found.peak_ratio, found.energy_ratio


@pytest.mark.parametrize(("shape", "beams"), [("interior", 2), ("exterior", 1), ("roof", 2), ("knee", 1)])
def test_each_force_of_a_subassembly_follows_from_q_by_statics(shape, beams):
    model = CF1.changed({"frame.type": "subassembly", "frame.shape": shape, "analysis.step": 0.002})
    result = bj.run(model)
    beam_shear = result.shear * 1.46 / (beams * 1.125)
    for force, heading, unit, values in [
        ("column_shear", "Force", "kN", result.shear),
        ("beam_shear", "Beam shear", "kN", beam_shear),
        ("face_moment", "Moment at column face", "kN·m", beam_shear * 1.025),
        ("node_moment", "Node moment", "kN·m", result.shear * 1.46),
    ]:
        found = bj.compare(model, bj.Record(result.drift, values, force_unit=unit, columns=("R", heading)))
        assert (found.force, ratios(found)) == (force, pytest.approx([1] * 3, abs=1e-3))


def test_one_of_two_unequal_beams_and_the_movement_of_its_tip():
    model = CF1.changed({"beams.S": {"section": "H-300x100x6x9", "fy": 235}, "frame.beam": ["S", "B"]})
    result = bj.run(model)
    record = bj.Record(result.drift * 1125, -result.spring("left beam").moment / 0.955, deformation_unit="mm")
    found = bj.compare(model, record, force="beam_shear", side="left")
    assert (ratios(found), "that of its tip" in found.warnings[-1]) == (pytest.approx([1] * 3, abs=2e-3), True)
    assert bj.compare(model, record, force="beam_shear").peak_ratio > 1.5
    assert found.figure().axes[0].get_ylabel() == "Beam shear (kN)"


def test_a_cantilevers_moment_has_p_delta_in_it():
    frame = bj.Cantilever(length=1500, column="C", axial_load=2000, p_delta=True, members="calibrated")
    model = CF1.changed({"frame": frame})
    result = bj.run(model)
    record = bj.Record(result.drift, (result.shear + 2000 * result.drift) * 1.5, force_unit="kN·m")
    for each in (model, model.changed({"frame.p_delta": False})):
        assert ratios(bj.compare(each, record)) == pytest.approx([1] * 3, abs=2e-3)


@pytest.mark.parametrize(
    ("name", "unit", "options", "words"),
    [
        ("cf1", "kN·m", {}, "give --force face_moment or --force node_moment"),
        ("cf1", "kN", {"force": "face_moment"}, "can be column_shear or beam_shear"),
        ("cf1", "kN", {"force": "beamshear"}, "did you mean 'beam_shear'"),
        ("cf1", "kN", {"side": "left"}, "no one beam's"),
        ("cf1", "kN", {"force": "beam_shear", "side": "east"}, "no such beam"),
        ("hollow_building", "kN·m", {}, "compared by its shear"),
        ("hollow_building", "kN", {"force": "beam_shear"}, "can be column_shear"),
    ],
)
def test_a_force_that_is_in_doubt_is_asked_for(name, unit, options, words):
    record = bj.Record(np.linspace(0, 0.01, 9), np.linspace(0, 90, 9), force_unit=unit)
    with pytest.raises(bj.InputError, match=words):
        bj.compare(bj.example(name), record, **options)
