"""Members and springs inside a frame, against closed forms."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._components.elements.sections import layers
from boxjoint.plugin._validation.mou import fe_model
from support import SPRING, building, grid_building, portal, with_hinges

E, G = 205_000, 205_000 / 2.6
CF1 = with_hinges("cf1")
RIGID = {"frame.connection": "rigid", "frame.panel": "rigid"}
STUB = (1460 - 281.1) / 2


def pushed(changes, max_drift=0.05, step=0.0005):
    return bj.run(CF1.changed(changes | {"analysis": {"type": "pushover", "max_drift": max_drift, "step": step}}))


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


@pytest.mark.parametrize("stiffness", [1e5, 6e5, 1e7])
def test_a_spring_keeps_its_law_in_the_frame_however_stiff_it_is(stiffness):
    spring = SPRING | {"stiffness": stiffness, "hardening": 5e4 / stiffness}
    result = pushed({"connections.J": spring, "frame.members": "elastic"}, 0.03)
    found = result.spring("right connection")
    rotation = found.rotation
    assert found.moment == pytest.approx(
        np.minimum(stiffness * rotation, 200 + 5e4 * (rotation - 200 / stiffness)), abs=1e-3
    )
    plastic = rotation[-1] - found.moment[-1] / stiffness
    assert found.dissipated == pytest.approx((200 + found.moment[-1]) / 2 * plastic, rel=0.01)


def test_a_diaphragm_with_no_stiffness_keeps_its_law_in_the_frame():
    model = bj.example("side_plate").changed({"frame.members": "elastic", "frame.panel": "rigid"})
    result = bj.run(model.changed({"analysis": {"type": "pushover", "max_drift": 0.12, "step": 0.002}}))
    design, found = result.design.joints[0].design.connections["right"], result.spring("right connection")
    M_y, M_u = design.yield_moment, design.ultimate_moment
    expected = np.interp(found.rotation, [2e-5, 0.02003, 1.02003], [M_y, M_u, M_u + M_y / 2])
    expected -= 0.45 * M_y * (found.rotation - 0.2 * (1 - np.exp(-found.rotation / 0.2)))  # nine tenths saturate
    yielded = found.rotation > 2e-5
    assert (found.rotation[-1] > 0.05, found.moment[yielded]) == (True, pytest.approx(expected[yielded], rel=2e-4))


def test_yield_is_placed_between_the_recorded_points():
    """Linear up to yield, so the line from the last elastic point finds it to within the step's kink."""
    result = pushed({"connections.J": SPRING | {"hardening": 0.9}}, 0.02, 0.002)
    first, shear = result.yielding[0], 200 / 1.025 * 2250 / 1460
    assert (first.shear, first.drift) == pytest.approx((shear, shear / result.initial_stiffness), rel=0.002)
    assert first.index == np.ceil(first.drift / 0.002)


def test_a_rounded_law_with_no_hardening_yields_at_one_and_a_half_yield_rotations():
    result = pushed({"connections.J": SPRING | {"hardening": 0, "sharpness": 2}}, 0.02, 0.0001)
    rotation = result.spring("right connection").rotation
    assert np.interp(result.yielding[0].drift, result.drift, rotation) == pytest.approx(1.5 * 0.002, rel=1e-3)


def test_a_spring_that_gravity_has_yielded_comes_first():
    result = bj.run(portal(base="fixed", beam_load=60).changed({"connections.J.yield_moment": 50}))
    assert (result.yielding[0].drift, result.yielding[0].index) == (0, 0)


def test_each_side_of_an_offset_panel_yields_at_its_own_shear():
    model = fe_model(9).changed({"connections.J.yield_moment": 1e4, "frame.members": "elastic"})
    for side, max_drift in enumerate((0.03, -0.03)):
        result = bj.run(model.changed({"analysis": {"type": "pushover", "max_drift": max_drift}}))
        panel, spring = result.design.joints[0].design.panel, result.spring("panel")
        moment = np.interp(abs(result.yielding[0].drift), np.abs(result.drift), np.abs(spring.moment))
        assert moment == pytest.approx(panel.yield_shear[side] * panel.height / 1e3)


def test_a_leaning_column_and_unequal_beams_leave_the_storey_shears_in_balance():
    model = building(
        bj.Pushover(max_drift=0.01, pattern="uniform"),
        leaning_weight=[3000, 1000],
        floor_weight=500,
        beam=[["B", "S"], "S"],
    )
    result = bj.run(model)
    assert result.storey_shear[-1] / result.shear[-1] == pytest.approx([1, 0.3], rel=1e-4)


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


def test_the_two_storey_panel_zone_example_of_opensees_has_its_periods():
    """Eads, "Pushover and Dynamic Analyses of 2-Story Moment Frame with Panel Zones and RBS": 0.81 and 0.18 s."""
    steel = {"fy": "50 ksi", "E": "29000 ksi"}
    frame = bj.MultiStorey(
        storeys=["15 ft", "12 ft"],
        bays=["30 ft"],
        column="C",
        beam="B",
        connection="rigid",
        floor_mass=["535000 lb", "525000 lb"],
        shear_deformation=False,
    )
    parts = {"columns": {"C": steel | {"section": "W24x131"}}, "beams": {"B": steel | {"section": "W27x102"}}}
    assert bj.run(bj.Model(**parts, frame=frame, analysis=bj.Modal())).periods == pytest.approx([0.81, 0.18], abs=0.005)


def test_a_calibrated_box_does_not_lose_strength_as_its_steel_passes_the_strongest_that_was_tested():
    def peak(fy):
        column = bj.Column(section="BOX-400x22", corner_radius=55, fy=fy, fu=650)
        frame = bj.Cantilever(length=2000, column="C", members="calibrated")
        return bj.run(bj.Model(columns={"C": column}, frame=frame, analysis=bj.Pushover(step=0.005))).peak_shear[0]

    assert peak(551) == pytest.approx(peak(550), rel=0.005)
