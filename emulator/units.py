"""Quantities with units, to and from text. K and M are 1024 and 1024², as in 1979."""

import re
from collections.abc import Mapping
from fractions import Fraction

SIZES = {"": 1, "B": 1, "bytes": 1} | {
    letter + suffix: 1024**power
    for power, letter in enumerate("KMG", 1)
    for suffix in ("", "B", "iB")
}
TIMES = {"ns": 1, "us": 10**3, "µs": 10**3, "ms": 10**6, "s": 10**9}
DURATIONS = {"": 1, "s": 1, "min": 60, "h": 3600, "d": 86400}
RATES = {"B/s": 1, "kB/s": 10**3, "MB/s": 10**6}  # decimal, as the makers quoted them
SPEEDS = {"KIPS": Fraction(1, 1000), "MIPS": Fraction(1)}

_QUANTITY = re.compile(r"\s*(\d{1,20}(?:\.\d{0,20})?|\.\d{1,20})\s*(\S*)\s*")


def parse_size(text: str) -> int:
    """Bytes."""
    return int(_parse(text, SIZES, "a size such as 65536, 64K or 1.5M"))


def parse_time(text: str) -> int:
    """Nanoseconds."""
    return round(_parse(text, TIMES, 'a time with its unit, such as "30 ms"'))


def parse_rotation(text: str) -> int:
    """Nanoseconds for one turn."""
    example = 'a time or a speed, such as "16.7 ms" or "3600 rpm"'
    if not text.strip().lower().endswith("rpm"):
        return round(_parse(text, TIMES, example))
    rpm = _parse(text, {"rpm": 1}, example)
    return round(60 * 10**9 / rpm) if rpm else 0


def parse_duration(text: str) -> float:
    """Seconds."""
    return float(_parse(text, DURATIONS, "a time such as 90, 30min, 8h or 2d"))


def parse_rate(text: str) -> int:
    """Bytes a second."""
    return round(_parse(text, RATES, 'a rate with its unit, such as "806 kB/s"'))


def parse_speed(text: str) -> float:
    """MIPS."""
    return float(_parse(text, SPEEDS, 'a speed with its unit, such as "1 MIPS" or "169 KIPS"'))


def _parse(text: str, units: Mapping[str, int | Fraction], example: str) -> Fraction:
    scales = {unit.casefold(): scale for unit, scale in units.items()}
    match = _QUANTITY.fullmatch(text)
    if not match or match[2].casefold() not in scales:
        raise ValueError(f"{text[:40]!r} is not {example}")
    return Fraction(match[1]) * scales[match[2].casefold()]


def exact_size(size: int) -> str:
    """The shortest text that `parse_size` turns back into this size."""
    for unit in "MK":
        if size and size % SIZES[unit] == 0:
            return f"{size // SIZES[unit]}{unit}"
    return str(size)


def enough(size: int) -> str:
    """A round size, as an option would take it, that is no less than this one."""
    return exact_size(size if size < 10 * 1024 else -(-size // 1024) * 1024)


def human_size(size: float) -> str:
    return _scaled(size, [(1024**3, "G"), (1024**2, "M"), (1024, "K")]) or f"{size:.0f} B"


def human_time(seconds: float) -> str:
    steps = [(86400, "d"), (3600, "h"), (60, "min"), (1, "s"), (1e-3, "ms"), (1e-6, "µs")]
    return _scaled(seconds, steps) or "0 s"


def _scaled(value: float, steps: list[tuple[float, str]]) -> str | None:
    for step, unit in steps:
        if value >= step:
            return f"{value / step:.{0 if value / step >= 99.95 else 1}f} {unit}"
    return None
