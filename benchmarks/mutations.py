"""Puts faults into the mechanics one at a time, and counts how many the tests catch.

    python benchmarks/mutations.py COUNT SEED [FILE ...]    a seeded sample of every possible slip
    python benchmarks/mutations.py named                    twelve faults that an engineer could make

Verdicts are kept in out/, so an interrupted run goes on where it stopped.
"""

import ast
import hashlib
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
# All but the reading of input, the plumbing to the engine, and the solid model, whose tests take minutes.
_MODULES = {
    "frames/_building": "floor_nodes frame joints leaning loads members sections stations",
    "frames/_design": "checks doubts frame joints layout members structure",
    "frames/_design/layouts": "multistorey subassembly",
    "frames/_engine": "materials",
    "frames/_results": "assemble drifts events histories limits residual result springs",
    "frames/_run": "admission analysis breaking driver gravity modes patterns settings shaking watching",
    "springs/_joint": "arms first_yield hierarchy hinges joint",
    "springs/_joint/connections": "backbone base cross design exterior interior methods spring tapered through",
    "springs/_joint/panels": "description design h_column law offset strength tube",
    "springs/_parts": "composite curves first_loading laws members section_names sections strengths",
}
MECHANICS = [f"{folder}/{name}.py" for folder, names in _MODULES.items() for name in names.split()]
# The stored results are left out, since they are the product's own numbers.
SPRING_TESTS = ["tests/springs", "tests/test_papers.py"]
# The quickest come first, since the first failure ends a run.
_FRAME_FILES = (
    "design",
    "layouts",
    "members",
    "multistorey",
    "solver",
    "cruciform",
    "rigs",
    "dynamics",
    "failure",
    "final_states",
    "joint_checks",
    "fatigue",
    "shaking",
    "symmetry",
)
FRAME_TESTS = [*(f"tests/frames/test_{name}.py" for name in _FRAME_FILES), "tests/plugin/test_own_models.py"]
SECONDS_TO_HANG = 300

OPERATORS = {ast.Add: "-", ast.Sub: "+", ast.Mult: "/", ast.Div: "*"}
COMPARISONS = {ast.Lt: ">", ast.LtE: ">", ast.Gt: "<", ast.GtE: "<"}
EXTREMES = {"min": "max", "max": "min"}
ROUNDING = 1e-6
"""A number this small only guards against rounding."""
SHOWN_ONLY = {"_drawing", "__repr__", "_heading", "_figures", "_doubts", "_LONGEST_TITLE_SHOWN"}


class Fault(NamedTuple):
    file: str
    line: int
    old: str
    new: str
    source: str
    """The whole file with the fault in it."""


_BUILDING = "frames/_design/layouts/multistorey.py"
_HINGES = "springs/_joint/hinges.py"
NAMED = (
    (_BUILDING, "pick(frame.floor_mass, storey) * share", "2 * pick(frame.floor_mass, storey) * share"),
    (_BUILDING, "(weight + leaning) * share", "(weight + 1.5 * leaning) * share"),
    (_BUILDING, "on_beams / 2", "0"),
    ("frames/_run/modes.py", "DAMPED_MODES = 3", "DAMPED_MODES = 2"),
    ("frames/_results/limits.py", "member.bar.line_load and member.has_hinges", "False"),
    (_HINGES, "(5.63,", "(6.2,"),
    (_HINGES, "(495,", "(545,"),
    (_HINGES, "(0.318,", "(0.35,"),
    (_HINGES, "(7.50,", "(8.25,"),
    (_HINGES, "(536,", "(590,"),
    (_HINGES, "(3012,", "(3313,"),
    ("frames/_engine/materials.py", "[keys.energy_capacity] * 3", "[2 * keys.energy_capacity] * 3"),
)


def named_faults():
    for file, old, new in NAMED:
        source = (ROOT / file).read_text("utf-8")
        yield Fault(file, source[: source.index(old)].count("\n") + 1, old, new, source.replace(old, new, 1))


