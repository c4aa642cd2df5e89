"""Beams and columns inside a frame, against closed forms."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._components.elements.sections import layers
from boxjoint.frames._components.member_ends import _share_of_end
from sample_frames import pushed
from support import E, G, building, grid_building, portal

RIGID = {"frame.connection": "rigid", "frame.panel": "rigid"}
STUB = (1460 - 281.1) / 2


def test_a_filled_column_counts_part_of_its_concrete():
    """EN 1994-1-1's 0.6·E_c·I_c, 0.17·G_c·A_c in shear, and ACI 318's E_c."""
    E_c = 4700 * np.sqrt(50)
    EI, GA = E * (200**4 - 176**4) / 12 + 0.6 * E_c * 176**4 / 12, G * 24 * 188 + 0.17 * E_c / 2.4 * 176**2
    result = pushed({"columns.C.fc": 50}, 0.001)
    assert result.drift_parts["column"][1] * 1460 / result.shear[1] == pytest.approx(
        2e3 * (STUB**3 / (3 * EI) + STUB / GA)
    )


@pytest.mark.parametrize("members", ["hinge", "elastic", "fibre"])
def test_columns_shorten_by_their_steel_and_concrete(members):
    """A slight beam between two columns, one of them filled, is bent by their unequal shortening alone."""
    frame = portal(members="hinge", column_members=members, base="fixed", floor_weight=100).frame
    model = bj.Model(
        columns={"C": bj.Column(section="BOX-400x19", fy=325), "F": bj.Column(section="BOX-400x19", fy=325, fc=50)},
        beams={"B": bj.Beam(section="H-30x30x1x1", fy=1e5)},
        frame=frame.model_dump() | {"column": [["C", "F"]], "connection": "rigid", "panel": "rigid"},
        analysis=bj.Pushover(max_drift=1e-6),
    )
    result = bj.run(model)
    EA = E * 76 * 381
    step = 50e3 * (4000 - 14.5) * (1 / EA - 1 / (EA + 4700 * np.sqrt(50) * 362**2))
    moment = 6 * E * (30 * 30**3 - 29 * 28**3) / 12 * step / 5600**2 / 1e6
    assert abs(result.spring("beam, floor 1, bay 1, left end").moment[0]) == pytest.approx(moment, rel=0.01)


@pytest.mark.parametrize("section", ["BCP-400x20", "H-400x200x8x13x30", "CHS-400x16"])
def test_fibres_have_their_sections_properties(section):
    part = bj.Column(section=section, fy=325)
    y, area = np.array(layers(part, part.shape.steel)).T
    assert (area.sum(), area @ y, area @ np.abs(y)) == pytest.approx(
        (part.shape.area / 1e6, 0, part.shape.plastic_modulus / 1e9)
    )
    assert area @ y**2 == pytest.approx(part.shape.inertia / 1e12, rel=0.005)


def test_a_fibre_beam_follows_a_hand_integration_of_its_curvature():
    """Strips of Menegotto–Pinto steel (exponent 20, 1 % hardening), at five Gauss–Lobatto points along 1.025 m."""
    y = np.linspace(-149.95, 149.95, 3000)
    flange = np.abs(y) > 131.1
    area, fy = np.where(flange, 100, 12) * 0.1, np.where(flange, 326, 361)
    curvature = np.r_[0, np.geomspace(1e-7, 1e-3, 300)]
    x = np.outer(curvature, y) * E / fy
    section_moment = (fy * (0.01 * x + 0.99 * x / (1 + x**20) ** 0.05)) @ (area * y) / 1e6
    places = (1 + np.array([-1, -np.sqrt(3 / 7), 0, np.sqrt(3 / 7), 1])) / 2
    weights = np.array([9, 49, 64, 49, 9]) / 180

    result = pushed(RIGID | {"frame.members": "fibre", "frame.column_members": "elastic"})
    for spring in (result.spring("left beam"), result.spring("right beam")):
        moment, rotation = np.abs(spring.moment), np.abs(spring.rotation)
        expected = [1025 * weights @ (places * np.interp(M * places, section_moment, curvature)) for M in moment]
        assert rotation == pytest.approx(expected, rel=0.015)  # the product has 16 strips, and this 3000
        assert np.abs(spring.chord_rotation) == pytest.approx(rotation, abs=1e-5)
        assert spring.dissipated == pytest.approx(
            np.trapezoid(moment, rotation) - moment[-1] ** 2 / (2 * spring.stiffness), rel=0.005
        )


def test_fibre_ends_share_a_buildings_dissipated_work():
    """Energy balance; and in a symmetric portal both ends of the beam take the same."""
    model = portal(bj.Cyclic(amplitudes=[0.04], cycles=1, step=0.002), members="fibre", base="fixed", floor_weight=0)
    result = bj.run(model.changed(RIGID))
    assert sum(result.dissipated.values()) == pytest.approx(result.cycles[0].energy, rel=0.02)
    left, right = (result.spring(f"beam, floor 1, bay 1, {side} end") for side in ("left", "right"))
    assert left.dissipated == pytest.approx(right.dissipated, rel=0.01)
    plastic = [end.rotation - end.moment / end.stiffness for end in (left, right)]
    assert plastic[0] == pytest.approx(
        left.chord_rotation - (2 * left.moment + right.moment) / left.stiffness, abs=5e-4
    )
    assert plastic[1] == pytest.approx(-plastic[0], abs=5e-4)


def test_a_filled_fibre_columns_rotation_is_its_bending_between_its_ends():
    """Towards a pin the hinge's rotation is the chord's, whatever the concrete does."""
    changes = {
        "columns.C.fc": 60,
        "frame.axial_load": 1500,
        "frame.members": "elastic",
        "frame.column_members": "fibre",
    }
    column = pushed(changes, 0.02).spring("lower column")
    assert column.rotation == pytest.approx(column.chord_rotation, rel=0.002, abs=1e-9)


def test_a_high_strength_column_dissipates_nothing_below_its_first_yield():
    """CF4's column reaches 411 kN·m, and f_y·S is 436."""
    result = bj.run(bj.example("cf4").changed({"analysis.step": 0.002}))
    assert 400 < np.abs(result.spring("lower column").moment).max() < 436
    assert result.dissipated["column"] < 1e-6


