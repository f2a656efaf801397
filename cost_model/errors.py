"""The one exception that bad input raises."""


class InputError(ValueError):
    """A problem, machine or setting that cannot be used. The message names the place and cause."""
