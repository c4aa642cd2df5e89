"""The cantilevers and subassemblies of laboratories."""

import boxjoint.plugin as bj

COLUMN = {"section": "BOX-400x16", "fy": 325}
BEAM = {"section": "H-500x200x10x16", "fy": 235}
PUSH = {"type": "pushover", "max_drift": 0.05, "step": 0.001}


def cantilever(part="column", keys=COLUMN, **frame):
    frame = {"type": "cantilever", "length": 2000, part: "M"} | frame
    return bj.Model.from_dict({f"{part}s": {"M": keys}, "frame": frame, "analysis": PUSH})


def subassembly(shape, beam=BEAM, **frame):
    keys = {"height": 3600, "span": 7200, "column": "C", "beam": "B", "connection": "rigid"} | frame
    return bj.Model(columns={"C": COLUMN}, beams={"B": beam}, frame=bj.Subassembly(shape=shape, **keys), analysis=PUSH)
