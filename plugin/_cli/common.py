"""What the commands share."""

import sys
from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from ...frames import EngineError
from ...springs import InputError

ModelFile = Annotated[Path, typer.Argument(metavar="MODEL", help="A model file.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
OutFolder = Annotated[Path, typer.Option(help="The folder for the results.")]


def guarded(command: Callable[..., None]) -> Callable[..., None]:
    """One line and an exit status in place of a traceback."""

    @wraps(command)
    def call(**arguments: Any) -> None:
        try:
            command(**arguments)
        except BrokenPipeError:
            raise
        except (InputError, EngineError, OSError) as error:
            print(f"error: {error}", file=sys.stderr)
            raise typer.Exit(2 if isinstance(error, InputError) else 1) from None

    return call


def warn(warnings: Iterable[str]) -> None:
    for text in warnings:
        print(f"warning: {text}", file=sys.stderr)


def stop_if(reason: str) -> None:
    if reason:
        print(f"stopped: {reason}", file=sys.stderr)
        raise typer.Exit(1)


def printable(text: str) -> str:
    """A user's text, without the control characters that a terminal would obey."""
    return "".join(c if c.isprintable() else " " for c in text)
