"""Each law as OpenSees runs it, against its closed form; and the hinges' regressions by hand."""

from dataclasses import replace

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._opensees.trial import drive
from boxjoint.springs._core.sheet import Sheet, worded
from boxjoint.springs._hinges.plain import deteriorating_hinge, smooth_hinge
from boxjoint.springs._hysteresis.first_loading import up_to_yield
from boxjoint.springs._hysteresis.laws import Smooth
from support import SPRING, connection

G = 205_000 / 2.6
CAPPING = {"plastic_rotation": 0.02, "post_capping_rotation": 0.1, "energy_capacity": 1.5}


def through(*stops, steps=200):
    return np.interp(np.arange(steps * len(stops) + 1) / steps, range(len(stops) + 1), [0, *stops])


def menegotto(x, hardening, sharpness):
    """Moment over strength, at x yield rotations."""
    return hardening * x + (1 - hardening) * x / (1 + np.abs(x) ** sharpness) ** (1 / sharpness)


def spring_law(**keys):
    """K = 100,000 and M_y = 200, so it yields at 0.002 rad."""
    spring = {"type": "spring", "stiffness": 100_000, "yield_moment": 200} | keys
    return connection(bj.example("cf1").changed({"connections.J": spring})).law


def test_a_spring_is_bilinear_with_2_percent_kinematic_hardening(ops):
    moment = drive(ops, spring_law(), through(0.001, 0.012, 0.008, -0.002))
    assert moment[200::200] == pytest.approx([100, 220, -180, -200])


def test_a_law_with_no_hardening_gains_next_to_nothing(ops):
    for stiffness in (1e4, 1e9):
        assert drive(ops, spring_law(hardening=0, stiffness=stiffness), through(0.2))[-1] == pytest.approx(
            200, rel=2.1e-4
        )


def assert_smooth(ops, law, stiffness, strength, hardening, sharpness, bauschinger):
    """Menegotto and Pinto's curve, to six yield rotations and round.

    After a reversal it is stretched to where the elastic line meets the far hardening line. In SteelMPF the exponent
    falls from the second reversal on, by bauschinger·ξ/(1 + ξ); here the plastic excursion ξ is 5.
    """
    x = through(6, -6, 6)
    found = drive(ops, law, x * strength / stiffness) / strength
    assert found[:201] == pytest.approx(menegotto(x[:201], hardening, sharpness))
    for start, exponent in ((200, sharpness), (400, sharpness * (1 - bauschinger * 5 / 6))):
        leg = slice(start, start + 201)
        drop = (found[start] - hardening * x[start]) / (1 - hardening) + np.sign(x[start])
        expected = found[start] + drop * menegotto((x[leg] - x[start]) / drop, hardening, exponent)
        assert found[leg] == pytest.approx(expected, abs=1e-4)


def test_a_smooth_spring_follows_menegotto_and_pinto(ops):
    assert_smooth(ops, spring_law(sharpness=6), 100_000, 200, 0.02, 6, 0)
    assert_smooth(ops, spring_law(sharpness=6, hardening=0.05, bauschinger=0.6), 100_000, 200, 0.05, 6, 0.6)


def test_isotropic_hardening_raises_the_far_line_by_its_share_of_the_plastic_strain(ops):
    """SteelMPF moves it by a·M_y·(θ_max/θ_y − 1), here with θ_max = 6·θ_y, the same in both directions."""
    for sign in (1, -1):
        plain, grown = (
            drive(ops, spring_law(sharpness=50, hardening=0, isotropic=a), sign * through(0.012, -0.012))[-1]
            for a in (0, 0.02)
        )
        assert (plain, grown) == pytest.approx((-200 * sign, -220 * sign), rel=0.001)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_deteriorating_spring_has_ibarras_backbone(ops, sign):
    """It caps at 240 after 0.02 rad, would fall to nothing 0.1 rad later, keeps 0.4·M_y, and breaks at 0.2 rad."""
    stops = (0.002, 0.022, 0.072, 0.15, 0.199, 0.201)
    moment = drive(ops, spring_law(deterioration=CAPPING), sign * through(*stops))
    assert sign * moment[200::200] == pytest.approx([200, 240, 120, 80, 80, 0], abs=0.01)


