"""Turns a place, E or M, into a table that lives there."""

from algorithm.storage.price_list import PriceList
from algorithm.storage.prices import Record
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
        self.price = PriceList(machine.processor, code)
        self._file = File if machine.per_record else BatchedFile

    def table(
        self, place: str, name: str, width: int, symbol: str | None, most: int | None = None
    ) -> Records:
        """In main memory, or in the work file with a buffer of its own."""
        if place == "M":
            return ResidentRecords(self.machine, name, width, symbol)
        return self.file(WORK_FILE, name, width, symbol, most, buffered=True)

    def file(
        self,
        dataset: str,
        name: str,
        width: int,
        symbol: str | None,
        most: int | None,
        *,
        buffered: bool = False,
    ) -> File:
        """A file whose blocks hold no more than `most` records, if that is given."""
        block = self.block if most is None else max(1, min(self.block, most))
        return self._file(
            self.machine, name, width, symbol, dataset=dataset, block=block, buffered=buffered
        )

    def fetch(self, table: Records) -> int:
        """What it adds to a loop that each record must be asked for."""
        return self.price(Record).fetch if table.external else 0
