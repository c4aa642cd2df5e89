"""The frames that the benchmarks and tests run: a regular one of any size, and seeded random ones."""

import random

import boxjoint.plugin as bj
from boxjoint.frames._input.analyses import legs


def regular(storeys: int, bays: int, analysis: bj.Cyclic | bj.Pushover) -> bj.Model:
    size, wall = (500, 25) if storeys < 12 else (700, 36) if storeys < 30 else (900, 50)
    beam = "H-600x250x12x22" if storeys < 12 else "H-800x300x16x28"
    return bj.Model(
        columns={"C": bj.Column(section=f"BOX-{size}x{wall}", fy=700)},
        beams={"B": bj.Beam(section=beam, fy=325)},
        connections={"J": bj.ExteriorDiaphragm(thickness=60, depth=size / 4, fy=385)},
        frame=bj.MultiStorey(
            storeys=[4000] * storeys,
            bays=[7000] * bays,
            column="C",
            beam="B",
            connection="J",
            floor_weight=200 * bays,
        ),
        analysis=analysis,
    )


def regular_building(storeys: int, bays_x: int, bays_y: int, analysis) -> bj.Model:
    """With the members of ``regular``."""
    frame = bj.Building(
        storeys=[4000] * storeys,
        bays_x=[7000] * bays_x,
        bays_y=[7000] * bays_y,
        column="C",
        beam_x="B",
        beam_y="B",
        connection="J",
        floor_weight=300 * bays_x * bays_y,
        eccentricity_y=350 * bays_y,
    )
    return regular(storeys, 1, bj.Pushover()).changed({"frame": frame, "analysis": analysis})


def _connection(rng: random.Random, size: int, wall: int, circular: bool, filled: bool, moment: float) -> dict:
    kinds = ["tapered", "spring"] if circular else ["exterior", "exterior", "through", "tapered", "spring"]
    kind = rng.choice(kinds + ["cross"] * (filled and not circular))
    plate = {"thickness": rng.choice([22, 28, 32, 40]), "fy": 325}
    if kind == "exterior":
        haunch = {"haunch": {"width": 40, "length": 200}} if rng.random() < 0.3 else {}
        keys = {
            **plate,
            "thickness": rng.choice([40, 50, 60]),
            "depth": size * rng.uniform(0.15, 0.35),
            **haunch,
        }
    elif kind == "through":
        keys = {**plate, "fu": 490, "overhang": 25, "opening": size * rng.uniform(0.3, 0.55)}
    elif kind == "tapered":
        keys = {
            **plate,
            "fu": 490,
            "depth": size * rng.uniform(0.1, 0.3),
            "length": size * rng.uniform(0.3, 0.7),
        }
    elif kind == "cross":
        sleeve = {"diameter": size / 4, "thickness": 9, "length": size / 4}
        keys = {**plate, "width_strong": size / 2, "width_weak": size / 2, "sleeve": sleeve}
    else:
        strength = moment * rng.uniform(0.5, 1.5)
        return {"type": "spring", "stiffness": strength / rng.uniform(5e-4, 5e-3), "yield_moment": strength}
    return {"type": f"{kind}_diaphragm", **keys}


