"""Puts faults into the mechanics, and counts how many the tests catch.

    python benchmarks/mutations.py COUNT SEED [FILE ...]    a seeded sample of every possible slip
    python benchmarks/mutations.py named                    twelve faults that an engineer could make
    python benchmarks/mutations.py lines                    only what is covered

A sample has one slip from each stage, and takes the rest evenly from all. A larger one with the same seed begins with
the smaller one. Verdicts are kept in out/, so an interrupted run goes on where it stopped.

Each fault first meets the quick tests of its own stage. Those that pass them go into one copy together, which meets
all the tests of the mechanics, quick ones first. When a test fails, halving finds the fault, which is taken out. A
fault counts as caught only if a test fails with it alone, and passes without it.
"""

import ast
import hashlib
import json
import os
import random
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
PACKAGES = ("springs", "frames", "plugin")
# Every module of these folders is covered, a new one too, unless it is left out below.
MECHANICS = ("springs", "frames", "plugin/_user_model", "plugin/_studies")
LEFT_OUT = {
    "the reading of names and units": (
        *(f"springs/_core/{name}.py" for name in ("description", "errors", "suggestions", "units")),
        *(f"springs/_sections/{name}.py" for name in ("catalogue", "section_names")),
    ),
    "the validation of input": tuple(f"frames/_input/{name}.py" for name in ("building", "frames", "model")),
    "the plumbing to the engine": tuple(
        f"frames/_opensees/{name}.py" for name in ("access", "address", "commands", "loader", "recording", "sandbox")
    ),
    "the printing of scripts": ("frames/_export",),
    "the running of sweeps": ("plugin/_studies/sweeps",),
}

TESTS = ("tests/springs", "tests/frames", "tests/plugin/user_model", "tests/plugin/studies", "tests/validation")
# The sweeps' tests are of processes and files. A test marked own_numbers would catch any change, right or wrong.
SELECTION = ("--ignore=tests/plugin/studies/test_sweep.py", "-m", "not own_numbers")
# A test hangs if it computes for this long. The clock is the processor's, so a busy machine catches no fault.
SECONDS_TO_HANG = 60
MOST_BYTES = 4 * 2**30
NO_TESTS = 5  # pytest's status when it has nothing to run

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
    start: int
    end: int
    """The bytes of the file that ``new`` replaces."""

    def __str__(self):
        return f"{self.file}:{self.line}  {self.old[:70]}  ->  {self.new[:70]}"

    def overlaps(self, other):
        return self.file == other.file and self.start < other.end and other.start < self.end


_MULTISTOREY = "frames/_layout/multistorey.py"
_HINGES = "springs/_hinges/plain.py"
NAMED = (
    (_MULTISTOREY, "pick(frame.floor_mass, storey) * share", "2 * pick(frame.floor_mass, storey) * share"),
    (_MULTISTOREY, "(weight + leaning) * share", "(weight + 1.5 * leaning) * share"),
    (_MULTISTOREY, "on_beams / 2", "0"),
    ("frames/_assembly/plane/assembly.py", "damped_modes = 3", "damped_modes = 2"),
    ("frames/_results/limits.py", "member.placed.line_load and member.has_hinges", "False"),
    (_HINGES, "(5.63,", "(6.2,"),
    (_HINGES, "(495,", "(545,"),
    (_HINGES, "(0.318,", "(0.35,"),
    (_HINGES, "(7.50,", "(8.25,"),
    (_HINGES, "(536,", "(590,"),
    (_HINGES, "(3012,", "(3313,"),
    ("frames/_opensees/materials.py", "[keys.energy_capacity] * 3", "[2 * keys.energy_capacity] * 3"),
)


def named_faults():
    for file, old, new in NAMED:
        source = (ROOT / file).read_bytes()
        start = source.index(old.encode())
        yield Fault(file, source[:start].count(b"\n") + 1, old, new, start, start + len(old.encode()))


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


