"""`trace`: one run, told step by step."""

from bp79.commands.trace import page as page  # which registers itself with `render`
