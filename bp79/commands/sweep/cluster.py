"""The Dask cluster that `sweep --scheduler` names."""

import warnings
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager

from bp79.readers.messages import printable, shorten
from cost_model.comparing.cases import Idle
from cost_model.errors import InputError
from cost_model.host.control import Control

PATIENCE = 10
"""Seconds for which the scheduler may be silent."""


@contextmanager
def connected(address: str) -> Iterator[tuple[Executor, Idle]]:
    def look_in(control: Control) -> None:
        """Say if it has no workers. We wait on, since many clusters start them only on demand."""
        try:
            workers = client.nthreads(callback_timeout=PATIENCE)
        except Exception as error:  # Dask has several for a lost connection
            raise BrokenExecutor from error
        if not workers:
            say = control.progress or warnings.warn
            say(f"the cluster at {printable(address)} has no workers; waiting for one")

    try:
        from distributed import Client
        from distributed.utils import silence_logging_cmgr
    except ImportError:
        raise InputError("--scheduler needs Dask: install bp79 with its dask extra") from None
    try:
        client = Client(address, timeout=PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        cause = shorten(str(error), 120)
        raise InputError(f"--scheduler: cannot reach {printable(address)}: {cause}") from None
    # A client that has lost its scheduler logs tracebacks, where one message of ours will do.
    with silence_logging_cmgr("critical"), client:
        yield client.get_executor(pure=False), look_in
