"""How a report's figures are drawn."""

import warnings

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._design.frame import structure_of
from boxjoint.plugin._report import fonts
from boxjoint.plugin._report.deformed import deformed_frame
from boxjoint.plugin._report.drawings import joint_drawing
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from scipy.spatial.distance import pdist
from support import building


@pytest.mark.slow
def test_no_markers_overlap_at_thirty_storeys():
    result = bj.run(building(bj.Pushover(max_drift=0.001), storeys=[3600] * 30, bays=[6000] * 6, floor_weight=100))
    everything = tuple(bj.Yielding(spring.name, spring.kind, 0, 0, 0) for spring in result.springs)
    figure = deformed_frame(type(result)(**vars(result) | {"yielding": everything}))
    (axes,) = figure.axes
    marked = [line for line in axes.lines if "yielded" in line.get_label()]
    points = axes.transData.transform(np.vstack([line.get_xydata() for line in marked])) * 72 / figure.dpi
    assert len(points) == len(result.springs)
    assert pdist(points).min() > 1.2 * marked[0].get_markersize() > 4


@pytest.mark.parametrize("section", ["BOX-250x10", "BOX-300x250x10"])
def test_a_through_diaphragm_with_no_hole_fills_the_tube_in_plan(section):
    changes = {"connections.J.opening": 0, "connections.J.method": "current_practice", "columns.C.section": section}
    (joint,) = structure_of(bj.check(bj.example("through_diaphragm").changed(changes))).joints.values()
    figure = joint_drawing(joint.worked)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    x, y = figure.axes[0].transData.transform((50, 50))
    assert np.asarray(canvas.buffer_rgba())[-int(y), int(x), :3] / 255 == pytest.approx(to_rgb("#f3c9a5"), abs=0.01)


def with_japanese_names():
    data = building(bj.Modal()).to_dict()
    data["columns"] = {"柱 $1_$": data["columns"]["C"]}
    data["frame"]["column"] = "柱 $1_$"
    return bj.run(bj.Model.from_dict(data))


def test_japanese_names_are_drawn_with_an_installed_font(tmp_path):
    if not fonts._family_with("柱"):
        pytest.skip("no Japanese font is installed")
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # matplotlib warns of each box that it draws
        bj.save(with_japanese_names(), tmp_path)
    assert "柱 $1_$: BOX-400x19" in (tmp_path / "elevation.svg").read_text("utf-8")


@pytest.mark.slow
def test_with_no_such_font_a_png_spells_them_out_and_the_page_keeps_them(tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "_family_with", lambda letter: None)
    with pytest.warns(bj.InputWarning, match="install Noto Sans CJK") as caught:
        bj.save(with_japanese_names(), tmp_path)
        assert fonts.spelt_out("柱 1") == "[67F1] 1"
    assert not [warning for warning in caught if "Glyph" in str(warning.message)]
    assert "柱" in (tmp_path / "elevation.svg").read_text("utf-8")
