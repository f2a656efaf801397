"""What may separate the rows that a cell lists, and the labels that it gives."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, cached_property, partial
from itertools import chain

from bp79.readers.reading import NONE
from bp79.readers.row_labels import CLOCK, key, kind
from bp79.readers.text import mask, unmask

COMMAS = ",;|、"
NEW_LINE = "\\n"
ARROW = re.compile(r"[-=–]*>+|[\u2190-\u21ff\u2794-\u27be\u27f5-\u27ff]")
SPACED = (" + ", " & ", " / ", " - ", " – ", " and ", " to ")
# These are common in names, so they count only where they make lists.
WEAK = ("&", "/", "-", "–", "_", ":", "~", "*", "\\")
BETWEEN = r"\d{0}\w|[\w)]{0}[^\W\d]"  # F-1 and row_1 are names
FRACTION = re.compile(r"\d\.\d*[1-9]")

MAKER = r"(?:frozenset|set|list|tuple|array|dict_keys|c)"
INSIDE = r"(?![^(\[{]*[)\]}].)((?s:.*))"  # in `(a, b), (c, d)` the outer brackets are no pair
COLLECTION = re.compile(rf"{MAKER}?\({INSIDE}\)|[\[{{]{INSIDE}[\]}}]")
ITEM = re.compile(r"""[\w.]*\([^()]*\)|'[^']*'|"[^"]*"|[^\s,]+""")
QUOTED = re.compile(r"""(?:^|, ?)(?:['"]|[\w.]*\()""")
SCALAR = re.compile(r"(?:np\.\w+|Timestamp)\((.*)\)")
DATE = r"(?<![\w/-])(?:(?:19|20)\d\d[-/]\d\d?[-/]\d\d?|\d\d?[-/]\d\d?[-/](?:19|20)\d\d)(?![/-]?\d)"
SPAN = re.compile(rf"({CLOCK}) *[-–] *(?={CLOCK})")
TIMED = re.compile(rf"\d{{4}}-\d\d-\d\d[T ]{CLOCK}\+\d\d:\d\d|{CLOCK}(?:-{CLOCK})?|{DATE}")
LEG_ENDS = re.compile(r"(\w+)[\s,;|+&>-]+\1")


class Listing:
    """The different cells of one field, which may each list several rows."""

    def __init__(self, cells: Sequence[str]) -> None:
        whole = "\0".join(_opened(cell) if cell[-1] in ")]}" else cell for cell in cells)
        whole = re.sub(r"[ \t]{2,}|\t", " ", whole) if "  " in whole or "\t" in whole else whole
        if any(sign in whole for sign in ":/-"):
            whole = TIMED.sub(lambda stamp: mask(stamp[0]), SPAN.sub(r"\1-", whole))
        self.whole, self.texts = whole, whole.split("\0")
        self.cut = cache(partial(_cut, whole))  # from a separator to the labels in each cell

    def lists(self, separator: str) -> bool:
        """Whether a label turns up in two places, as a stop does, and a surname does not."""
        places: dict[str, int] = {}
        for labels in self.cut(separator) if separator != NONE else []:
            for place, label in enumerate(labels, len(labels) > 1):
                if places.setdefault(label, place) != place and not FRACTION.search(label):
                    return True
        return False

    @cached_property
    def separators(self) -> list[str]:
        """Those that the cells allow."""
        if all(kind(unmask(text)) != "name" for text in self.texts):
            return [NONE]
        signs = [sign for sign in self._signs() if not self._joins_legs(sign)]
        for sign in signs:
            tours = list(filter(None, _cut("\0".join(self.texts[:500]), sign)))
            if all(key(x[0]) == key(x[-1]) for x in tours) and any(x[2:] for x in tours):
                return [sign]
        first = signs[0] if signs else NONE
        if first[0] in COMMAS and any(len(set(first) & set(text)) > 1 for text in self.texts):
            return [first, *first]
        if (first[0] in COMMAS or first in (NEW_LINE, " + ")) and self.lists(first):
            signs = [sign for sign in signs if sign == first or ARROW.fullmatch(sign)]
        if first != " " and (not ARROW.fullmatch(first) or f" {first} " in self.whole):
            signs = [sign for sign in signs if sign != " "]  # the spaces belong to the names
        uneven = len(signs) == 1 and len(set(map(len, self.cut(first))) - {1}) > 1
        signs = [sign for sign in signs if sign not in WEAK or uneven or self.lists(sign)]
        if signs[1:]:
            borne_out = [sign for sign in signs if self._frees_names(sign, signs)]
            return borne_out if len(borne_out) == 1 else signs
        return signs if signs and self._is_sure(signs[0]) else [*signs, NONE]

    def _signs(self) -> Iterator[str]:
        """Those that occur, the surest first."""
        if commas := "".join(sign for sign in COMMAS if sign in self.whole):
            yield commas
        elif "\n" in self.whole:
            yield NEW_LINE
        if (">" in self.whole or not self.whole.isascii()) and (arrow := ARROW.search(self.whole)):
            yield arrow[0]
        yield from (sign for sign in (*SPACED, " ") if sign in self.whole)
        for sign in ("+", *WEAK):
            if sign in self.whole and re.search(BETWEEN.format(re.escape(sign)), self.whole):
                yield sign

    def _is_sure(self, sign: str) -> bool:
        """F1+F2 beside F1 is two rows. OSL->BGO, F1-F3 and New York may each be one."""
        if sign == " ":
            return self.lists(sign) or not re.search(r"(?:^|[ \0])[^\d \0]+(?:$|[ \0])", self.whole)
        if sign in ("+", "&") or ARROW.fullmatch(sign):
            return self.lists(sign) and len(set(map(len, self.cut(sign)))) > 1
        return sign not in WEAK

    def _joins_legs(self, sign: str) -> bool:
        """True of the dash in `OSL-BGO BGO-TRD`, where each leg begins as the last ended."""
        if sign not in WEAK and not ARROW.fullmatch(sign):
            return False
        joints = [x for labels in self.cut(sign) for x in labels[1:-1] if not x.isalnum()]
        return sum(bool(LEG_ENDS.fullmatch(x)) for x in joints) * 2 > len(joints)

    def _frees_names(self, sign: str, rivals: list[str]) -> bool:
        """Whether a label that a rival would cut in two both begins a cell and ends one."""
        cells = list(filter(None, self.cut(sign)))
        if sign != " " and len({labels[0] for labels in cells}) == 1:  # a depot, which says nothing
            cells = [labels[1:] for labels in cells if labels[1:]]
        free = {labels[0] for labels in cells} & {labels[-1] for labels in cells}
        free &= {label for labels in cells if labels[1:] for label in (labels[0], labels[-1])}
        return any(rival in label for label in free for rival in rivals if rival != sign)


