"""Problems from files and from Python data. The formats are in docs/problem-files.md."""

from bp79.readers.files import FORMATS, read
from bp79.readers.python import from_matrix, from_sets

__all__ = ["FORMATS", "from_matrix", "from_sets", "read"]