def test_a_deteriorating_spring_loses_strength_and_stiffness_by_its_energy(ops):
    """Ibarra, Medina and Krawinkler: β = E/(Λ·M_y − E) after the first excursion."""
    rotation = through(0.02, -0.002, steps=2200)
    moment = drive(ops, spring_law(deterioration=CAPPING, hardening=0.0001), rotation)
    energy = 200 * 0.018
    β = energy / (1.5 * 200 - energy)
    assert (moment[2210] - moment[2205]) / (rotation[2210] - rotation[2205]) == pytest.approx(1e5 * (1 - β), rel=1e-4)
    assert moment[-1] == pytest.approx(-200 * (1 - β), rel=2e-4)


def test_a_connection_with_no_stiffness_hardens_to_its_ultimate_moment_over_the_assumed_rotation(ops):
    """The manual: rigid, a straight line over 0.02 rad, then half of M_y for each rad, which mostly saturates."""
    design = connection(bj.example("side_plate"))
    M_y, M_u = design.yield_moment, design.ultimate_moment
    moment = drive(ops, design.law, through(2.1e-5, 0.01, 0.0201, 0.1201))
    top = M_u + 0.05 * M_y - 0.45 * M_y * (0.12 - 0.2 * (1 - np.exp(-0.12 / 0.2)))
    assert moment[200::200] == pytest.approx([M_y, (M_y + M_u) / 2, M_u, top], abs=0.002 * M_y)


def test_without_its_cyclic_rules_that_connection_is_reversed_by_masings_rule(ops):
    design = connection(bj.example("side_plate"))
    M_y, M_u = design.yield_moment, design.ultimate_moment
    moment = drive(ops, replace(design.law, cycling=None), through(2.1e-5, 0.01, 0.0201, 0.1201, 0.1, -0.1201))
    top = M_u + 0.05 * M_y
    assert moment[200::200] == pytest.approx([M_y, (M_y + M_u) / 2, M_u, top, top - M_y - M_u, -top], abs=0.002 * M_y)


@pytest.mark.parametrize(("keys", "slope"), [({"hardening": 0}, 0), ({"hardening": 0.1, "stiffness": 1e6}, 1e5)])
def test_hardening_given_to_such_a_connection(ops, keys, slope):
    design = connection(bj.example("side_plate"), **keys)
    moment = drive(ops, design.law, through(0.01, 0.02))
    assert (moment[400] - moment[200]) / 0.01 == pytest.approx(slope, abs=0.0011 * design.yield_moment)
    with pytest.raises(bj.InputError, match="give stiffness too"):
        connection(bj.example("side_plate"), hardening=0.1)


def test_a_yield_moment_given_above_the_ultimate_one_is_warned_of_and_nearly_flat(ops):
    design = connection(bj.example("side_plate"), yield_moment=2000)
    assert design.yield_force == pytest.approx(2000 / 0.484)
    assert any("above the calculated ultimate" in text for text in design.warnings)
    assert drive(ops, design.law, through(0.1))[-1] == pytest.approx(2010 + 180 * (1 - np.exp(-0.5)), rel=0.001)
    assert not any("above" in text for text in connection(bj.example("side_plate"), yield_moment=500).warnings)


def test_the_exterior_diaphragms_law_is_the_manuals(ops):
    """Exponent 5, an asymptote at 1.47·jM_y, and 3 % hardening; followed in straight lines unless that is given."""
    design = connection(bj.example("cf1"), hardening=0.03)
    strength = 1.47 * design.yield_moment
    assert_smooth(ops, design.law, design.stiffness, strength, 0.03, 5, 0)
    x = through(6, steps=600)
    found = drive(ops, connection(bj.example("cf1")).law, x * strength / design.stiffness) / strength
    assert found == pytest.approx(menegotto(x, 0.03, 5), rel=0.007)
    assert 1.47 * bj.tangent_third_point(x, found)[1] == pytest.approx(1.35, abs=0.01)


