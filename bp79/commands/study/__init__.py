"""`study`: questions about the algorithm, answered by experiment."""

from bp79.commands.study import page as page  # which registers itself with `render`