@pytest.mark.parametrize("members", ["elastic", "hinge", "calibrated", "imk", "fibre"])
def test_without_shear_deformation_a_cantilever_has_the_stiffness_of_3EI_over_L_squared(members):
    column = bj.Column(section="BOX-400x16", fy=325)
    frame = bj.Cantilever(length=1200, column="C", members=members, shear_deformation=False)
    model = bj.Model(columns={"C": column}, frame=frame, analysis=bj.Pushover(max_drift=0.0005))
    assert bj.run(model).initial_stiffness == pytest.approx(3 * 205 * column.shape.inertia / 1200**2, rel=0.003)


@pytest.mark.parametrize("members", ["hinge", "fibre"])
def test_a_building_without_shear_deformation_is_its_plane_frames(members):
    keys = {"members": members, "shear_deformation": False, "storeys": [3000]}
    whole = bj.run(grid_building(bj.Modal(), beam_x="S", **keys))
    along_x = whole.periods[whole.plan.mass_participation[:, 0].argmax()]
    assert along_x == pytest.approx(bj.run(building(bj.Modal(modes=1), beam="S", **keys)).periods[0], rel=0.005)


def test_a_calibrated_box_does_not_lose_strength_as_its_steel_passes_the_strongest_that_was_tested():
    def peak(fy):
        column = bj.Column(section="BOX-400x22", corner_radius=55, fy=fy, fu=650)
        frame = bj.Cantilever(length=2000, column="C", members="calibrated")
        return bj.run(bj.Model(columns={"C": column}, frame=frame, analysis=bj.Pushover(step=0.005))).peak_shear[0]

    assert peak(551) == pytest.approx(peak(550), rel=0.005)


@pytest.mark.parametrize("members", ["hinge", "imk", "fibre"])
def test_member_rotations_under_unequal_moments_are_what_the_manual_says(members):
    """Slope-deflection: θ = (2·M_near + M_far)·l/6EI + w·l³/24EI, sagging positive. The hinge's own is M·l/6EI."""
    result = bj.run(building(bj.Pushover(max_drift=0.002), beam_load=25, members=members))
    for name, length, load, inertia in (
        ("beam, floor 1, bay 1, {} end", 5.42, 25, (200 * 500**3 - 190 * 468**3) / 12),
        ("column, storey 1, line 1, {}", 3.758, 0, (400**4 - 362**4) / 12),
    ):
        ends = [result.spring(name.format(end)) for end in (("left", "right") if load else ("foot", "top"))]
        EI = E * inertia / 1e9
        for near, far in (ends, ends[::-1]):
            chord = (2 * near.moment + far.moment) * length / (6 * EI) + load * length**3 / (24 * EI)
            assert near.chord_rotation == pytest.approx(chord, rel=0.01, abs=1e-6)
            assert near.rotation == pytest.approx(near.moment * length / (6 * EI), rel=0.01, abs=1e-6)


@pytest.mark.parametrize("place", [0, 0.17, 0.45, 0.5])
def test_a_fibre_members_two_ends_count_each_sections_yielding_once(place):
    """Or else the work that they dissipate would not add up to the member's."""
    assert _share_of_end(place, False) + _share_of_end(1 - place, False) == 1