def test_a_moment_in_the_wrong_unit_is_warned_of():
    assert (
        "bare moments" in connection(bj.example("cf1").changed({"connections.J": SPRING}), yield_moment=3e5).warnings[0]
    )
    assert connection(bj.example("cf1").changed({"connections.J": SPRING}), yield_moment=2e5).warnings == ()


def test_a_deteriorating_law_too_stiff_for_the_engine_is_refused():
    assert spring_law(stiffness=1.9e7, deterioration=CAPPING)
    with pytest.raises(bj.InputError, match="must yield after"):
        spring_law(stiffness=2.1e7, deterioration=CAPPING)


def panel_of(section, keys=None, **column):
    end = bj.BeamEnd(bj.Beam(section="H-500x200x10x16", fy=325))
    return bj.design_joint(bj.Column(section=section, fy=325, **column), end, panel=keys).panel


def test_a_hollow_panel_with_its_hardening_given_is_smooth(ops):
    """Exponent 14, of which plastic cycles take 0.85 away."""
    stiffness, strength = G * 32 * 384 * 0.484e-3, 32 * 384 * 0.325 / np.sqrt(3) * 0.484
    assert_smooth(ops, panel_of("BOX-400x16", bj.Panel(hardening=0.02)).law, stiffness, strength, 0.02, 14, 0.85)


@pytest.mark.parametrize(("hardening", "tolerance"), [(None, 5e-4), (0.04, 1e-4)])
def test_a_filled_panels_law_has_its_strength_at_the_offset(ops, hardening, tolerance):
    """Mou and Matsuo read Q_p at a 0.35 % offset, and yield at 0.875 of it."""
    panel, rotation = panel_of("BOX-400x16", bj.Panel(hardening=hardening), fc=40), through(0.02, steps=2000)
    shear = drive(ops, panel.law, rotation) / 0.484
    assert bj.offset_strength(rotation, shear)[1] == pytest.approx(panel.shear_strength[0], rel=tolerance)
    assert panel.yield_shear[0] == pytest.approx(0.875 * panel.shear_strength[0])
    concrete = 0.17 * 4700 * np.sqrt(40) / 2.4 * 368**2
    assert panel.stiffness == pytest.approx((G * 32 * 384 + concrete) / 1e3)


def test_an_h_panel_with_its_hardening_given_is_krawinklers_three_lines(ops):
    panel = panel_of("H-400x400x13x21", bj.Panel(doubler=bj.Doubler(width=300, thickness=6, fy=235), hardening=0.02))
    V_y, K_e, K_2 = 0.55 * (0.325 * 5200 + 0.235 * 1800), 0.95 * G * 7, 0.95 * G * 400 * 21**2 / 484e3
    γ_y = V_y / K_e
    V_p = V_y + 3 * γ_y * K_2
    shear = drive(ops, panel.law, through(γ_y, 4 * γ_y, 10 * γ_y))[200::200] / 0.484
    assert shear == pytest.approx([V_y, V_p, V_p + 6 * γ_y * 0.02 * K_e])
    steep = panel_of("H-400x400x13x21", bj.Panel(hardening=0.5))
    assert np.diff(drive(ops, steep.law, through(0.02, 0.03))[200::200]) == pytest.approx(0.01 * K_2 * 0.484)


def test_a_panels_given_values_stand(ops):
    panel = panel_of("BOX-400x16", bj.Panel(stiffness=5e5, shear_strength=1000, deterioration=CAPPING), fc=40)
    assert (panel.stiffness, *panel.shear_strength, *panel.yield_shear) == pytest.approx((5e5, *[1000] * 4))
    assert drive(ops, panel.law, through(0.001, 0.012))[200::200] / 0.484 == pytest.approx([500, 1100])


def test_a_hinge_is_smooth_with_3_percent_hardening(ops):
    """Its stiffness is 3EI/L_s; the exponent is 20, of which plastic cycles take 0.925 away."""
    beam = bj.Beam(section="H-500x200x10x16", fy=325)
    stiffness, strength = 3 * 205 * (200 * 500**3 - 190 * 468**3) / 12 / 2800e3, 0.325 * (3.2 * 484 + 2.5 * 0.468 * 468)
    assert_smooth(ops, smooth_hinge(beam, 2800, 0), stiffness, strength, 0.03, 20, 0.925)


