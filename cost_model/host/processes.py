"""Worker processes: how many there may be, how they start, and how Ctrl-C reaches them."""

import ctypes
import multiprocessing
import os
import signal
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from multiprocessing.context import SpawnContext, SpawnProcess
from types import ModuleType

from cost_model.host.control import Control

CAN_FORK = sys.platform == "linux" and not os.environ.get("BP79_SPAWN")
"""With BP79_SPAWN=1, Linux starts its workers afresh, as macOS and Windows do."""
MOST_ON_WINDOWS = 61

_interrupted = ctypes.c_bool()
"""In a worker of ours, the flag that its parent sets."""
_starting = threading.Lock()


def cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def usable_jobs(asked: int | None) -> int:
    """Spawned workers must be asked for: they start too slowly for a loop of small calls."""
    if multiprocessing.current_process().daemon:  # it may have no children
        return 1
    jobs = asked or (cores() if CAN_FORK else 1)
    return min(jobs, MOST_ON_WINDOWS) if sys.platform == "win32" else jobs


class Relayed(Control):
    """Takes Ctrl-C to a task. A thread shares this flag, and another process uses its own."""

    def __reduce__(self) -> tuple[object, ...]:
        return _in_a_worker, (self.deadline,)


def _in_a_worker(deadline: float) -> Control:
    return Control(deadline, _interrupted)


def pool(control: Control, tasks: int) -> ProcessPoolExecutor:
    context = multiprocessing.get_context("fork") if CAN_FORK else _Spawning()
    workers = min(control.jobs, tasks)
    return ProcessPoolExecutor(workers, context, _start_worker, (control.interrupted,))


class _Spawned(SpawnProcess):
    def start(self) -> None:
        with _starting, ExitStack() as undo:
            # Python would run the caller's script again in the worker, which needs nothing from it.
            undo.callback(sys.modules.update, __main__=sys.modules["__main__"])
            sys.modules["__main__"] = ModuleType("__main__")
            if sys.platform != "win32":  # the worker inherits this, and so is deaf as it starts
                mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
                undo.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
            super().start()


class _Spawning(SpawnContext):
    Process = _Spawned


def _start_worker(interrupted: ctypes.c_bool) -> None:
    global _interrupted
    _interrupted = interrupted
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears it, and sets the flag
    threading.Thread(target=_die_with_parent, daemon=True).start()


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
