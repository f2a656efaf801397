"""`table`: all 24 codes on one problem."""

from bp79.commands.table import page as page  # which registers itself with `render`
