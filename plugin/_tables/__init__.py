"""Tables: designs, results and published numbers as plain values, JSON, CSV and Markdown."""

from .checks import floor_rows, least_given, other_formulas, what_governs, worst_joints
from .headline import HEADLINE_NAMES, against_rigid, headline
from .motion import INTENSITIES, MOTION_KEYS, motion_figures
from .published import Compared, Evidence, Table, markdown, references_of, with_tables
from .scores import RecordScore, score_rows, scores_markdown
from .summary import RESULT_FORMAT, summary
from .text import csv_text, json_text, numbers_csv

__all__ = [
    "HEADLINE_NAMES",
    "INTENSITIES",
    "MOTION_KEYS",
    "RESULT_FORMAT",
    "Compared",
    "Evidence",
    "RecordScore",
    "Table",
    "against_rigid",
    "csv_text",
    "floor_rows",
    "headline",
    "json_text",
    "least_given",
    "markdown",
    "motion_figures",
    "numbers_csv",
    "other_formulas",
    "references_of",
    "score_rows",
    "scores_markdown",
    "summary",
    "what_governs",
    "with_tables",
    "worst_joints",
]
