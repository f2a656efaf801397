"""`render`: any result in any format."""

import json
from typing import Literal, get_args

from bp79.presenting.page import Heading, typeset
from bp79.presenting.phrases import figures
from bp79.presenting.result import Printable, dated
from bp79.presenting.rows import as_csv, run_row
from bp79.readers.messages import quote
from bp79.settings.checks import checked, known
from cost_model.errors import InputError
from cost_model.measuring.record import Run

Format = Literal["text", "json", "csv", "markdown"]


def render(result: Printable | Run, format: Format = "text") -> str:
    """What the command prints for this result, or for one run of it."""
    if not isinstance(result, Printable | Run):
        raise InputError(f"{quote(result)} is not a result or a run")
    if (format := checked("format", known, format, get_args(Format), "a format")) == "json":
        return json.dumps(result.to_dict(), indent=2) + "\n"
    if format == "csv":
        return result._csv() if isinstance(result, Printable) else as_csv([run_row(result)])
    if isinstance(result, Printable):
        page = result._page()
    else:  # a run by itself does not know its problem or its machine
        page = [Heading(f"One run under {result.code}, with il = {result.il}"), *figures(result)]
    return typeset(dated(page, result.model_version), format) + "\n"
