"""The processor: how long a declared sequence of System/370 instructions takes.

The one full table of instruction times that we found is IBM's for the System/360 model 70 (form
A22-6825-1, May 1964, transcribed in github.com/wfjm/s370-perf). It gives the relative weights,
and each model's published speed gives the scale.

Left out: caches, pipelines, and any overlap of computing with I/O.
"""

MODEL_70_MIPS = 0.62
MODEL_70_NS = {
    "L": 1050, "ST": 1260, "A": 1050, "S": 1050, "C": 1050, "M": 2800,
    "LH": 1120, "STH": 1460, "AH": 1120, "SH": 1120, "CH": 1120, "MH": 3200,
    "LR": 400, "AR": 400, "SR": 400, "CR": 400, "LA": 1080, "BC": 1000, "BXLE": 1100,
    "LE": 1050, "STE": 1260, "AE": 1130, "CE": 1120, "ME": 2200, "DE": 4100,
}  # fmt: skip

# The machine had no 8-byte integer. We assume two instructions for each, and three to multiply.
WORD_FORMS = {
    2: {"L": "LH", "ST": "STH", "A": "AH", "S": "SH", "C": "CH", "M": "MH"},
    4: {},
    8: {"L": "L L", "ST": "ST ST", "A": "A A", "S": "S S", "C": "C C", "M": "M M M"},
}

MOVE = "L ST BXLE"
"""Copy one word."""


class Processor(dict[str, int]):
    """Nanoseconds for one pass of a loop, looked up by its instructions: `processor["L ST"]`."""

    def __init__(self, mips: float, il: int) -> None:
        super().__init__()
        self._scale = MODEL_70_MIPS / mips
        self._forms: dict[str, str] = WORD_FORMS[il]

    def __missing__(self, loop: str) -> int:
        instructions = " ".join(self._forms.get(name, name) for name in loop.split()).split()
        self[loop] = round(self._scale * sum(MODEL_70_NS[name] for name in instructions))
        return self[loop]
