"""Files: model files, laboratory records and ground motions in; whole files out."""

from .model_file import as_model, example, example_text, examples, load_model
from .motions.read import SYNTHETIC, motion_of, read_ground_motion
from .reading import InputWarning, PathLike, decode, read_bytes, warn_if_garbled, warn_of_input
from .records.record import Record, as_record, read_record, require_positive_work
from .specimens import Specimen, read_specimens, specimen_tables
from .tabular.cells import MAX_BYTES, Rows, is_workbook, looks_numeric, open_rows, tidy
from .tabular.numbers import to_numbers
from .writing import check_folder, write_files

__all__ = [
    "MAX_BYTES",
    "SYNTHETIC",
    "InputWarning",
    "PathLike",
    "Record",
    "Rows",
    "Specimen",
    "as_model",
    "as_record",
    "check_folder",
    "decode",
    "example",
    "example_text",
    "examples",
    "is_workbook",
    "load_model",
    "looks_numeric",
    "motion_of",
    "open_rows",
    "read_bytes",
    "read_ground_motion",
    "read_record",
    "read_specimens",
    "require_positive_work",
    "specimen_tables",
    "tidy",
    "to_numbers",
    "warn_if_garbled",
    "warn_of_input",
    "write_files",
]