def _cut(whole: str, separator: str) -> list[list[str]]:
    """The cells come as one text with NUL between them, so that each step is one pass."""
    if separator == NONE:
        cells = [[" ".join(text.split())] for text in whole.split("\0")]
    elif separator.isspace():
        cells = _phrases([text.split() for text in whole.split("\0")])
    else:
        if ARROW.fullmatch(separator.strip()):
            whole = ARROW.sub("\n", whole)
        for sign in separator if set(separator) <= set(COMMAS) else [separator]:
            whole = whole.replace(sign, "\n")
        cells = [text.split("\n") for text in whole.split("\0")]
    tidy = {label: _tidy(label.strip(), separator) for label in set(chain.from_iterable(cells))}
    if all(new == [label] for label, new in tidy.items()):
        return cells
    return [[new for label in labels for new in tidy[label]] for labels in cells]


def _tidy(label: str, separator: str) -> list[str]:
    """What is left of a label without its quotation marks. Numbers are never one name."""
    if separator != NONE and label.replace(" ", "").isdecimal():
        return label.split()
    return [] if label in ("", "-") else [unmask(label.strip("'") or label)]


def _opened(cell: str) -> str:
    """The cell without its brackets, and with whatever is plainly one label masked."""
    inner = cell
    while found := COLLECTION.fullmatch(inner):
        # The tuple in [(a, b)] is an item, unlike the set in frozenset({a, b}).
        inner = found[found.lastindex or 0].strip()
        if found[2] is not None:
            break
    if inner != cell and QUOTED.search(inner):
        items = (SCALAR.sub(r"\1", x) if x[-1] == ")" else x for x in ITEM.findall(inner))
        return ",".join(mask(item.strip("'\"")) for item in items)
    return inner


def _phrases(lines: list[list[str]]) -> list[list[str]]:
    """Joins words that keep one pattern throughout, as in `SK 101 SK 205` or `Mon 08:00`."""
    first = [kind(unmask(word)) for word in min(filter(None, lines), key=len, default=[])]
    size = next((n for n in (2, 3) if first == first[:n] * (len(first) // n)), 0)
    if len(set(first)) < 2 or not size:
        return lines
    if any([kind(unmask(w)) for w in own] != first[:size] * (len(own) // size) for own in lines):
        return lines
    return [[" ".join(words[i : i + size]) for i in range(0, len(words), size)] for words in lines]
