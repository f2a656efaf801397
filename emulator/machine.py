"""A running machine: its parts wired together, and its meters."""

from collections import Counter
from dataclasses import dataclass
from typing import Protocol

import simpy

from emulator.arrays import Subscripted, Vector
from emulator.channel import Channel, Log
from emulator.disk import Disk
from emulator.hardware import Hardware
from emulator.load import Load
from emulator.memory import Memory
from emulator.pack import Pack
from emulator.processor import Processor
from emulator.word import Word


@dataclass(frozen=True)
class Meters:
    """A reading of the meters. Computing and I/O never overlap, so they add up to the clock."""

    clock_ns: int
    wait_ns: int
    seek_ns: int
    latency_ns: int
    transfer_ns: int
    transfers: Counter[str]
    """By table."""
    accounts: Counter[str]
    """Nanoseconds of computing that the program booked under a name."""

    @property
    def io_ns(self) -> int:
        return self.wait_ns + self.seek_ns + self.latency_ns + self.transfer_ns

    @property
    def compute_ns(self) -> int:
        return self.clock_ns - self.io_ns


class Metered(Protocol):
    name: str
    transfers: int


class Machine:
    def __init__(
        self,
        hardware: Hardware,
        il: int,
        *,
        disk_space: int | None = None,
        per_record: bool = False,
        load: Load | None = None,
        log: Log | None = None,
    ) -> None:
        space = hardware.disk.capacity if disk_space is None else disk_space
        self.hardware, self.per_record = hardware, per_record
        self.supervisor_ns = round(hardware.io_instructions * 1000 / hardware.speed)
        self.word = Word(il)
        self.memory = Memory(hardware.memory)
        self.processor = Processor(hardware, il)
        self.disk = Disk(simpy.Environment(), Pack(hardware.disk, space))
        each_transfer = self.processor.around_a_transfer + self.supervisor_ns
        self.channel = Channel(self.disk, each_transfer, log)
        if load:
            self.channel.share(load, per_record=per_record)
        self.files: list[Metered] = []
        self.accounts: Counter[str] = Counter()

    def spend(self, ns: int) -> None:
        """Compute for so long."""
        self.channel.computing += ns

    def reserve(self, name: str, words: int) -> None:
        self.memory.allocate(name, words * self.word.il)

    def vector(self, name: str) -> Vector:
        return Vector(name, self.memory, self.word)

    def subscripted(self, name: str, size: int) -> Subscripted:
        return Subscripted(name, size, self.memory, self.word)

    def meters(self) -> Meters:
        clock, channel = self.channel.settle(), self.channel
        times = (clock, channel.wait_ns, channel.seek_ns, channel.latency_ns, channel.transfer_ns)
        return Meters(
            *times, Counter({f.name: f.transfers for f in self.files}), self.accounts.copy()
        )
