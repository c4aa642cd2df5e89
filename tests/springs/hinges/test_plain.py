"""The plain and deteriorating hinges, against closed forms and Lignos and Krawinkler's regressions."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.springs._core.sheet import Sheet, worded
from boxjoint.springs._hinges.plain import deteriorating_hinge, smooth_hinge
from law_checks import assert_smooth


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
