"""`recommend`: the best code for the limits."""

from bp79.commands.recommend import page as page  # these register themselves with `render`
from bp79.commands.recommend import survey_page as survey_page