def capacities(member, axial_load=0):
    sheet = Sheet()
    law = deteriorating_hinge(member, 3000, axial_load, sheet)
    found = law.deterioration
    assert (found.residual, found.ultimate_rotation) == (0.4, 0.2)
    assert law.hardening * law.stiffness * found.plastic_rotation == pytest.approx(0.11 * law.strength)
    values = (found.plastic_rotation, found.post_capping_rotation, found.energy_capacity, law.strength)
    return values, " ".join(worded(sheet.cautions))


def test_lignos_and_krawinklers_regression_for_shallow_beams():
    beam = bj.Beam(section="H-533x210x10x15x13", fy=235)
    web, flange, fy = (533 - 30 - 26) / 10, 210 / 30, 235 / 355
    values, warnings = capacities(beam)
    assert values == pytest.approx(
        (
            0.0865 * web**-0.365 * flange**-0.140 * (3000 / 533) ** 0.340 * fy**-0.230,
            5.63 * web**-0.565 * flange**-0.800 * fy**-0.430,
            495 * web**-1.340 * flange**-0.595 * fy**-0.360,
            1.17 * beam.plastic_moment(),
        )
    )
    assert ("recalled" in warnings, "axial" in warnings, "axial" in capacities(beam, 100)[1]) == (True, False, True)
    smaller = capacities(bj.Beam(section="H-400x210x7.12788x15x15", fy=235))[0]  # the same ratios but for the depth
    assert smaller[:3] == pytest.approx(
        np.multiply(values[:3], (400 / 533) ** np.array([-0.721 - 0.340, -0.280, 0])), rel=1e-4
    )


@pytest.mark.parametrize(("depth", "unbraced_length"), [(534, None), (900, 1500)])
def test_lignos_and_krawinklers_regression_for_deep_beams(depth, unbraced_length):
    beam = bj.Beam(section=f"H-{depth}x300x16x28", fy=490, unbraced_length=unbraced_length)
    web, flange, size, fy = (depth - 56) / 16, 300 / 56, depth / 533, 490 / 355
    r_y = np.sqrt((56 * 300**3 + (depth - 56) * 16**3) / 12 / (56 * 300 + (depth - 56) * 16))
    slender = (unbraced_length or 3000) / r_y
    assert capacities(beam)[0][:3] == pytest.approx(
        (
            0.318
            * web**-0.550
            * flange**-0.345
            * slender**-0.023
            * (3000 / depth) ** 0.090
            * size**-0.330
            * fy**-0.130,
            7.50 * web**-0.610 * flange**-0.710 * slender**-0.110 * size**-0.161 * fy**-0.320,
            536 * web**-1.260 * flange**-0.525 * slender**-0.130 * fy**-0.291,
        )
    )


def test_lignos_and_krawinklers_regression_for_box_columns():
    column = bj.Column(section="BOX-400x16", fy=295)
    load, fy = 0.3 * 64 * 384 * 0.295, 295 / 380
    values, warnings = capacities(column, load)
    assert values == pytest.approx(
        (
            0.614 * 25**-1.05 * 0.7**1.18 * fy**-0.11,
            13.82 * 25**-1.22 * 0.7**3.04 * fy**-0.15,
            3012 * 25**-2.49 * 0.7**3.51 * fy**-0.20,
            column.plastic_moment(load),
        )
    )
    assert ("outside" in warnings, "filled" in warnings) == (False, False)
    warnings = capacities(bj.Column(section="BOX-400x25", fy=295, fc=30), 8000)[1]
    assert ("outside 20 to 40" in warnings, "outside 0 to 0.4" in warnings, "filled" in warnings) == (True, True, True)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_way_up_to_yield_is_the_engines_in_each_direction(ops, sign):
    law = Smooth(1e5, positive=200, negative=320, hardening=0.02, sharpness=5)
    moments, extra = up_to_yield(law, 180, sign)
    assert sign * drive(ops, law, sign * (moments / 1e5 + extra)) == pytest.approx(moments, abs=0.05)
