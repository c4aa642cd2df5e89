"""validate, sweep and size."""

import logging
import signal
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import current_thread, main_thread
from typing import Annotated

import typer

from ...springs._parts import InputError
from .._files import check_folder, write_files
from .._output import json_text
from .common import AsJson, ModelFile, OutFolder, stop_if, warn

_KILLED_BY_SIGNAL = 128


def validate(
    out: Annotated[Path, typer.Option(help="The folder for the tables and the parity plot.")] = Path("validation"),
    solid: Annotated[bool, typer.Option("--solid", help="Add the solid model's comparisons; minutes, once.")] = False,
    docs: Annotated[Path | None, typer.Option(help="A page whose marked tables are to be rewritten.")] = None,
) -> None:
    """Every published number beside ours."""
    from .. import _validation
    from .._report.style import figure_files
    from .._validation.tables import markdown, parity_plot, rewrite_page

    check_folder(out)
    tables = _validation.validate(solid=solid)
    text, figures = "\n".join(map(markdown, tables)), figure_files("parity", parity_plot(tables))
    if docs:
        write_files(docs.parent, {docs.name: rewrite_page(docs, tables)})
        write_files(docs.parent / "figures", {"parity.png": figures["parity.png"]})
    write_files(out, {**figures, "validation.md": text})
    print(f"{text}\nWrote {out / 'parity.png'}")


def sweep(
    model: ModelFile,
    out: OutFolder,
    vary: Annotated[
        list[str] | None, typer.Option(metavar="KEY=A,B,C", help="Values of a key; several make a grid.")
    ] = None,
    cases: Annotated[Path | None, typer.Option(help="A table with keys as headings and a case in each row.")] = None,
    workers: Annotated[int | None, typer.Option(help="Local workers; by default one for each core.")] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Use this Dask cluster.")] = None,
    timeout: Annotated[float, typer.Option(help="Seconds that one case may take.")] = 3600,
    retry_failed: Annotated[
        bool, typer.Option("--retry-failed", help="Run crashed and timed-out cases again.")
    ] = False,
) -> None:
    """Run many variants of a model. The same command resumes an interrupted sweep."""
    from .._studies import sweep as study
    from .._studies.cases import parse_vary

    try:
        with _ended_like_ctrl_c(), _without_logs():
            rows = study.sweep(
                model, out, vary=parse_vary(vary or []), cases=cases, workers=workers, scheduler=scheduler,
                timeout=timeout, retry_failed=retry_failed, progress=sys.stderr.isatty(),
            )  # fmt: skip
    except KeyboardInterrupt as interrupt:
        print("Interrupted. The finished cases are saved; the same command does the rest.", file=sys.stderr)
        raise typer.Exit(_KILLED_BY_SIGNAL + (interrupt.args[0] if interrupt.args else signal.SIGINT)) from None
    print(", ".join(f"{count} {status}" for status, count in Counter(row["status"] for row in rows).items()))
    print("The results are in", out)


@contextmanager
def _without_logs() -> Iterator[None]:
    """Dask logs a page of tracebacks when it loses its scheduler, which one line says better."""
    logging.disable()
    try:
        yield
    finally:
        logging.disable(logging.NOTSET)


@contextmanager
def _ended_like_ctrl_c() -> Iterator[None]:
    """A batch system ends a job with SIGTERM, and a closed terminal with SIGHUP."""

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
    ratio: Annotated[float, typer.Option(help="The least jM_y/jM_bp.")] = 1.0,
    stiffness: Annotated[float | None, typer.Option(help="The least K_j, in kN*m/rad.")] = None,
    connection: Annotated[str | None, typer.Option(help="Which one, if the frame has several.")] = None,
    thicknesses: Annotated[str | None, typer.Option(metavar="A,B,C", help="Stock thicknesses, in mm.")] = None,
    depths: Annotated[
        str | None,
        typer.Option(metavar="A,B,C", help="Depths to try, in mm; by default every 5 mm of the tested range."),
    ] = None,
    as_json: AsJson = False,
    out: Annotated[
        Path | None,
        typer.Option(help="The folder for the chart; by default the current one, and none with --json."),
    ] = None,
) -> None:
    """The lightest exterior diaphragm that is strong and stiff enough."""
    from .._studies import size as study

    def listed(key: str, text: str | None) -> list[float] | None:
        try:
            return None if text is None else [float(word) for word in text.split(",")]
        except ValueError:
            raise InputError("give numbers in mm with commas between, as 32,36,40", key, text) from None

    found = study.size(
        model, ratio=ratio, stiffness=stiffness, connection=connection,
        thicknesses=listed("thicknesses", thicknesses), depths=listed("depths", depths),
    )  # fmt: skip
    if folder := out or (None if as_json else Path()):
        from .._report.style import figure_files

        write_files(folder, figure_files("sizing", found.figure()))
        print("Wrote", folder / "sizing.png", file=sys.stderr)
    if as_json:
        print(json_text(found.to_dict()), end="")
    elif best := found.best:
        print(f"thickness = {best.thickness:g}\ndepth = {best.depth:g}")
        print(
            f"# {best.mass:.1f} kg a joint, jM_y/jM_bp = {best.strength_ratio:.3f}, K_j = "
            f"{best.stiffness:,.0f} kN*m/rad"
        )
    warn(found.warnings)
    stop_if(found.reason)