def computing(node):
    """The nodes that compute a result: not messages, types, indices, limits of input or what is only drawn."""
    if isinstance(node, ast.Raise | ast.JoinedStr | ast.Assert | ast.Subscript | ast.arguments):
        return
    names = [
        target.id
        for target in getattr(node, "targets", [getattr(node, "target", None)])
        if isinstance(target, ast.Name)
    ]
    called = ast.unparse(node.func) if isinstance(node, ast.Call) else ""
    if SHOWN_ONLY & {getattr(node, "name", None), *names} or called in ("lru_cache", "InputError"):
        return
    yield node
    for child in ast.iter_child_nodes(node):
        yield from computing(child)


def slips(node):
    if isinstance(node, ast.Constant) and type(node.value) in (int, float):
        if type(node.value) is int:
            yield repr(max(node.value + 1, round(node.value * 1.25)))
        elif not 0 < node.value <= ROUNDING:
            yield repr(node.value * 1.25 or 0.1)
    elif isinstance(node, ast.BinOp) and type(node.op) in OPERATORS:
        yield f"(({ast.unparse(node.left)}) {OPERATORS[type(node.op)]} ({ast.unparse(node.right)}))"
    elif isinstance(node, ast.Compare) and len(node.ops) == 1 and type(node.ops[0]) in COMPARISONS:
        yield f"({ast.unparse(node.left)} {COMPARISONS[type(node.ops[0])]} {ast.unparse(node.comparators[0])})"
    elif isinstance(node, ast.Name) and node.id in EXTREMES:
        yield EXTREMES[node.id]


def possible_faults(patterns):
    for path in sorted({path for pattern in patterns for path in ROOT.glob(pattern)}):
        source = path.read_bytes()
        lines = source.splitlines(keepends=True)
        for node in computing(ast.parse(source)):
            for new in slips(node):
                start = sum(map(len, lines[: node.lineno - 1])) + node.col_offset
                end = sum(map(len, lines[: node.end_lineno - 1])) + node.end_col_offset
                changed = (source[:start] + new.encode() + source[end:]).decode()
                yield Fault(path.relative_to(ROOT).as_posix(), node.lineno, ast.unparse(node), new, changed)


def is_caught(fault, clean):
    """Runs the tests on a copy that has the fault. Python takes that copy before the installed package."""
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(clean, Path(folder, "boxjoint"))
        shutil.copy(copy / "plugin" / "_root" / "__init__.py", copy)
        (copy / fault.file).write_text(fault.source, encoding="utf-8")
        tests = SPRING_TESTS + FRAME_TESTS if fault.file.startswith("springs") else FRAME_TESTS + SPRING_TESTS
        command = [sys.executable, "-m", "pytest", "-xq", "--tb=no", *tests]
        environment = os.environ | {"PYTHONPATH": folder, "TMPDIR": folder}
        try:
            done = subprocess.run(command, cwd=copy, env=environment, capture_output=True, timeout=SECONDS_TO_HANG)
        except subprocess.TimeoutExpired:
            return True
        return done.returncode != 0


def main(words):
    if words == ["named"]:
        faults = list(named_faults())
    else:
        every = list(possible_faults(words[2:] or MECHANICS))
        faults = random.Random(int(words[1])).sample(every, min(int(words[0]), len(every)))
        print(f"{len(faults)} of {len(every)} possible faults")
    with tempfile.TemporaryDirectory() as folder:
        unwanted = shutil.ignore_patterns(".*", "out", "build", "*.egg-info")
        clean = shutil.copytree(ROOT, Path(folder, "clean"), ignore=unwanted)
        tests = b"".join(path.read_bytes() for path in sorted(clean.glob("tests/**/*.py")))
        (kept := ROOT / "out" / "mutations").mkdir(parents=True, exist_ok=True)

        def verdict(fault):
            path = kept / hashlib.sha256(tests + fault.source.encode()).hexdigest()[:20]
            if not path.exists():
                path.write_text(json.dumps(is_caught(fault, clean)))
            return json.loads(path.read_text())

        unchanged = faults[0]._replace(source=(clean / faults[0].file).read_text("utf-8"))
        if verdict(unchanged):
            sys.exit("The tests fail with no fault in, so they would seem to catch every one.")
        caught = 0
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for fault, found in zip(faults, pool.map(verdict, faults), strict=True):
                caught += found
                if not found:
                    print(f"missed  {fault.file}:{fault.line}  {fault.old[:70]}  ->  {fault.new[:70]}", flush=True)
    print(f"{caught} of {len(faults)} caught")


if __name__ == "__main__":
    main(sys.argv[1:])
