"""A fit, a sweep and the validation each save files of their own."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...springs._core import InputError
from .._io import (
    PathLike,
    RecordScore,
    Table,
    csv_text,
    decode,
    markdown,
    read_bytes,
    score_rows,
    scores_markdown,
    with_tables,
    write_files,
)

if TYPE_CHECKING:
    from .._report import Figure

_MOST_SWEEP_FIGURES = 8
_MOST_PAGE_BYTES = 10_000_000


def save_figure(folder: PathLike, name: str, figure: "Figure", json_file: str = "") -> None:
    """Write a figure as PNG and SVG, and any ``json_file``'s text under the same name."""
    from .._report import figure_files

    files: dict[str, str | bytes] = {**figure_files(name, figure)}
    if json_file:
        files[f"{name}.json"] = json_file
    write_files(folder, files)


def save_sweep_figures(folder: Path, rows: list[dict[str, Any]], keys: list[str]) -> None:
    """Write a figure for each varied key, in place of an earlier sweep's."""
    from .._report import sweep_figure

    for number in range(1, _MOST_SWEEP_FIGURES + 1):
        for kind in ("png", "svg"):
            (folder / f"sweep_{number}.{kind}").unlink(missing_ok=True)
    ran = [row for row in rows if row["status"] in ("completed", "stopped")]
    if not ran:
        return
    for number, key in enumerate(keys[:_MOST_SWEEP_FIGURES], 1):
        save_figure(folder, f"sweep_{number}", sweep_figure(ran, key, keys))


def save_validation(tables: list[Table], folder: Path, docs: Path | None) -> str:
    """Write the tables and the parity plot, into the page ``docs`` too if given. Return the tables' text."""
    from .._report import figure_files, parity_plot

    text = "\n".join(map(markdown, tables))
    figures = figure_files("parity", parity_plot(tables))
    if docs:
        for path, page in rewritten_pages(docs, tables).items():
            write_files(path.parent, {path.name: page})
        write_files(docs.parent / "figures", {"parity.png": figures["parity.png"]})
    write_files(folder, {**figures, "validation.md": text})
    return text


def save_scores(scores: list[RecordScore], folder: Path) -> str:
    """Write the table as Markdown and CSV, and an overlay of each test. Return the table's text."""
    from .._report import overlay_figure, rendered

    text = scores_markdown(scores)
    files: dict[str, str | bytes] = {"records.md": text, "records.csv": csv_text(score_rows(scores))}
    for score in scores:
        if score.measured:
            files[f"{score.group}-{score.name}.png"] = rendered(overlay_figure(score), "png")
    write_files(folder, files)
    return text


def rewritten_pages(docs: Path, tables: list[Table]) -> dict[Path, str]:
    """Return the new text of the page ``docs``, and of those in a folder of its name, if they have marked places."""
    pages = {}
    for path in (docs, *sorted((docs.parent / docs.stem).glob("*.md"))):
        page, marks = with_tables(decode(read_bytes(path, _MOST_PAGE_BYTES), path), tables)
        if marks:
            pages[path] = page
    if not pages:
        raise InputError("it has no marked tables; give docs/validation.md", "docs", str(docs))
    return pages
