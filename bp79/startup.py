"""What can go wrong before the rest is imported, which takes a noticeable time."""

import os
import signal
import sys


def started() -> None:
    """From here on, the command sees to Ctrl-C itself."""
    if signal.getsignal(signal.SIGINT) is _interrupted:
        signal.signal(signal.SIGINT, signal.default_int_handler)


def _interrupted(*_: object) -> None:
    _leave("interrupted", 3)


def _leave(message: str, status: int) -> None:
    """Not by an exception, which a library that is being imported might turn into another."""
    try:
        if sys.stderr:
            print(f"bp79: {message}", file=sys.stderr, flush=True)
    finally:
        os._exit(status)


def _shadowing() -> str | None:
    """A user's own file or folder that Python would import in place of one of our packages."""
    from importlib.util import find_spec  # only now that Ctrl-C is seen to

    for name in "algorithm", "cost_model", "emulator":
        ours = os.path.join(os.path.dirname(__file__), os.pardir, name, "__init__.py")
        found = getattr(find_spec(name), "origin", None)
        if found and os.path.realpath(found) != os.path.realpath(os.path.normpath(ours)):
            found = found.removesuffix(f"{os.sep}__init__.py")
            return (
                f"{found} hides bp79's own package '{name}': rename it, or work in another folder"
            )
    return None


_program = "".join(sys.orig_argv[-len(sys.argv) :][:1])
_is_the_command = os.path.basename(_program) in ("bp79", "-mbp79", "bp79.exe")

if _is_the_command and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    signal.signal(signal.SIGINT, _interrupted)
if _fault := _shadowing():
    if _is_the_command:
        _leave(_fault, 2)
    raise ImportError(_fault)
