"""Listens to a run: counts its events, keeps its best solution, and stops it at a limit."""

import time
from collections import Counter
from collections.abc import Callable

from algorithm import events as ev
from algorithm.common import Members
from algorithm.program import Program
from algorithm.storage.recomputed import RECOMPUTE
from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.countdown import Countdown
from cost_model.measuring.record import Cause, Counts, Mcgp
from emulator.file import buffer_bytes
from emulator.machine import Machine, Meters
from emulator.units import human_time

Watcher = Callable[[ev.Event, Program], None]

PROGRESS_EVERY = 0.5


class Stopped(Exception):
    """A limit other than the machine's memory, disk or word."""

    def __init__(self, cause: Cause, message: str) -> None:
        super().__init__(cause, message)
        self.cause, self.message = cause, message


def halted(control: Control) -> Stopped:
    """Why a control has stopped."""
    if control.interrupted.value:
        return Stopped("interrupt", "it was interrupted")
    return Stopped("time_limit", "this computer's time ran out: raise --time-limit")


class Monitor:
    program: Program

    def __init__(
        self,
        machine: Machine,
        conditions: Conditions,
        control: Control,
        watcher: Watcher | None,
        countdown: Countdown | None,
    ) -> None:
        self.counts = Counts()
        self.solution: Members | None = None
        """The best so far that has no artificial at 1."""
        self.work_area = 0
        self._machine, self._conditions, self._control, self._watcher = (
            machine,
            conditions,
            control,
            watcher,
        )
        self._countdown = countdown
        self._opened: Meters | None = None
        self._mcgp: Counter[str] = Counter()
        self._next_report = time.monotonic() + PROGRESS_EVERY

    def __call__(self, event: ev.Event) -> None:
        self._count(event)
        if self._watcher:
            self._watcher(event, self.program)
        if not isinstance(event, ev.Finished) and not self.go_on():
            raise halted(self._control)
        if self._conditions.max_time is not None and isinstance(event, _CLOCKED):
            self._check_clock(self._conditions.max_time)

    def go_on(self) -> bool:
        """Asked at each event, and also by the channel, where SimPy can work long between two."""
        if time.monotonic() > self._next_report:
            self._report()
            self._next_report = time.monotonic() + PROGRESS_EVERY
        return not self._control.stopped

    def mcgp(self) -> Mcgp:
        self._close_table()
        total = self._mcgp
        transfers = {name: total[name] for name in ("a", "abar", "binv")}
        return Mcgp(total["io"] / 1e9, total["compute"] / 1e9, total[RECOMPUTE] / 1e9, transfers)

    def _count(self, event: ev.Event) -> None:
        counts = self.counts
        match event:
            case ev.Chosen():
                counts.mcgp_steps += 1
                counts.steps_with_marked_rows += min(self.program.common.NG) < 0
            case ev.Sifted():
                counts.candidates += len(event.negative)
                counts.refused_by_s1 += len(event.negative) - len(event.after_s1)
                counts.refused_by_s2 += len(event.after_s1) - len(event.after_s2)
                counts.refused_by_s3 += len(event.after_s2) - len(event.s_t)
            case ev.Combined():
                counts.columns_added += len(event.added)
                counts.csc_matches += len(event.duplicates) + len(event.replaced)
                self._check_table()
            case ev.Pivoting():
                counts.pivots += 1
                counts.backtracks += event.purpose == "undo"
            case ev.Clearing():
                counts.prc_no_negative += event.test == "no negative"
                counts.prc_no_positive += event.test == "no positive"
                counts.prc_removed += len(event.positions)
            case ev.Reached() if max(event.variables, default=0) <= self.program.n:
                self.solution = event.variables
            case ev.EdgeFound():
                counts.block_pivots += 1
            case ev.Rebuilding():
                counts.rebuilds += 1
            case ev.TableBuilt():
                self._opened = self._machine.meters()
                self.work_area = max(self.work_area, buffer_bytes(self._machine))
                self._check_table()
            case ev.TableDone():
                self._close_table()

    def _close_table(self) -> None:
        if before := self._opened:
            now = self._machine.meters()
            self._mcgp.update(now.transfers - before.transfers)
            self._mcgp.update(now.accounts - before.accounts)
            self._mcgp.update(io=now.io_ns - before.io_ns)
            self._mcgp.update(compute=now.compute_ns - before.compute_ns)
        self._opened = None

    def _check_table(self) -> None:
        size, cap = self.program.table.size, self._conditions.max_columns
        self.counts.peak_columns = max(self.counts.peak_columns, size)
        if size > cap:
            raise Stopped(
                "max_columns",
                f"the table grew to {size:,} columns and the cap is {cap:,}: raise --max-columns",
            )

    def _check_clock(self, limit: float) -> None:
        if self._machine.channel.settle() / 1e9 > limit:
            raise Stopped(
                "max_time", f"it needs more than {human_time(limit)} of simulated time (--max-time)"
            )

    def _report(self) -> None:
        parts = [
            f"{self.counts.pivots:,} pivots",
            f"{self.counts.mcgp_steps:,} steps",
            f"{self.program.table.size:,} columns",
        ]
        if self._countdown:
            transfers = sum(file.transfers for file in self._machine.files)
            if left := self._countdown(transfers, self._machine.disk.now / 1e9):
                parts.insert(0, left)
        self._control.report(f"{self.program.code}: {', '.join(parts)}")


# Reading the clock empties the channel's queue, so it is read once a step, not at every event.
_CLOCKED = (ev.Chosen, ev.Pivoting, ev.Priced, ev.TableBuilt, ev.Finished)
