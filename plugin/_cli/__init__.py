"""This stage is the ``boxjoint`` command. It has one module for each group of commands.

The exit status is 0 when done, 1 if stopped early, 2 for bad input, and 3 if OpenSeesPy cannot be imported.
"""

import atexit
import io
import os
import sys
from importlib.metadata import version
from typing import Annotated

import typer

from . import frames, records, studies
from .common import guarded

_COMMANDS = (
    frames.check,
    frames.run,
    frames.example,
    frames.export,
    studies.validate,
    records.compare,
    records.calibrate,
    studies.sweep,
    studies.size,
)
_STDERR = 2

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for _command in _COMMANDS:
    app.command()(guarded(_command))


def _print_version(wanted: bool) -> None:
    if wanted:
        print("boxjoint", version("boxjoint"))
        raise typer.Exit


_Version = Annotated[bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")]


@app.callback()
def _options(_: _Version = False) -> None:
    """Work out springs and panel zones for H-beam to box-column joints, and run frames with them in OpenSeesPy."""


def _hush_engine() -> None:
    """Silence the error stream, to which OpenSees prints "Process 0 Terminating" after Python has finished."""
    sys.stderr.flush()
    os.dup2(os.open(os.devnull, os.O_WRONLY), _STDERR)


def main() -> None:
    """Run the command line, for the ``boxjoint`` program and for ``python -m boxjoint``."""
    atexit.register(_hush_engine)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a legacy console lacks · and θ
    app(prog_name="boxjoint")