def modules_in(*places):
    """The modules at these paths, or under them."""
    found = set()
    for path in (ROOT / place for place in places):
        if not path.exists():
            raise FileNotFoundError(f"{path} is named here, and is not in the source")
        found |= set(path.rglob("*.py")) if path.is_dir() else {path}
    return found


def covered_modules():
    return modules_in(*MECHANICS) - modules_in(*(place for places in LEFT_OUT.values() for place in places))


def lines_in(paths):
    return sum(len(path.read_bytes().splitlines()) for path in paths)


def stage_of(file):
    """Such as ``frames/layout``, which is also its folder of tests."""
    package, stage, *_ = file.split("/")
    return f"{package}/{stage.removeprefix('_')}"


def possible_faults(paths):
    for path in sorted(paths):
        source = path.read_bytes()
        lines = source.splitlines(keepends=True)
        for node in computing(ast.parse(source)):
            for new in slips(node):
                start = sum(map(len, lines[: node.lineno - 1])) + node.col_offset
                end = sum(map(len, lines[: node.end_lineno - 1])) + node.end_col_offset
                yield Fault(path.relative_to(ROOT).as_posix(), node.lineno, ast.unparse(node), new, start, end)


def sample_of(faults, count, seed):
    shuffled = random.Random(seed).sample(faults, len(faults))
    firsts = {}
    for fault in shuffled:
        firsts.setdefault(stage_of(fault.file), fault)
    return [*firsts.values(), *(fault for fault in shuffled if fault is not firsts[stage_of(fault.file)])][:count]


# pytest calls these two, since it is given this module as a plugin.
def pytest_collection_modifyitems(items):
    plan = json.loads(Path("plan.json").read_text())
    passed, only = set(plan["passed"]), set(plan["only"])
    wanted = [item for item in items if item.nodeid not in passed and (not only or item.nodeid in only)]
    items[:] = sorted(wanted, key=lambda item: item.get_closest_marker("slow") is not None)


def pytest_runtest_logstart(nodeid):
    with (ROOT / "begun.txt").open("a", encoding="utf-8") as file:
        print(nodeid, file=file)
    resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
    signal.setitimer(signal.ITIMER_PROF, SECONDS_TO_HANG)


def run_tests(clean, faults, arguments, passed=(), only=()):
    """On a copy with the faults, which Python takes before the installed package.

    Return the tests that passed, and the first that failed or None. That is a file if it cannot be imported.
    """
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(clean, Path(folder, "boxjoint"))
        shutil.copytree(copy / "plugin" / "_root", copy, dirs_exist_ok=True)
        for fault in sorted(faults, key=lambda fault: -fault.start):
            source = (copy / fault.file).read_bytes()
            (copy / fault.file).write_bytes(source[: fault.start] + fault.new.encode() + source[fault.end :])
        (copy / "plan.json").write_text(json.dumps({"passed": list(passed), "only": list(only)}))
        (copy / "begun.txt").touch()
        command = [sys.executable, "-m", "pytest", "-xq", "--tb=no", "-p", "mutations", *SELECTION, *arguments]
        environment = os.environ | {"PYTHONPATH": folder, "TMPDIR": folder}
        done = subprocess.run(command, cwd=copy, env=environment, capture_output=True, text=True)
        begun = (copy / "begun.txt").read_text("utf-8").splitlines()
    if done.returncode in (0, NO_TESTS):
        return begun, None
    if begun:
        return begun[:-1], begun[-1]
    broken = re.search(r"(?m)^ERROR (\S+)", done.stdout)
    return [], broken[1] if broken else arguments[0]


def fails(clean, faults, test):
    file, is_one_test, _ = test.partition("::")
    return run_tests(clean, faults, [file], only=[test] if is_one_test else [])[1] is not None


def culprit_among(clean, faults, test):
    """The test fails with all these faults. Return one that fails it alone, or None."""
    known_to_fail = True
    while len(faults) > 1:
        half = len(faults) // 2
        known_to_fail = fails(clean, faults[:half], test)
        faults = faults[:half] if known_to_fail else faults[half:]
    return faults[0] if known_to_fail or fails(clean, faults, test) else None


