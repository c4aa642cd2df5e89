"""A known ground motion and a known laboratory record, written in seeded random layouts."""

import random
from dataclasses import dataclass

import numpy as np
from scipy.signal import lfilter

G = 9.80665


@dataclass
class Written:
    """``answers`` holds the true value of every option, and ``given`` those that the user starts with."""

    content: bytes
    expected: np.ndarray
    given: dict
    answers: dict


def _text(rng, head, rows, foot=()):
    """Cells joined by any delimiter, with either decimal mark, in any encoding."""
    delimiter = rng.choice([",", ",", ", ", ";", "\t", " ", "fixed"])
    comma = delimiter in (";", "\t", " ") and rng.random() < 0.3

    def joined(cells):
        if isinstance(cells, str):
            return cells
        if delimiter in (" ", "fixed"):
            cells = [cell.replace(" (", "(").replace(" ", "_") or "-" for cell in cells]
        cells = [cell.replace(".", ",") if comma and cell.lstrip("+-")[:1].isdigit() else cell for cell in cells]
        return "".join(f" {cell:>13}" for cell in cells) if delimiter == "fixed" else delimiter.join(cells)

    text = rng.choice(["\n", "\r\n"]).join(map(joined, [*head, *rows, *foot, *[""] * rng.randint(0, 2)]))
    return text.encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16", "cp932"]))


def _components(rng, count, length):
    """From white noise to very smooth, and from independent to nearly the same."""
    noise = np.random.default_rng(rng.getrandbits(32)).normal(size=(count + 1, length))
    pole, alike = rng.choice([0, 0.5, 0.8, 0.95]), rng.choice([0, 0, 0.7, 0.999])
    waves = lfilter([1], [1, -2 * pole * np.cos(rng.uniform(0.05, 0.6)), pole**2], noise)
    mixed = alike * waves[0] + np.sqrt(1 - alike**2) * waves[1:]
    return [rng.uniform(0.5, 4) * wave / np.abs(wave).max() for wave in mixed]


def motion(seed):
    rng = random.Random(seed)
    dt, length = rng.choice([0.005, 0.01, 0.02]), rng.choice([24, 40, 101, 300, 1203])
    unit, size = rng.choice([("g", G), ("gal", 0.01), ("m/s2", 1), ("mm/s2", 0.001)])
    form = rng.choice(["{:.4f}", "{:.6E}", "{:.6g}", "{:+.5f}"] + ["{:.0f}"] * (unit == "mm/s2"))
    layout = rng.choice(["run on", "table", "table", "pairs"])
    count = rng.choice([1, 1, 2, 3, 3, 4, 6]) if layout == "table" else 1
    texts = [[form.format(value / size) for value in wave] for wave in _components(rng, count, length)]
    chosen = rng.randrange(count)
    times = [f"{i * dt:.3f}" for i in range(length)]
    clocks = {
        "time (s)": times,
        "t": [f"{(i + 1) * dt:.3f}" for i in range(length)],
        "time (ms)": [f"{i * dt * 1000:.0f}" for i in range(length)],
        "step": [str(i + 1) for i in range(length)],
    }
    head = rng.choice([[], [], ["INVENTED 2020 NS"], ["Station A", "START TIME: 2020/01/01 00:00:10"], ["# a b c"]])[:]
    head += rng.choice([[], [], [f"dt = {dt} s"], [f"Sampling rate: {1 / dt:g} Hz", f"Units: {unit}"]])

    column = "all"
    if layout == "table":
        lead = rng.choice([[], [], ["time (s)"], ["t"], ["time (ms)"], ["step"], ["step", "time (s)"]])
        rows = [list(row) for row in zip(*(clocks[name] for name in lead), *texts, strict=True)]
        column, names = len(lead) + chosen + 1, ["NS", "EW", "UD", "X", "Y", "Z"][:count] if count > 1 else ["acc"]
        units = [name.partition("(")[2].rstrip(")") or "-" for name in lead] + [unit] * count
        head += rng.choice(
            [
                [],
                [lead + names],
                [lead + [f"{name} ({unit})" for name in names]],
                [[name.split()[0] for name in lead] + names, units],
            ]
        )
    elif layout == "pairs":
        flat, width = [cell for pair in zip(times, texts[0], strict=True) for cell in pair], rng.choice([4, 6, 8])
        rows = [flat[i : i + width] for i in range(0, len(flat), width)]
    else:
        width, lead = rng.choice([2, 3, 4, 5, 5, 7, 8, 8, 10]), rng.choice([None, None, None, "time (s)", "step"])
        rows = [([clocks[lead][i]] if lead else []) + texts[0][i : i + width] for i in range(0, length, width)]
    if rng.random() < 0.2 and not any(isinstance(row, list) for row in head):
        head.append(
            rng.choice([[str(length)], [str(length), str(dt)], [str(length + 7), str(dt)], [str(dt), str(length)]])
        )

    answers = {"unit": unit, "dt": dt, "column": column}
    given = {
        key: answers[key] for key, chance in (("unit", 0.8), ("dt", 0.7), ("column", 0.1)) if rng.random() < chance
    }
    content = _text(rng, head, rows, rng.choice([[], [], [], ["END"], ["*** finish ***"]]))
    return Written(content, np.r_[dt, np.array(texts[chosen], dtype=float) * size], given, answers)


