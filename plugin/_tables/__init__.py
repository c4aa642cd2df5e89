"""Tables: designs, results and published numbers as plain values, JSON, CSV and Markdown."""

from .checks import floor_rows, in_each_plane, least_given, other_formulas, what_governs, worst_joints
from .display import SI, Display, display_in, figures
from .governing import fatigue_lines, governing_lines, outcome, worst_storey
from .headline import HEADLINE_NAMES, HEADLINE_QUANTITIES, PLAN_KEYS, against_rigid, headline
from .inputs import analysis_lines, floors_table, joints_table, members_table
from .motion import INTENSITIES, MOTION_KEYS, intensities_text, motion_figures
from .published import Compared, Evidence, Table, markdown, references_of, with_tables
from .scores import RecordScore, score_rows, scores_markdown
from .summary import RESULT_FORMAT, summary
from .text import csv_text, json_text, numbers_csv

__all__ = [
    "HEADLINE_NAMES",
    "HEADLINE_QUANTITIES",
    "INTENSITIES",
    "MOTION_KEYS",
    "PLAN_KEYS",
    "RESULT_FORMAT",
    "SI",
    "Compared",
    "Display",
    "Evidence",
    "RecordScore",
    "Table",
    "against_rigid",
    "analysis_lines",
    "csv_text",
    "display_in",
    "fatigue_lines",
    "figures",
    "floor_rows",
    "floors_table",
    "governing_lines",
    "headline",
    "in_each_plane",
    "intensities_text",
    "joints_table",
    "json_text",
    "least_given",
    "markdown",
    "members_table",
    "motion_figures",
    "numbers_csv",
    "other_formulas",
    "outcome",
    "references_of",
    "score_rows",
    "scores_markdown",
    "summary",
    "what_governs",
    "with_tables",
    "worst_joints",
    "worst_storey",
]
