"""What Ctrl-C and `kill` do while a command goes on."""

import math
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager

from cost_model.host.control import Control

INSISTENT_SECONDS = 5
FATAL = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]

_last_ctrl_c = -math.inf


def hearing_ctrl_c(control: Control) -> AbstractContextManager[None]:
    """Within this, Ctrl-C asks the runs to stop with what they have.

    A second one raises KeyboardInterrupt. So does one that closely follows the Ctrl-C of an earlier
    call, since otherwise a loop of calls could never be stopped.
    """

    def interrupt(_: int) -> None:
        global _last_ctrl_c
        now = time.monotonic()
        second = control.interrupted.value or now - _last_ctrl_c < INSISTENT_SECONDS
        control.interrupted.value = True
        _last_ctrl_c = -math.inf if second else now
        if second:
            raise KeyboardInterrupt

    return _handling(signal.SIGINT, signal.default_int_handler, interrupt)


@contextmanager
def kill_deferred() -> Iterator[None]:
    """A signal that would end the process at once waits for the end of this short step."""
    heard: list[int] = []
    try:
        with ExitStack() as stack:
            for number in FATAL:
                stack.enter_context(_handling(number, signal.SIG_DFL, heard.append))
            yield
    finally:
        for number in heard:
            signal.raise_signal(number)


@contextmanager
def _handling(number: int, usual: object, handler: Callable[[int], object]) -> Iterator[None]:
    """A caller's own handler is left alone, and only the main thread may set one."""
    before = signal.getsignal(number)
    if before is not usual or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(number, lambda *_: handler(number))
    try:
        yield
    finally:
        signal.signal(number, before)
