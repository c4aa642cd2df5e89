"""The commands ``validate``, ``sweep`` and ``size`` each work through many models."""

import logging
import signal
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import current_thread, main_thread
from typing import Annotated, Any

from typer import Exit, Option

from ...springs._core import InputError
from .._io import INTENSITIES, check_folder, json_text
from .._saving import save_figure, save_scores, save_validation
from .common import AsJson, ModelFile, OutFolder, figure_folder, printable, stop_if, warn

_KILLED_BY_SIGNAL = 128


def validate(
    out: Annotated[Path, Option(help="The folder for the tables and the parity plot.")] = Path("validation"),
    solid: Annotated[bool, Option("--solid", help="Add the solid model's comparisons, which take minutes.")] = False,
    docs: Annotated[Path | None, Option(help="A page whose marked tables are to be rewritten.")] = None,
    records: Annotated[Path | None, Option(metavar="FOLDER", help="Score these laboratory tests instead.")] = None,
    members: Annotated[
        str | None, Option(help="With --records: how members are modelled; by default calibrated.")
    ] = None,
) -> None:
    """Set every published number beside ours, or a folder of laboratory tests beside their predictions."""
    from .. import _validation

    check_folder(out)
    if records is None:
        if members is not None:
            raise InputError("--members belongs to a folder of tests; add it", "--records")
        print(save_validation(_validation.validate(solid=solid), out, docs))
        print("Wrote", out / "parity.png")
        return
    if solid or docs:
        raise InputError(
            "--solid and --docs belong to the published numbers; validate those by themselves", "--records"
        )
    scores = _validation.validate_records(records, members=members or "calibrated", progress=sys.stderr.isatty())
    problems = [printable(f"{score.group}, {score.name}: {score.problem}") for score in scores if score.problem]
    if not any(score.measured for score in scores):
        raise InputError(f"no test could be scored; the first is {problems[0]}")
    print(save_scores(scores, out))
    print("Wrote", out / "records.csv", "and an overlay of each test")
    warn(problems)
    stop_if(f"{len(problems)} of {len(scores)} tests are not scored in full" if problems else "")


def sweep(
    model: ModelFile,
    out: OutFolder,
    vary: Annotated[list[str] | None, Option(metavar="KEY=A,B,C", help="Values of a key; several make a grid.")] = None,
    cases: Annotated[Path | None, Option(help="A table with keys as headings and a case in each row.")] = None,
    workers: Annotated[int | None, Option(help="Local workers; by default one for each core.")] = None,
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="Use this Dask cluster.")] = None,
    timeout: Annotated[float, Option(help="Seconds that one case may take.")] = 3600,
    retry_failed: Annotated[bool, Option("--retry-failed", help="Run crashed and timed-out cases again.")] = False,
) -> None:
    """Run many variants of a model. The same command resumes an interrupted sweep."""
    from .._studies.sweeps import sweep as sweeping
    from .._studies.sweeps.cases import parse_vary

    try:
        with _ended_like_ctrl_c(), _without_logs():
            rows = sweeping.sweep(
                model,
                out,
                vary=parse_vary(vary or []),
                cases=cases,
                workers=workers,
                scheduler=scheduler,
                timeout=timeout,
                retry_failed=retry_failed,
                progress=sys.stderr.isatty(),
            )
    except KeyboardInterrupt as interrupt:
        print("Interrupted. The finished cases are saved; the same command does the rest.", file=sys.stderr)
        number = interrupt.args[0] if interrupt.args else signal.SIGINT
        raise Exit(_KILLED_BY_SIGNAL + number) from None
    statuses = Counter(row["status"] for row in rows)
    print(", ".join(f"{count} {status}" for status, count in statuses.items()))
    _print_ida(rows)
    print("The results are in", out)


def _print_ida(rows: list[dict[str, Any]]) -> None:
    from .._studies.ida import ida, varies_intensity
    from .._studies.sweeps.ida_files import case_words

    for study in ida(rows) if varies_intensity(rows) else ():
        _, measure, unit = INTENSITIES[study.measure]
        print(printable(f"Collapse, by {measure} in {unit}. {case_words(study)}".strip()))
        for curve in study.curves:
            collapse = "never" if curve.collapse_intensity is None else f"at {curve.collapse_intensity:.3g}"
            print(printable(f"  {curve.record}: stood up to {curve.stood_up_to:.3g}, collapsed {collapse}"))
        if fit := study.fragility:
            low, high = ("unbounded" if end is None else f"{end:.3g}" for end in fit.median_range)
            print(f"  fragility: median {fit.median:.3g} (90 %: {low} to {high}), dispersion {fit.dispersion:.2f}")
        warn(map(printable, study.warnings))


@contextmanager
def _without_logs() -> Iterator[None]:
    """Turn logging off. Dask logs a page of tracebacks when it loses its scheduler, which one line says better."""
    logging.disable()
    try:
        yield
    finally:
        logging.disable(logging.NOTSET)


@contextmanager
def _ended_like_ctrl_c() -> Iterator[None]:
    """Treat a batch system's SIGTERM, and a closed terminal's SIGHUP, as Ctrl-C."""

    def interrupt(number: int, _: object) -> None:
        raise KeyboardInterrupt(number)

    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    # nohup has set SIGHUP to be ignored, and only the main thread may set a handler.
    numbers = [n for n in numbers if signal.getsignal(n) == signal.SIG_DFL and current_thread() is main_thread()]
    for number in numbers:
        signal.signal(number, interrupt)
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)


def size(
    model: ModelFile,
    ratio: Annotated[float, Option(help="The least jM_y/jM_bp.")] = 1.0,
    stiffness: Annotated[float | None, Option(help="The least K_j, in kN*m/rad.")] = None,
    connection: Annotated[str | None, Option(help="Which one, if the frame has several.")] = None,
    thicknesses: Annotated[str | None, Option(metavar="A,B,C", help="Stock thicknesses, in mm.")] = None,
    depths: Annotated[
        str | None, Option(metavar="A,B,C", help="Depths to try, in mm; by default every 5 mm of the tested range.")
    ] = None,
    as_json: AsJson = False,
    out: Annotated[
        Path | None, Option(help="The folder for the chart; by default the current one, and none with --json.")
    ] = None,
) -> None:
    """Find the lightest exterior diaphragm strong and stiff enough."""
    from .._studies import size as fitting

    found = fitting.size(
        model,
        ratio=ratio,
        stiffness=stiffness,
        connection=connection,
        thicknesses=_lengths("thicknesses", thicknesses),
        depths=_lengths("depths", depths),
    )
    if folder := figure_folder(out, as_json):
        save_figure(folder, "sizing", found.figure())
        print("Wrote", folder / "sizing.png", file=sys.stderr)
    if as_json:
        print(json_text(found.to_dict()), end="")
    elif best := found.best:
        figures = f"jM_y/jM_bp = {best.strength_ratio:.3f}, K_j = {best.stiffness:,.0f} kN*m/rad"
        print(f"thickness = {best.thickness:g}")
        print(f"depth = {best.depth:g}")
        print(f"# {best.mass:.1f} kg a joint, {figures}")
    warn(found.warnings)
    stop_if(found.reason)


def _lengths(key: str, text: str | None) -> list[float] | None:
    if text is None:
        return None
    try:
        return [float(word) for word in text.split(",")]
    except ValueError:
        raise InputError("give numbers in mm with commas between, as 32,36,40", key, text) from None
