"""Model files as people write and save them."""

import codecs

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import FAULTS, building, cli, example_file


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932"])
def test_model_files_as_people_save_them(tmp_path, encoding):
    path = example_file(tmp_path, "cf1", "BOX-200x12", "□-200×200×12", "depth = 70", "depth\u3000=\u3000７０")
    path.write_bytes(codecs.encode(path.read_text("utf-8").replace("\n", "\r\n"), encoding))
    assert bj.summary(bj.check(path)) == bj.summary(bj.check(bj.example("cf1")))


def test_values_may_carry_units():
    assert bj.Column(section="BOX-200x12", fy="50 ksi", E="205 GPa").fy == pytest.approx(344.738)
    assert bj.Beam(section="H-300x100x12x19", fy="325 N/mm²").fy == pytest.approx(325)
    spring = bj.Spring(stiffness="1e5 kN·m/rad", yield_moment="1000 kip-in", hardening="2 %")
    assert (spring.stiffness, spring.yield_moment, spring.hardening) == pytest.approx((1e5, 112.985, 0.02), rel=1e-5)
    frame = building(storeys=["4 m", np.float32(3600)], floor_weight=["100 tf", 900], bays=np.array([6000])).frame
    assert (*frame.storeys, *frame.floor_weight) == pytest.approx((4000, 3600, 980.665, 900))


def test_a_title_in_an_unmarked_code_page_is_shown_with_a_warning():
    outcome = cli("check", FAULTS / "title_gbk.toml")
    assert (outcome.exit_code, "is not UTF-8" in outcome.stderr, "save it as UTF-8" in outcome.stderr) == (
        0,
        True,
        True,
    )
    with pytest.warns(bj.InputWarning, match="garbled"):
        bj.load_model(FAULTS / "title_gbk.toml")


@pytest.mark.parametrize("path", [r"motions\quake.AT2", r"motions\north.AT2"], ids=["no escape", "an escape"])
def test_advice_on_a_backslash_leads_to_the_file(tmp_path, path):
    (tmp_path / "motions").mkdir()
    (tmp_path / path.replace("\\", "/")).write_bytes((FAULTS / "gm_end_marker.AT2").read_bytes())

    def checked(written):
        return cli("check", example_file(tmp_path, "cft_building", '"synthetic"', written))

    assert "forward slashes, or in single quotes" in checked(f'"{path}"').stderr
    assert [checked(advised).exit_code for advised in (f"'{path}'", f'"{path}"'.replace("\\", "/"))] == [0, 0]