def random_frame(seed: int, members: str | None = None) -> bj.Model:
    """1 to 8 storeys and 1 to 4 bays, with any column, connection, base, pattern and member model."""
    rng = random.Random(seed)
    storeys, bays = rng.randint(1, 8), rng.randint(1, 4)
    size = rng.choice([400, 450, 500, 600])
    wall = round(size / rng.uniform(18, 33))
    circular, filled = rng.random() < 0.2, rng.random() < 0.5
    column = {
        "section": f"{'CHS' if circular else 'BOX'}-{size}x{wall}",
        "fy": rng.choice([295, 325, 385, 700]),
    }
    depth = rng.choice([450, 500, 600, 700])
    beams = {
        "deep": {
            "section": f"H-{depth}x{rng.choice([200, 250])}x12x{rng.choice([16, 19, 22])}",
            "fy": 325,
            "fu": 490,
        },
        "shallow": {"section": f"H-{depth - rng.choice([100, 150])}x200x9x16", "fy": 325, "fu": 490},
    }
    mixed, spans = rng.random() < 0.4, [rng.randrange(5000, 9001, 500) for _ in range(bays)]
    moment = bj.Beam(**beams["deep"]).plastic_moment()
    frame = {
        "type": "multistorey",
        "storeys": [rng.choice([4000, 4500]), *[rng.choice([3400, 3800])] * (storeys - 1)],
        "bays": spans,
        "column": "C",
        "beam": [[rng.choice(list(beams)) if mixed else "deep" for _ in spans]] * storeys,
        "connection": "J",
        "base": "pinned" if storeys < 4 and rng.random() < 0.3 else "fixed",
        "floor_weight": sum(spans) / 1e3 * rng.uniform(10, 25),
        "leaning_weight": rng.choice([0, sum(spans) / 1e3 * rng.uniform(5, 15)]),
        "beam_load": rng.choice([0, rng.uniform(5, 20)]),
        "members": members or rng.choice(["hinge"] * 7 + ["fibre", "elastic", "imk"]),
    }
    return bj.Model(
        columns={"C": column | {"fu": column["fy"] + 140} | ({"fc": rng.choice([30, 48, 60])} if filled else {})},
        beams=beams,
        connections={"J": _connection(rng, size, wall, circular, filled, moment)},
        frame=frame,
        analysis=bj.Cyclic(max_drift=0.04, pattern=rng.choice(["triangular", "uniform", "first_mode", "ai"])),
    )


def hard_frame(seed: int, members: str = "calibrated") -> bj.Model:
    """Slender and filled columns side by side, beams of three depths on long spans, pins, setbacks and fracture."""
    rng = random.Random(seed)
    storeys, bays = rng.randint(1, 4), rng.randint(1, 3)
    spans = [rng.choice([4000, 6000, 7200, 14000]) for _ in range(bays)]
    column = [[rng.choice("CCSF") for _ in range(bays + 1)]] * storeys
    beam = [[rng.choice("GHK") for _ in spans] for _ in range(storeys)]
    connection = [["J"] * (bays + 1) for _ in range(storeys)]
    if storeys > 1 and bays > 1 and rng.random() < 0.4:
        column[-1], beam[-1][-1] = [*column[-1][:-1], "none"], "none"
    if rng.random() < 0.5:
        storey, line = rng.randrange(storeys), rng.randrange(bays + 1)
        connection[storey][line] = "pinned"
        beam[storey] = ["G" if name == "H" else name for name in beam[storey]]  # so that it carries its load
    spring = {"stiffness": 80_000, "yield_moment": 400}
    frame = bj.MultiStorey(
        storeys=[rng.choice([2800, 3800, 3800, 6000]) for _ in range(storeys)],
        bays=spans,
        column=column,
        beam=beam,
        connection=connection,
        base=["fixed", *(rng.choice(["fixed", "fixed", "fixed", "pinned", spring]) for _ in spans)],
        floor_weight=sum(spans) / 1e3 * rng.choice([15, 30, 45]),
        beam_load=rng.choice([0, 20, 20]),
        leaning_weight=rng.choice([0, 600]),
        members=members,
        fracture=members != "fibre" and rng.random() < 0.5,
    )
    return bj.Model(
        columns={
            "C": bj.Column(section="BCP-400x16", grade="BCP325"),
            "S": bj.Column(section="BCR-300x9", grade="BCR295"),
            "F": bj.Column(section="BOX-400x12", fy=325, fc=40),
        },
        beams={
            "G": bj.Beam(section="H-500x200x10x16", grade="SN400B"),
            "H": bj.Beam(section="H-400x200x8x13", grade="SN400B"),
            "K": bj.Beam(section="H-700x300x13x24", grade="SN490B"),
        },
        connections={"J": bj.ThroughDiaphragm(thickness=25, overhang=25, opening=0, grade="SN490C", method="fitted")},
        frame=frame,
        analysis=bj.Cyclic(max_drift=0.05, step=0.001),
    )


