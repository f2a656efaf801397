"""The options that several commands share. Values stay text here: `settings.py` checks them."""

from argparse import ArgumentParser, BooleanOptionalAction
from typing import get_args

from bp79.presenting.render import Format
from bp79.readers import FORMATS
from bp79.settings.checks import flag
from bp79.settings.request import NAMED_OPTIONS
from cost_model.measuring.conditions import MAX_COLUMNS
from cost_model.problems.builtin import BUILT_IN

PROBLEM = f"a file, - for standard input, or one of {', '.join(BUILT_IN)}"

SWITCHES = {
    "s2": "the test S2 (on)",
    "s3": "the test S3 (off)",
    "csc": "keep only the cheaper of two columns that cover the same rows (on)",
    "h_rule": "add no column with H(k) = m (on)",
    "csrt": "keep the costs sorted, in place of searching (off)",
    "drive_artificials": "make degenerate pivots that drive an artificial out (on)",
    "skip_artificial_costs": "in the full tableau, skip the artificials' reduced costs (off)",
}


def add_settings(parser: ArgumentParser, *, many: bool = False) -> None:
    """With `many`, the caller adds its own --machine and --block, which take lists."""
    add = parser.add_argument_group("the machine").add_argument
    if not many:
        add("--machine", metavar="NAME|FILE.toml", help="see bp79 machines (370/158)")
    add("--compiler", metavar="H|G", help="IBM's optimising FORTRAN, or its quick one (H)")
    add("--disk", metavar="NAME", help="in place of the machine's own")
    add("--memory", metavar="SIZE", help="bytes, or with K or M as 1024 and 1024^2")
    add("--disk-space", metavar="SIZE", help="(the whole drive)")
    add("--il", metavar="2|4|8|auto", help="bytes to an integer (auto: the least that will do)")
    add("--max-time", metavar="TIME", help="simulated time: seconds, or as in 30min, 8h, 2d")

    add = parser.add_argument_group("the memo's options").add_argument
    add("--algorithm", metavar=_choices("algorithm"))
    add("--pricing", metavar=_choices("pricing"), help="how PRIMAL picks its column")
    for name, purpose in SWITCHES.items():
        add(flag(name), action=BooleanOptionalAction, help=purpose)

    add = parser.add_argument_group("not in the memo").add_argument
    if not many:
        add("--block", metavar="N", help="columns to a disk block (1)")
    add("--bound", metavar="lagrangian", help="keep the table small with a lower bound")
    add("--disk-load", metavar="PERCENT", help="how busy other jobs keep the same disk (0)")
    add("--load-seed", metavar="N", help="seeds the other jobs' requests (1)")
    add("--t-rule", metavar="RULE", help=_choices("t_rule", ", "))
    add("--r-rule", metavar="RULE", help=_choices("r_rule", ", "))

    add = parser.add_argument_group("the problem file").add_argument
    add("--input-format", metavar="FORMAT", help=f"{', '.join(FORMATS)} (detected)")
    add("--encoding", metavar="NAME", help="of the problem file (detected)")
    add("--name-heading", metavar="HEADING", help="in a table, what names each column")
    add("--cost-heading", metavar="HEADING", help="in a table, what holds the costs")
    add("--rows-heading", metavar="HEADING", help="in a table, what holds the rows covered")

    add = parser.add_argument_group("this computer").add_argument
    add("--time-limit", metavar="SECONDS", help="for each case" if many else "then stop, unproven")
    add("--max-columns", metavar="N", help=f"stop when the table grows past this ({MAX_COLUMNS})")
    add("--jobs", metavar="N", help="processes (one for each core)")


def add_format(parser: ArgumentParser) -> None:
    parser.add_argument("--format", choices=get_args(Format), type=str.lower)


def add_shape(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("generated problems").add_argument
    add("--rows", metavar="M")
    add("--columns", metavar="N")
    add("--density", metavar="D", help="the share of the rows that a column covers (0.25)")
    add("--kind", metavar="crew|random", help="(crew)")
    add("--seed", metavar="N", help="(1)")


def _choices(name: str, separator: str = "|") -> str:
    return separator.join(NAMED_OPTIONS[name])
