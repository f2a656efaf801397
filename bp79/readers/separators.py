"""What may separate the rows that a cell lists, and the labels that it gives."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

from bp79.readers.reading import NONE
from bp79.readers.row_labels import CLOCK, key, kind
from bp79.readers.text import mask, unmask

COMMAS = ",;|、"
SAMPLE = 500
NEW_LINE = "\\n"
ARROW = re.compile(r"[-=–]*>+|[\u2190-\u21ff\u2794-\u27be\u27f5-\u27ff]")
SPACED = (" + ", " & ", " / ", " - ", " – ", " and ", " to ")
# These are common in names, so they count only where they make lists.
WEAK = ("&", "/", "-", "–", "_", ":", "~", "*", "\\")
FRACTION = re.compile(r"\d\.\d*[1-9]")

COLLECTION = re.compile(
    r"(?:frozenset|set|list|tuple|array|dict_keys|c)?\((.*)\)|[\[{](.*)[\]}]", re.DOTALL
)
ITEM = re.compile(r"""[\w.]*\([^()]*\)|'[^']*'|"[^"]*"|[^\s,]+""")
QUOTED = re.compile(r"""(?:^|, ?)(?:['"]|[\w.]*\()""")
SCALAR = re.compile(r"(?:np\.\w+|Timestamp)\((.*)\)")
DATE = r"(?<![\w/-])(?:(?:19|20)\d\d[-/]\d\d?[-/]\d\d?|\d\d?[-/]\d\d?[-/](?:19|20)\d\d)(?![\d/-])"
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
        self.whole, self.texts = whole, whole.split("\0") if cells else []
        self._cuts: dict[str, list[list[str]]] = {}

    def cut(self, separator: str) -> list[list[str]]:
        """The labels in each cell."""
        if separator not in self._cuts:
            self._cuts[separator] = _cut(self.whole, separator) if self.texts else []
        return self._cuts[separator]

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
            if _are_tours(_cut("\0".join(self.texts[:SAMPLE]), sign)):
                return [sign]
        first = signs[0] if signs else NONE
        if first[0] in COMMAS or first == NEW_LINE:
            if any(len(set(first) & set(COMMAS) & set(text)) > 1 for text in self.texts):
                return [first, *first]
            signs = [s for s in signs if s == first or ARROW.fullmatch(s) or not self.lists(first)]
        if first != " " and (not ARROW.fullmatch(first) or f" {first} " in self.whole):
            signs = [sign for sign in signs if sign != " "]  # the spaces belong to the names
        signs = [sign for sign in signs if sign not in WEAK or self.lists(sign)]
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
            if sign in self.whole and re.search(rf"[\w)]{re.escape(sign)}\w", self.whole):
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


def _are_tours(cells: list[list[str]]) -> bool:
    return all(key(x[0]) == key(x[-1]) for x in cells if x) and any(x[2:] for x in cells)


def _tidy(label: str, separator: str) -> list[str]:
    """What is left of a label without its quotation marks. Numbers are never one name."""
    if separator != NONE and label.replace(" ", "").isdecimal():
        return label.split()
    return [] if label in ("", "-") else [unmask(label.strip("'") or label)]


def _opened(cell: str) -> str:
    """The cell without its brackets, and with whatever is plainly one label masked."""
    inner = cell
    while (found := COLLECTION.fullmatch(inner)) and not _closes_early(found[found.lastindex or 0]):
        # The tuple in [(a, b)] is an item, unlike the set in frozenset({a, b}).
        inner = found[found.lastindex or 0].strip()
        if found[2] is not None:
            break
    if inner != cell and QUOTED.search(inner):
        items = (SCALAR.sub(r"\1", x) if x[-1] == ")" else x for x in ITEM.findall(inner))
        return ",".join(mask(item.strip("'\"")) for item in items)
    return inner


def _closes_early(inner: str) -> bool:
    """True of `(a, b), (c, d)`, whose first and last brackets are no pair."""
    return re.match(r"[^(\[{]*[)\]}]", inner) is not None


def _phrases(lines: list[list[str]]) -> list[list[str]]:
    """Joins words that keep one pattern throughout, as in `SK 101 SK 205` or `Mon 08:00`."""
    first = [kind(unmask(word)) for word in min(filter(None, lines), key=len, default=[])]
    size = next((n for n in (2, 3) if first == first[:n] * (len(first) // n)), 0)
    if len(set(first)) < 2 or not size:
        return lines
    if any([kind(unmask(w)) for w in own] != first[:size] * (len(own) // size) for own in lines):
        return lines
    return [[" ".join(words[i : i + size]) for i in range(0, len(words), size)] for words in lines]