def verdicts_together(clean, faults, passed=()):
    """Yield each fault with the test that catches it, or with None."""
    faults, passed = list(faults), list(passed)
    while faults:
        more, failed = run_tests(clean, faults, TESTS, passed)
        passed += more
        if not failed:
            yield from ((fault, None) for fault in faults)
            return
        if not (culprit := culprit_among(clean, faults, failed)):
            # It takes several of them to fail that test, so they go on apart.
            for part in (faults[::2], faults[1::2]):
                yield from verdicts_together(clean, part, passed)
            return
        faults.remove(culprit)
        yield culprit, failed


def groups_of(faults, count):
    """About so many groups, in none of which two faults change the same code."""
    groups = [[] for _ in range(count)]
    for fault in faults:
        free = [group for group in groups if not any(map(fault.overlaps, group))]
        if free:
            min(free, key=len).append(fault)
        else:
            groups.append([fault])
    return groups


def judge(faults):
    """Print each verdict, and return the faults that were caught."""
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        unwanted = shutil.ignore_patterns(".*", "out", "build", "*.egg-info", "figures")
        clean = shutil.copytree(ROOT, Path(folder, "clean"), ignore=unwanted)
        code = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(clean.rglob("*.py")))).digest()
        (kept := ROOT / "out" / "mutations").mkdir(parents=True, exist_ok=True)
        paths = {fault: kept / hashlib.sha256(code + repr(fault).encode()).hexdigest()[:20] for fault in faults}

        def keep(fault, catcher):
            paths[fault].write_text(json.dumps(catcher))
            print(f"caught  {fault}  by {catcher[:200]}\n" if catcher else f"MISSED  {fault}\n", end="", flush=True)

        def try_in_its_stage(fault):
            quick = [f"tests/{stage_of(fault.file)}", "-m", "not slow and not own_numbers"]
            if catcher := run_tests(clean, [fault], quick)[1]:
                keep(fault, catcher)

        def try_together(group):
            for fault, catcher in verdicts_together(clean, group):
                keep(fault, catcher)

        def undecided():
            return [fault for fault in faults if not paths[fault].exists()]

        for fault in faults:
            if paths[fault].exists():
                keep(fault, json.loads(paths[fault].read_text()))
        list(pool.map(try_in_its_stage, undecided()))
        list(pool.map(try_together, groups_of(undecided(), os.cpu_count())))

        catchers = {fault: json.loads(path.read_text()) for fault, path in paths.items()}
        tests = [test for test in catchers.values() if test]
        if tests and (failed := run_tests(clean, [], TESTS, only=tests)[1]):
            sys.exit(f"{failed} fails with no fault in, so it would seem to catch every one.")
    return [fault for fault in faults if catchers[fault]]


def main(words):
    covered = modules_in(*words[2:]) or covered_modules()
    print(f"{lines_in(covered):,} of the source's {lines_in(modules_in(*PACKAGES)):,} lines are covered")
    if not words[2:]:
        for reason, places in LEFT_OUT.items():
            print(f"  {lines_in(modules_in(*places)):6,} are left out as {reason}")
        rest = modules_in(*PACKAGES) - modules_in(*MECHANICS)
        print(f"  {lines_in(rest):6,} are the rest of plugin/: files, the report, validation and the command line")
    if words == ["lines"]:
        return
    if words == ["named"]:
        faults = list(named_faults())
    else:
        every = list(possible_faults(covered))
        faults = sample_of(every, int(words[0]), int(words[1]))
        print(f"{len(faults)} of {len(every):,} possible faults", flush=True)
    caught = Counter(stage_of(fault.file) for fault in judge(faults))
    for stage, count in sorted(Counter(stage_of(fault.file) for fault in faults).items()):
        print(f"{stage:22}{caught[stage]:3} of {count}")
    print(f"{caught.total()} of {len(faults)} caught")


if __name__ == "__main__":
    main(sys.argv[1:])