def record(seed):
    rng = random.Random(seed)
    length = rng.choice([18, 60, 400])
    x = np.round(np.linspace(0, 30, length) * np.sin(np.linspace(0, 11, length)), 3)
    y = np.round(160 * np.tanh(x / 12) + 20 * np.gradient(x) / np.abs(np.gradient(x)).max() * (x != 0), 2)
    x_unit, x_size = rng.choice([("mm", 1), ("cm", 10), ("m", 1000), ("in", 25.4)])
    y_unit, y_size = rng.choice([("kN", 1), ("N", 0.001), ("MN", 1000), ("tf", G), ("kip", 4.4482216152605)])
    wanted = [
        (rng.choice(["u", "Disp", "Top displacement", "変位", "LVDT1", "d"]), x_unit, x / x_size),
        (rng.choice(["Q", "Load", "H", "Fh", "Lateral force", "荷重", "F", "V", "LC1"]), y_unit, y / y_size),
    ]
    steps = np.arange(1.0, length + 1)
    others = [
        (rng.choice(["P", "N", "Axial load", "Vertical load", "Fz", "Force"]), y_unit, (500 + y / 50) / y_size),
        (rng.choice(["Base slip", "Axial disp", "Stroke", "Disp 2"]), x_unit, 0.1 * x / x_size),
        ("Strain", rng.choice(["ue", "%"]), 5 * y),
        ("Time", "s", 2.5 * steps),
        (rng.choice(["Cycle", "Load cycle"]), "", steps // 9),
    ]
    columns = wanted + rng.sample(others, rng.randint(0, 3))
    rng.shuffle(columns)
    stepped = rng.random() < 0.6
    columns = [(rng.choice(["Step", "Load step", "No."]), "", steps)] * stepped + columns
    names, units, values = zip(*columns, strict=True)
    form = rng.choice(["{:.7g}", "{:+.6E}"])
    rows = [[form.format(value) for value in row] for row in zip(*values, strict=True)]

    def labelled(label, cells):
        return [label, *map(str, list(cells)[1:])]

    head = rng.choice([[], ["Specimen 1"], ["Test of 2020/01/01", ["Rate", "100"]]])[:]
    if stepped and rng.random() < 0.4:
        settings = [
            labelled("CH", range(len(names))),
            labelled(rng.choice(["Coef", "Gain", "係数", "K1"]), [0.25] * len(names)),
        ]
        settings.append(labelled("Unit", units))
        rng.shuffle(settings)
        head += [list(names), *settings]
    elif rng.random() < 0.5:
        head += [list(names), list(units)]
    else:
        head.append([f"{name} ({unit})" if unit else name for name, unit in zip(names, units, strict=True)])
    extremes = [[form.format(pick(each)) for each in values] for pick in (np.max, np.min)]
    feet = [[], [], ["", *extremes], ["Summary", *extremes]]
    if stepped:
        feet += [list(map(labelled, labels, extremes)) for labels in (("Max", "Min"), ("最大", "最小"), ("Top", "Low"))]

    places = [next(i for i, column in enumerate(columns, 1) if column is each) for each in wanted]
    answers = {"x_column": places[0], "y_column": places[1], "x_unit": x_unit, "y_unit": y_unit, "skip_invalid": True}
    given = {"skip_invalid": True} if rng.random() < 0.3 else {}
    return Written(_text(rng, head, rows, rng.choice(feet)), np.r_[x, y], given, answers)