def mirrored(model: bj.Model) -> bj.Model:
    """A plane frame turned left for right, and pushed the other way."""
    frame = model.to_dict()["frame"]

    def reverse(value):
        return [reverse(entry) for entry in value[::-1]] if isinstance(value, list) else value

    for key in ("column", "beam", "connection", "panel", "beam_load"):
        if isinstance(frame[key], list):
            frame[key] = [reverse(storey) for storey in frame[key]]
    frame |= {"bays": reverse(frame["bays"]), "base": reverse(frame["base"])}
    analysis = model.analysis
    if isinstance(analysis, bj.Cyclic):
        peaks = [-drift for drift, _ in legs(analysis)]
        analysis = bj.Cyclic(peaks=peaks, step=analysis.step, pattern=analysis.pattern)
    elif not isinstance(analysis, bj.Modal):
        key = "scale" if isinstance(analysis, bj.TimeHistory) else "max_drift"
        analysis = analysis.model_copy(update={key: -getattr(analysis, key)})
    return model.changed({"frame": frame, "analysis": analysis})


def random_building(seed: int) -> bj.Model:
    """The parts of ``random_frame`` on a grid, with any setback, pins, base and eccentricity, pushed or shaken."""
    rng = random.Random(-seed)
    plane = random_frame(seed, rng.choice(["hinge"] * 4 + ["calibrated"] * 2 + ["fibre", "imk", "elastic"]))
    storeys, nx, ny = rng.randint(1, 5), rng.randint(1, 3), rng.randint(1, 2)
    bays_x, bays_y = ([rng.randrange(5000, 9001, 500) for _ in range(count)] for count in (nx, ny))
    column, beam_x, beam_y = (["C"] * storeys, [rng.choice(["deep", "shallow"])] * storeys, ["deep"] * storeys)
    if nx > 1 and storeys > 1 and rng.random() < 0.4:
        column[-1] = [["C"] * nx + ["none"]] * (ny + 1)
        beam_x[-1] = [[beam_x[0]] * (nx - 1) + ["none"]] * (ny + 1)
        beam_y[-1] = ["deep"] * nx + ["none"]
    spring = {"stiffness": 150_000, "yield_moment": 700}
    frame = bj.Building(
        storeys=[4200, *[3600] * (storeys - 1)],
        bays_x=bays_x,
        bays_y=bays_y,
        column=column,
        beam_x=beam_x,
        beam_y=beam_y,
        connection="J",
        connection_y=[["J", *["pinned"] * (nx - 1), "J"]] * storeys if rng.random() < 0.3 else None,
        base=rng.choice(["fixed"] * 3 + [spring, "pinned" if storeys < 4 else "fixed"]),
        floor_weight=sum(bays_x) * sum(bays_y) / 1e6 * rng.uniform(5, 10),
        beam_load_x=rng.choice([0, rng.uniform(5, 15)]),
        eccentricity_x=rng.choice([0, 0.1]) * sum(bays_x),
        eccentricity_y=rng.choice([0, -0.05]) * sum(bays_y),
        members=plane.frame.members,
        fracture=plane.frame.members != "fibre" and rng.random() < 0.2,
    )
    static = {
        "direction": rng.choice([0, 45, 90, rng.uniform(0, 360)]),
        "pattern": plane.analysis.pattern,
        "step": 0.001,
    }
    shaking = bj.TimeHistory(record="synthetic", column_y=2, scale=rng.uniform(1, 4), free_vibration=0)
    analyses = [bj.Pushover(max_drift=0.06, **static), bj.Cyclic(max_drift=0.04, **static), shaking]
    return plane.changed({"frame": frame, "analysis": rng.choice(analyses)})


