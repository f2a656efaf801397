"""`recommend`: the best code for the limits."""

from bp79.commands.recommend import page as page  # which registers itself with `render`
