"""The 24 implementation codes of the memo's table II.1.6."""

from typing import NamedTuple

STORED = ("E/E", "E/M", "M/M")
RECOMPUTED = ("EE/", "EM/", "MM/")
PLACES = {"C": STORED, "P": RECOMPUTED, "F": STORED + RECOMPUTED}


class Code(NamedTuple):
    """Five letters. A place is E (external), M (main memory) or / (not kept)."""

    update: str
    """D deletes a dead column, and M marks it."""
    form: str
    """C for the compact tableau, P for the product form, F for the full tableau."""
    a: str
    binv: str
    abar: str

    def __str__(self) -> str:
        return "".join(self)


CODES = {
    update + form + places: Code(update, form, *places)
    for update in "DM"
    for form, allowed in PLACES.items()
    for places in allowed
}
