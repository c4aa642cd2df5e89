"""A folder of laboratory tests holds a ``specimens.csv`` with a row for each, and each one's curve in ``ID.csv``."""

from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from ....springs._core import InputError
from .reading import PathLike, decode, read_bytes
from .tabular.cells import Rows, text_rows, tidy
from .tabular.keyed import filled_cells, keyed_numbers

_TABLE = "specimens.csv"
_DELIMITERS = (",", ";", "\t", "|")
_MOST_TITLE_ROWS = 20
_MOST_BYTES = 10_000_000
_MOST_SPECIMENS = 2000


@dataclass(frozen=True)
class Specimen:
    """A ``Specimen`` is a row of ``specimens.csv``. Its columns are named in lower case."""

    table: Path
    line: int
    texts: dict[str, str]
    numbers: dict[str, float]

    @property
    def name(self) -> str:
        return self.texts.get("id", "")

    @property
    def curve_file(self) -> Path:
        if not self.name or Path(self.name).name != self.name or "\\" in self.name:
            raise InputError("give the name of a file in this folder, without its .csv", "id", self.name)
        return self.table.with_name(f"{self.name}.csv")

    def text(self, column: str) -> str:
        """Return the text of a cell that has to be filled."""
        if column.lower() not in self.texts:
            raise InputError("this cell is required", column)
        return self.texts[column.lower()]

    def number(self, column: str) -> float:
        """Return the number in a cell that has to be filled."""
        cell = self.text(column)
        if column.lower() not in self.numbers:
            raise InputError("give a number", column, cell)
        return self.numbers[column.lower()]

    def number_if_given(self, column: str) -> float | None:
        return self.number(column) if column.lower() in self.texts else None


def specimen_tables(folder: PathLike) -> list[Path]:
    """Return the paths of the folder's own ``specimens.csv``, and of those in the folders in it."""
    if not Path(folder).is_dir():
        raise InputError("this is not a folder", "records", str(folder))
    tables = [*Path(folder).glob(_TABLE), *sorted(Path(folder).glob(f"*/{_TABLE}"))]
    if not tables:
        raise InputError(f"neither it nor a folder in it holds a {_TABLE}", "records", str(folder))
    return tables


def read_specimens(path: Path) -> list[Specimen]:
    """Read the specimens in the rows under the first that has a column named id."""
    names, rows = _heading_and_rows(path)
    if len(set(filter(None, names))) < len(list(filter(None, names))):
        raise InputError(f"{path}: a name heads two columns; remove one")

    texts = {}
    for line, cells in rows:
        texts[line] = filled_cells(cells, dict(enumerate(names)), len(names), f"{path}, line {line}")
        if len(texts) > _MOST_SPECIMENS:
            raise InputError(f"{path} lists over {_MOST_SPECIMENS:,} specimens, which is the limit")
    if not texts:
        raise InputError(f"{path} lists no specimen")
    numbers = keyed_numbers(texts, "id", str(path))
    return [Specimen(path, line, texts[line], numbers[line]) for line in texts]


def _heading_and_rows(path: Path) -> tuple[list[str], Rows]:
    """Return the names and the rows below. The heading tells the delimiter, as notes are full of the others."""
    text = decode(read_bytes(path, _MOST_BYTES), path)
    for delimiter in _DELIMITERS:
        rows = text_rows(text, path, delimiter).rows()
        for _, cells in islice(rows, _MOST_TITLE_ROWS):
            names = [tidy(cell).lower() for cell in cells]
            if "id" in names and len(names) > 1:
                return names, rows
    raise InputError(f"{path} has no heading with a column named id")
