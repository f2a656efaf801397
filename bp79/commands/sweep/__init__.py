"""`sweep`: many cases into one CSV file."""

from bp79.commands.sweep import page as page  # which registers itself with `render`
