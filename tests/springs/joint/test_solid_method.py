"""`design_joint` takes `method = "solid"`, and needs nothing of the frames or of OpenSees for it."""

import os
import pickle
import subprocess
import sys
from dataclasses import replace

import boxjoint as bj
import numpy as np
import pytest
from support import SOLID, connection

CF2 = bj.example("cf2").changed(SOLID)
ALONE = """
import pickle, sys
import boxjoint.springs as springs
column, end, panel = pickle.load(sys.stdin.buffer)
design = springs.design_joint(column, end, end, panel=panel).connections["right"]
pickle.dump((design, list(sys.modules)), sys.stdout.buffer)
"""


def beam_end():
    """The beam reaches from the column's face to its roller."""
    reach = (CF2.frame.span - CF2.columns["C"].shape.depth) / 2
    return bj.BeamEnd(CF2.beams["B"], CF2.connections["J"], reach)


def assert_is_the_spring_of_check(design):
    checked = connection(CF2)
    assert (design.stiffness, design.yield_moment) == pytest.approx((checked.stiffness, checked.yield_moment), rel=1e-6)
    assert np.array(design.law.points) == pytest.approx(np.array(checked.law.points), rel=1e-6)
    assert replace(design.law, points=checked.law.points) == checked.law
    assert design.governing == "the solid model"
    # CalculiX's, on 4,000 and on 500 bricks.
    assert (design.stiffness, design.yield_moment) == pytest.approx((80_306, 176.7), rel=0.04)


@pytest.mark.slow
def test_design_joint_gives_the_solid_spring_that_check_does():
    joint = bj.design_joint(CF2.columns["C"], beam_end(), beam_end(), panel=CF2.frame.panel)
    assert_is_the_spring_of_check(joint.connections["right"])


@pytest.mark.slow
def test_the_springs_alone_solve_it_without_the_frames_or_the_engine(tmp_path):
    given = pickle.dumps((CF2.columns["C"], beam_end(), CF2.frame.panel))
    empty_cache = os.environ | {"BOXJOINT_CACHE": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", ALONE], input=given, env=empty_cache, capture_output=True, check=True)
    design, modules = pickle.loads(done.stdout)
    assert [name for name in modules if name.startswith(("openseespy", "boxjoint.frames", "boxjoint.plugin"))] == []
    assert_is_the_spring_of_check(design)