def random_cruciform(seed: int) -> bj.Model:
    """Any column, connection and member model, with equal or unequal beams, pushed either way."""
    rng = random.Random(seed)
    size, shape = rng.choice([300, 350, 400, 500, 600]), rng.choice(["BOX"] * 4 + ["CHS", "H"])
    wall = round(size / rng.uniform(16, 40))
    filled = shape != "H" and rng.random() < 0.4
    fy = rng.choice([235, 295, 325, 385, 700])
    section = f"H-{size}x{size}x{wall}x{round(1.6 * wall)}" if shape == "H" else f"{shape}-{size}x{wall}"
    column = bj.Column(section=section, fy=fy, fu=fy + 140, fc=rng.choice([30, 48, 60]) if filled else None)
    depth, width = rng.choice([400, 500, 600, 700]), rng.choice([150, 200, 250])
    beams = {
        name: bj.Beam(section=f"H-{depth - less}x{width}x10x{rng.choice([14, 19, 25])}", fy=rng.choice([235, 325]))
        for name, less in (("deep", 0), ("shallow", rng.choice([50, 100, 150])))
    }
    moment = beams["deep"].plastic_moment()
    connections = {name: _connection(rng, size, wall, shape == "CHS", filled, moment) for name in "JK"}
    if shape == "H":
        connections = {
            name: {"type": "spring", "stiffness": 400 * moment, "yield_moment": moment * rng.uniform(0.7, 1.6)}
            for name in "JK"
        }
    doubler = {"doubler": {"width": size * 0.7, "thickness": rng.choice([6, 12, 19]), "fy": 325}}
    frame = bj.Cruciform(
        height=rng.randrange(2800, 4501, 100),
        span=rng.randrange(4000, 9001, 500),
        column="C",
        beam=rng.choice(["deep", "deep", ["deep", "shallow"], ["shallow", "deep"]]),
        connection=rng.choice(["J", "J", "J", "rigid", ["J", "K"]]),
        panel=rng.choice([{}, {}, doubler, doubler, "rigid"]),
        axial_load=rng.choice([0, rng.uniform(0.1, 0.6)]) * column.squash_load,
        p_delta=rng.random() < 0.3,
        members=rng.choice(["hinge"] * 2 + ["calibrated"] * 2 + ["imk", "fibre"]),
    )
    analysis = bj.Pushover(max_drift=rng.choice([0.04, -0.04]), step=0.0002)
    return bj.Model(columns={"C": column}, beams=beams, connections=connections, frame=frame, analysis=analysis)


def peer_frame() -> bj.Model:
    """The frame of the comparison with MRFHelper. The W shapes have half-inch root radii."""
    steel = {"fy": 345, "E": 206000}
    return bj.Model(
        columns={
            "W24x103": bj.Column(section="H-622.3x228.6x13.97x24.89x12.7", **steel),
            "W24x62": bj.Column(section="H-601.98x178.82x10.92x14.99x12.7", **steel),
        },
        beams={
            "W21x73": bj.Beam(section="H-538.48x210.82x11.56x18.8x12.7", **steel),
            "W21x57": bj.Beam(section="H-535.94x166.62x10.29x16.51x12.7", **steel),
        },
        frame=bj.MultiStorey(
            storeys=[4300, 4000, 4000, 4000],
            bays=[6100] * 3,
            column=["W24x103"] * 2 + ["W24x62"] * 2,
            beam=["W21x73"] * 2 + ["W21x57"] * 2,
            connection="rigid",
            floor_weight=750,
            leaning_weight=2250,
            floor_mass=300,
            members="imk",
        ),
        analysis=bj.Pushover(max_drift=0.04, step=0.5 / 16300, pattern="first_mode"),
    )
