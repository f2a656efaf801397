"""The `bp79` command: parse, call the function of the same name, and print."""

import sys
from collections.abc import Sequence
from concurrent.futures.process import BrokenProcessPool

from bp79.cli.parser import parse
from bp79.cli.streams import progress_line, say, standard_streams
from bp79.declaring import COMMANDS
from bp79.presenting.files import write_out
from bp79.presenting.result import ANSWERED, BAD_INPUT, STOPPED, Printable, Result
from bp79.settings.call import NOTICES
from bp79.startup import started
from cost_model.errors import InputError
from cost_model.host.processes import cores


def main(arguments: Sequence[str] | None = None) -> int:
    with standard_streams():
        try:
            started()
            return _perform(sys.argv[1:] if arguments is None else arguments)
        except InputError as error:
            message, status = str(error), BAD_INPUT
        except TimeoutError as error:
            message, status = str(error), STOPPED
        except KeyboardInterrupt:
            message, status = "interrupted", STOPPED
        except (MemoryError, BrokenProcessPool):
            message, status = "this computer ran out of memory, or a worker was killed", STOPPED
        say(message)
        return status


def _perform(words: Sequence[str]) -> int:
    try:
        options = parse(words)
    finally:
        write_out("")  # argparse says nothing if its help cannot be written
    command = COMMANDS[options.pop("command")]
    keywords = {key: value for key, value in options.items() if key != "format"}
    heard: dict[str, str] = {}
    NOTICES.set(heard)
    with progress_line() as progress:
        if "settings" in command.parameters:
            keywords = {"jobs": cores(), "progress": progress} | keywords
        result = command.function(**keywords)
    write_out(text := command.prints(result, options))
    if not (text and isinstance(result, Result)) or options.get("format") in ("json", "csv"):
        for name, notice in heard.items():  # no page has told them
            say(f"{name}: {notice}")
    return result._exit_status() if isinstance(result, Printable) else ANSWERED
