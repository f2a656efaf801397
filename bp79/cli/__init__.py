"""The `bp79` command: parse, call the function of the same name, and print."""

import io
import os
import sys
from collections.abc import Sequence
from concurrent.futures.process import BrokenProcessPool
from typing import Any

import bp79
from bp79.cli.parser import build_parser
from bp79.cli.progress import ProgressLine
from bp79.commands.generate import orlib_text
from bp79.commands.trace.result import ran_its_course
from bp79.presenting.render import Printable
from cost_model.comparing.advice import undecided
from cost_model.host.processes import cores

ANSWERED, BAD_INPUT, STOPPED = 0, 2, 3


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every terminal has ā and B⁻¹
    parser, progress = build_parser(), ProgressLine()
    options = vars(parser.parse_args(arguments))
    if (command := options.pop("command")) is None:
        parser.print_help(sys.stderr)
        return BAD_INPUT
    try:
        try:
            text, status = _perform(command, options, progress)
        finally:
            progress.clear()
        return _print(text) or status
    except bp79.InputError as error:
        return _fail(str(error), BAD_INPUT)
    except TimeoutError as error:
        return _fail(str(error), STOPPED)
    except KeyboardInterrupt:
        return _fail("interrupted", STOPPED)
    except (MemoryError, BrokenProcessPool):
        return _fail("this computer ran out of memory, or a worker was killed", STOPPED)


def _perform(command: str, options: dict[str, Any], progress: ProgressLine) -> tuple[str, int]:
    format = options.pop("format", None)
    if command == "generate":
        problem = bp79.generate(**options)
        return "" if "output" in options else orlib_text(problem), ANSWERED
    if command == "machines":
        listed = bp79.machines(**options)
        if options and format in (None, "text"):
            return listed.to_toml() + "\n", ANSWERED
        return bp79.render(listed, format or "text"), ANSWERED
    for name in options.keys() & {"codes", "machines", "blocks"}:
        options[name] = [part for word in options[name] for part in _split(word)]
    options.setdefault("jobs", cores())
    result = getattr(bp79, command)(**options, progress=progress)
    text = "" if command == "report" else bp79.render(result, format or "text")
    return text, _status(result)


def _split(word: str) -> list[str]:
    return [word] if os.path.exists(word) else [part for part in word.split(",") if part]


def _status(result: Printable) -> int:
    match result:
        case bp79.Solution():
            answered = result.proven
        case bp79.Table():
            answered = all(run.proven for run in result)
        case bp79.Survey() if result.tried < result.settings["samples"]:
            answered = False
        case bp79.Recommendation() | bp79.Survey():
            answered = result.best is not None and not undecided(result.runs)
        case bp79.Neighbours():
            answered = result.neighbours is not None
        case bp79.Trace():
            answered = ran_its_course(result)
        case bp79.Findings():
            answered = all(finding.complete for finding in result)
        case bp79.Sweep():
            if result.errors:
                return BAD_INPUT
            answered = (
                sum(result.statuses.get(s, 0) for s in ("optimal", "infeasible")) == result.cases
            )
        case _:
            answered = True
    return ANSWERED if answered else STOPPED


def _print(text: str) -> int:
    try:
        print(text, end="", flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or exit would try again
        if not isinstance(error, BrokenPipeError):
            return _fail(f"standard output cannot be written: {error.strerror}", BAD_INPUT)
    return ANSWERED


def _fail(message: str, status: int) -> int:
    for line in message.split("\n"):
        print(f"bp79: {line}", file=sys.stderr)
    return status
