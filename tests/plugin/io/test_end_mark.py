"""The DOS end mark, Ctrl-Z: every kind of file reads as it does without one."""

import boxjoint.plugin as bj
import openpyxl
import pytest
from boxjoint.plugin._io.readers.reading import InputWarning
from boxjoint.plugin._io.readers.specimens import read_specimens
from boxjoint.plugin._studies.sweeps.case_table import read_cases
from support import FAULTS, ROOT

RECORD = (FAULTS / "rec_ctrl_z.csv").read_text().partition("\x1a")[0]
FILES = {
    "record": (RECORD, lambda path: bj.read_record(path).force.tolist()),
    "motion": (
        (FAULTS / "gm_m_sec2.csv").read_text(),
        lambda path: bj.read_ground_motion(path, dt=0.01).acceleration.tolist(),
    ),
    "agency's motion": (
        (FAULTS / "gm_bri.ac").read_text(),
        lambda path: bj.read_ground_motion(path, column=2).acceleration.tolist(),
    ),
    "model": ((ROOT / "examples" / "cf1.toml").read_text("utf-8"), bj.load_model),
    "cases": ("connections.J.depth,frame.span\n40,2250\n55,2400\n", lambda path: read_cases(path, bj.example("cf1"))),
    "specimens": ("id,D_mm\nA,200\nB,250\n", read_specimens),
}


@pytest.mark.parametrize("kind", FILES)
def test_a_file_reads_as_it_does_without_the_mark(tmp_path, kind):
    text, read = FILES[kind]
    (path := tmp_path / "file").write_text(text, "utf-8")
    expected = read(path)
    endings = ["\x1a", "\x1a\r\n", "\r\n\x1a\r\n", "\r\n\x1a\x1a \r\n\x1a\0\0\r\n"]
    endings += [] if kind == "model" else ["\r\n\x1a,,\r\n", '\r\n"\x1a",,\r\n']
    for content in [*((text.rstrip() + ending).encode() for ending in endings), text.encode("utf-16") + b"\x1a"]:
        path.write_bytes(content)
        assert read(path) == expected


@pytest.mark.parametrize("joint", ["\n\x1a", "\x1a", "\n\x1a,,\n"])
def test_what_follows_a_mark_is_read_with_a_warning(tmp_path, joint):
    (path := tmp_path / "file").write_text(RECORD.rstrip() + joint + "18,2,9.5\n")
    with pytest.warns(InputWarning, match="goes on after a DOS end mark"):
        assert bj.read_record(path).force[-2:].tolist() == [0, 9.5]


def test_a_workbook_may_have_kept_the_mark(tmp_path):
    book = openpyxl.Workbook()
    for line in [*RECORD.splitlines(), "_x001A_"]:
        book.active.append(line.split(","))
    book.save(tmp_path / "record.xlsx")
    assert len(bj.read_record(tmp_path / "record.xlsx").force) == 17
