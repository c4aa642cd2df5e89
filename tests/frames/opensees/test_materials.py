"""Each law as OpenSees runs it, against its closed form."""

import boxjoint.plugin as bj
import pytest
from boxjoint.frames._opensees.trial import drive
from boxjoint.springs._hysteresis.first_loading import up_to_yield
from boxjoint.springs._hysteresis.laws import Smooth
from law_checks import CAPPING, assert_smooth, through
from support import connection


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


def test_a_deteriorating_law_too_stiff_for_the_engine_is_refused():
    assert spring_law(stiffness=1.9e7, deterioration=CAPPING)
    with pytest.raises(bj.InputError, match="must yield after"):
        spring_law(stiffness=2.1e7, deterioration=CAPPING)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_way_up_to_yield_is_the_engines_in_each_direction(ops, sign):
    law = Smooth(1e5, positive=200, negative=320, hardening=0.02, sharpness=5)
    moments, extra = up_to_yield(law, 180, sign)
    assert sign * drive(ops, law, sign * (moments / 1e5 + extra)) == pytest.approx(moments, abs=0.05)
