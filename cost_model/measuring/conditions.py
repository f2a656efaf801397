"""Everything about a run but its problem and its code."""

from dataclasses import dataclass, field, replace

from algorithm.switches import Switches
from emulator.catalogue import hardware
from emulator.hardware import Hardware

MAX_COLUMNS = 100_000

# What a run may take when the machine's limits are lifted. These protect this computer.
MEMORY_CEILING = 256 * 1024**2
DISK_CEILING = 1024**3


@dataclass(frozen=True, kw_only=True)
class Conditions:
    hardware: Hardware = field(default_factory=hardware)
    disk_space: int | None = None
    """None is the whole drive."""
    il: int | None = None
    """None is the least that holds the run."""
    switches: Switches = field(default_factory=Switches)
    max_time: float | None = None
    """Simulated seconds."""
    max_columns: int = MAX_COLUMNS
    disk_load: float = 0
    """Not in the memo: the percentage of the time for which other jobs would keep the disk busy."""
    load_seed: int = 1
    per_record: bool = False
    lifted: bool = False
    """Let the run exceed memory and disk, so as to learn what it needs."""

    @property
    def disk_limit(self) -> int:
        return self.hardware.disk.capacity if self.disk_space is None else self.disk_space

    def with_switches(self, **changes: object) -> "Conditions":
        return replace(self, switches=replace(self.switches, **changes))  # type: ignore[arg-type]
