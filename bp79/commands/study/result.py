"""What `study` returns."""

from collections.abc import Iterator
from dataclasses import dataclass

from bp79.presenting.result import ANSWERED, STOPPED, Result
from cost_model.studies import Finding


@dataclass(frozen=True, kw_only=True)
class Findings(Result):
    studies: list[Finding]

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.studies)

    def _exit_status(self) -> int:
        return ANSWERED if all(finding.complete for finding in self) else STOPPED
