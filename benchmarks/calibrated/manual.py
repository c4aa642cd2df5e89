"""Writes the tables and the overlays of docs/validation/records.md, in about five minutes.

python -m calibrated.manual FOLDER, from benchmarks/, with the folder that fit.py takes.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

from boxjoint.plugin._io.readers.specimens import read_specimens, specimen_tables
from boxjoint.plugin._io.tables.published import grid, with_block
from boxjoint.plugin._io.tables.scores import by_group, means_markdown, tests_markdown
from boxjoint.plugin._report.fits import draw_overlay
from boxjoint.plugin._report.style import panels
from boxjoint.plugin._studies.compare import compare
from boxjoint.plugin._validation.laboratory import score
from boxjoint.plugin._validation.rigs import force_in, model_of, record_of
from boxjoint.springs._hinges.cyclic_steel import calibration

from .fit import fitted, programme, sound_specimens

DOCS = Path(__file__).parents[2] / "docs"
# One of the best boxes, a middling one and the worst; then a panel, a subassembly and the beam.
OVERLAYS = [
    ("box_column", "Mukaide_et_al_2016__R1925-C"),
    ("box_column", "Kurata_et_al_2005__S-2203"),
    ("box_column", "Kurata_et_al_2005__S-3303"),
    ("h_panel", "Rahiminia_and_Namba_2013_HI08F"),
    ("h_subassembly", "Ricles_et_al_2000_T1"),
    ("h_beam", "Ricles_et_al_2000_C2"),
]


def left_out(folder, job):
    """One programme's scores, with these parts fitted again without it."""
    parts, name = job
    tests = []
    as_released = {part: dict(values) for part, values in calibration().items()}
    for part in parts:
        specimens = sound_specimens(folder, part)
        tests += [specimen for specimen in specimens if programme(specimen) == name]
        calibration()[part].update(fitted(part, [specimen for specimen in specimens if programme(specimen) != name]))
    scores = [score(specimen, "calibrated") for specimen in tests]
    calibration().update(as_released)
    return scores


def all_left_out(folder, pool):
    jobs = {
        (parts, programme(specimen)): None
        for parts in (("box",), ("panel", "h_member"))
        for part in parts
        for specimen in sound_specimens(folder, part)
    }
    scores = [each for scores in pool.map(partial(left_out, folder), jobs) for each in scores]
    return sorted(scores, key=lambda each: each.group)


def at_fracture(folder):
    """The beams' fatigue index where a subassembly's record ends in a broken flange."""
    rows = [["Specimen", "The beam's fatigue index", "The panel's share of the energy"]]
    for specimen in sound_specimens(folder, "h_member"):
        if specimen.table.parent.name == "h_subassembly" and "fracture" in specimen.text("failure").lower():
            result = compare(model_of(specimen, "calibrated"), record_of(specimen), force=force_in(specimen)).result
            share = result.dissipated["panel"] / sum(result.dissipated.values())
            rows.append([f"`{specimen.name}`", f"{result.spring('right beam').fatigue_index:.2f}", f"{share:.0%}"])
    return grid([list(column) for column in zip(*rows, strict=True)])


def draw(scores):
    figure, cells = panels(2, 3, (13, 8.4))
    by_name = {(each.group, each.name): each for each in scores}
    for axes, key in zip(cells, OVERLAYS, strict=True):
        draw_overlay(axes, by_name[key])
    figure.savefig(DOCS / "figures" / "overlays.png", dpi=85)


if __name__ == "__main__":
    folder = sys.argv[1]
    specimens = [specimen for table in specimen_tables(folder) for specimen in read_specimens(table)]
    of_members = [specimen for specimen in specimens if specimen.table.parent.name != "h_panel"]
    with ProcessPoolExecutor() as pool:
        scores = list(pool.map(partial(score, members="calibrated"), specimens))
        others = [
            replace(each, group=f"{each.group}, {members}")
            for members in ("hinge", "imk")
            for each in pool.map(partial(score, members=members), of_members)
        ]
        blocks = {"means": means_markdown(scores), "others": means_markdown(others)}
        blocks["left-out"] = means_markdown(all_left_out(folder, pool))
    blocks |= {group: tests_markdown([s for s in tests if not s.doubtful]) for group, tests in by_group(scores).items()}
    blocks["fracture"] = at_fracture(folder)
    draw(scores)

    path = DOCS / "validation" / "records.md"
    page = path.read_text("utf-8")
    for key, text in blocks.items():
        page, _ = with_block(page, f"records-{key}", text)
    path.write_text(page, encoding="utf-8")
    print(blocks["means"], blocks["left-out"], blocks["others"], sep="\n")
