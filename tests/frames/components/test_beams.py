"""Hinges within a beam's span, and the slab on a beam."""

import math

import boxjoint.plugin as bj
import numpy as np
import pytest
from irregular_frames import BARE, BEAM, BEAM_M_P, E, G
from support import building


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
