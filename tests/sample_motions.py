"""Ground motions that the tests of several stages share, and their spectra by an independent library."""

import boxjoint.plugin as bj
import eqsig
import numpy as np

SYNTHETIC = bj.read_ground_motion("synthetic")


def strong_part(column=1):
    return bj.GroundMotion(bj.read_ground_motion("synthetic", column=column).acceleration[:600], 0.01)


def by_eqsig(motion, periods, damping=0.05):
    """On the record cut five times finer, since eqsig looks for the peak only at its points."""
    fine = np.interp(
        np.arange(5 * len(motion.acceleration)) / 5, np.arange(len(motion.acceleration)), motion.acceleration
    )
    return eqsig.sdof.pseudo_response_spectra(np.r_[fine, np.zeros(2000)], motion.dt / 5, np.array(periods), damping)[2]
