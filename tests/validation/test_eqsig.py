"""Spectra and peak velocities against the eqsig library."""

import boxjoint.plugin as bj
import eqsig
import numpy as np
import pytest
from sample_motions import SYNTHETIC, by_eqsig
from support import outside_data

PERIODS = np.array([0.1, 0.2, 0.35, 0.5, 1, 2, 4])


@pytest.mark.parametrize("damping", [0.02, 0.05])
def test_the_spectrum_matches_eqsig(damping):
    assert SYNTHETIC.spectrum(PERIODS, damping) == pytest.approx(by_eqsig(SYNTHETIC, PERIODS, damping), rel=3e-3)


def test_a_real_records_spectrum_and_velocity_match_eqsig():
    motion = bj.read_ground_motion(outside_data("ground_motions/NR94cnp.txt"), unit="g", dt=0.01)
    assert motion.spectrum(PERIODS) == pytest.approx(by_eqsig(motion, PERIODS), rel=3e-3)
    assert motion.pgv == pytest.approx(eqsig.AccSignal(motion.acceleration, motion.dt).pgv)
