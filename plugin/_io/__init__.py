"""This stage reads models, records and motions, turns results into tables and text, and writes whole files."""

from .readers.model_file import as_model, example, example_text, examples, load_model
from .readers.motions.read import SYNTHETIC, motion_of, read_ground_motion
from .readers.reading import InputWarning, PathLike, decode, read_bytes, warn_if_garbled, warn_of_input
from .readers.records.record import Record, as_record, read_record, require_positive_work
from .readers.specimens import Specimen, read_specimens, specimen_tables
from .readers.tabular.cells import MAX_BYTES, Rows, is_workbook, open_rows, tidy
from .readers.tabular.keyed import filled_cells, keyed_numbers
from .tables.checks import floor_rows, in_each_plane, least_given, other_formulas, what_governs, worst_joints
from .tables.display import SI, Display, display_in, figures
from .tables.governing import fatigue_lines, governing_lines, outcome, worst_storey
from .tables.headline import HEADLINE_NAMES, HEADLINE_QUANTITIES, PLAN_KEYS, against_rigid, headline
from .tables.inputs import analysis_lines, floors_table, joints_table, members_table
from .tables.motion import INTENSITIES, MOTION_KEYS, intensities_text, motion_figures
from .tables.published import Compared, Evidence, Table, markdown, references_of, with_tables
from .tables.scores import PANEL_SHEAR, RecordScore, score_rows, scores_markdown
from .tables.summary import RESULT_FORMAT, summary
from .tables.text import csv_text, json_text, numbers_csv
from .writing import check_folder, write_files
