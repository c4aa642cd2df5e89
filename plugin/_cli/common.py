"""The commands share these options, and these ways to warn and to stop."""

import sys
import warnings
from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from ...frames._opensees import EngineMissingError
from ...springs._core import EngineError, InputError
from .._io import InputWarning, check_folder

STOPPED = 1
BAD_INPUT = 2
NO_ENGINE = 3

ModelFile = Annotated[Path, typer.Argument(metavar="MODEL", help="A model file.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Units = Annotated[str, typer.Option(help="Of the report and the terminal: SI, kip-in or tf. Stored files keep theirs.")]
OutFolder = Annotated[Path, typer.Option(help="The folder for the results.")]


def guarded(command: Callable[..., None]) -> Callable[..., None]:
    """Wrap a command, so that an error gives one line and an exit status in place of a traceback."""

    @wraps(command)
    def call(**arguments: Any) -> None:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("always", InputWarning)
                warnings.showwarning = lambda message, *_, **__: warn([str(message)])
                command(**arguments)
        except BrokenPipeError:
            raise
        except (InputError, EngineError, OSError) as error:
            print(f"error: {error}", file=sys.stderr)
            if isinstance(error, EngineMissingError):
                raise typer.Exit(NO_ENGINE) from None
            raise typer.Exit(BAD_INPUT if isinstance(error, InputError) else STOPPED) from None

    return call


def figure_folder(out: Path | None, as_json: bool) -> Path | None:
    """Return the folder asked for; or else the current one, unless JSON is being printed for another program.

    A folder that cannot be written to is refused.
    """
    if as_json and out is None:
        return None
    folder = out or Path()
    check_folder(folder)
    return folder


def warn(texts: Iterable[str]) -> None:
    """Print each warning to the error stream."""
    for text in texts:
        print(f"warning: {text}", file=sys.stderr)


def stop_if(reason: str) -> None:
    """End the command as stopped early, if there is a reason."""
    if reason:
        print(f"stopped: {reason}", file=sys.stderr)
        raise typer.Exit(STOPPED)


def printable(text: str) -> str:
    """Return a user's text without the control characters that a terminal would obey."""
    return "".join(c if c.isprintable() else " " for c in text)
