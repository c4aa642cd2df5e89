"""Model files, and the bundled ones."""

import os
import re
import tomllib
import unicodedata
from importlib.resources import files
from pathlib import Path

from ..frames._description import Model, TimeHistory
from ..springs._parts import InputError, suggest
from ._files import PathLike, decode, read_bytes, warn_if_garbled
from ._records.motions import SYNTHETIC

MAX_MODEL_BYTES = 1_000_000
_BACKSLASH = "in double quotes a backslash is an escape; write a path with forward slashes, or in single quotes"
_EXAMPLES = __name__.partition(".")[0] + ".examples"


def load_model(path: PathLike) -> Model:
    """Read a model file. A relative ``record`` in it is taken from the file's own folder."""
    data = read_bytes(path, MAX_MODEL_BYTES)
    model = _parse(decode(data, path), path)
    record = model.analysis.record if isinstance(model.analysis, TimeHistory) else SYNTHETIC
    warn_if_garbled(data, path, [model.title, *model.columns, *model.beams, *model.connections, record])
    if record == SYNTHETIC:
        return model
    if any(escape in record for escape in "\b\t\n\f\r"):
        raise InputError(_BACKSLASH, "analysis.record", record)
    folder = Path(path).absolute().parent
    # A file written on Windows has backslashes, which are ordinary letters elsewhere.
    with_slashes = folder / record.replace("\\", "/")
    return model.changed({"analysis.record": str(with_slashes if os.path.exists(with_slashes) else folder / record)})


def as_model(model: Model | PathLike) -> Model:
    return model if isinstance(model, Model) else load_model(model)


def _parse(text: str, name: PathLike) -> Model:
    try:
        try:
            data = tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            data = tomllib.loads(_plain(text))
    except (ValueError, RecursionError) as error:
        place = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1].strip()[:80] if place else ""
        hint = _BACKSLASH if "\\" in line else "write key = value, with text in quotes and a point for decimals"
        raise InputError(
            f"{name} is not valid TOML: {str(error)[:200]}{f': {line!r}' if line else ''}; {hint}"
        ) from None
    return Model.from_dict(data)


def _plain(text: str) -> str:
    """Outside quotes, undo what word processors and Japanese keyboards do to spaces, digits and signs."""
    parts = re.split(r"""(#.*|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|“[^“”"\n]*”)""", text)
    parts[::2] = [unicodedata.normalize("NFKC", part).replace("−", "-").replace("\u200b", "") for part in parts[::2]]
    parts[1::2] = [f'"{part[1:-1]}"' if part[0] == "“" else part for part in parts[1::2]]
    return "".join(parts)


def examples() -> list[str]:
    """The names of the bundled model files."""
    return sorted(file.name.removesuffix(".toml") for file in files(_EXAMPLES).iterdir() if file.name.endswith(".toml"))


def example_text(name: str) -> str:
    if (wanted := name.lower().removesuffix(".toml")) not in examples():
        raise InputError(f"unknown example; {suggest(wanted, examples())}", "name", name)
    return files(_EXAMPLES).joinpath(f"{wanted}.toml").read_text("utf-8")


def example(name: str) -> Model:
    """A bundled model, such as ``"cf1"``."""
    return _parse(example_text(name), name)
