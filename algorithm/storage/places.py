"""Turns a place, E or M, into a table that lives there."""

from algorithm.storage.prices import price_list
from emulator.batched import BatchedFile
from emulator.file import File
from emulator.machine import Machine
from emulator.records import Records, ResidentRecords

PERMANENT_FILE = "M00001.A0"
WORK_FILE = "M00001.AAB"


class Places:
    """The machine, where on it a code keeps A, B⁻¹ and ā, and what each operation then costs."""

    def __init__(self, machine: Machine, code: str, block: int) -> None:
        self.machine, self.block = machine, block
        self.a, self.binv, self.abar = code[2], code[3], code[4]
        self.prices = price_list(machine.processor, code)

    def table(
        self, place: str, name: str, width: int, *, bits: bool = False, most: int | None = None
    ) -> Records:
        if place == "M":
            return ResidentRecords(self.machine, name, width, bits=bits)
        return self.file(WORK_FILE, name, width, bits=bits, most=most)

    def file(
        self, dataset: str, name: str, width: int, *, bits: bool = False, most: int | None = None
    ) -> File:
        """A file whose blocks hold no more than `most` records, if that is given."""
        kind = File if self.machine.per_record else BatchedFile
        block = self.block if most is None else max(1, min(self.block, most))
        return kind(self.machine, name, width, dataset=dataset, block=block, bits=bits)

    def fetch(self, table: Records) -> int:
        """What it adds to a loop that each record must be asked for."""
        return self.prices["RECORD"].fetch if table.external else 0
