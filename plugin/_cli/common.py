"""What the commands share."""

import sys
import warnings
from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from ...frames._engine import EngineError, EngineMissingError
from ...springs._parts import InputError
from .._files import InputWarning

STOPPED, BAD_INPUT, NO_ENGINE = 1, 2, 3

ModelFile = Annotated[Path, typer.Argument(metavar="MODEL", help="A model file.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
OutFolder = Annotated[Path, typer.Option(help="The folder for the results.")]


def guarded(command: Callable[..., None]) -> Callable[..., None]:
    """One line and an exit status in place of a traceback."""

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


def warn(texts: Iterable[str]) -> None:
    for text in texts:
        print(f"warning: {text}", file=sys.stderr)


def stop_if(reason: str) -> None:
    if reason:
        print(f"stopped: {reason}", file=sys.stderr)
        raise typer.Exit(STOPPED)


def printable(text: str) -> str:
    """A user's text, without the control characters that a terminal would obey."""
    return "".join(c if c.isprintable() else " " for c in text)
