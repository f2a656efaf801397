"""Bytes to text, whichever editor or spreadsheet saved them."""

import re
import unicodedata

from bp79.readers.messages import line_at, line_error, quote
from cost_model.errors import InputError

ADVICE = "save it as UTF-8, or name its encoding with --encoding"

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
MARKED = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")

# Western text has its accents and signs in ones and twos among ASCII. Other scripts, taken for
# Windows-1252, come out as long runs, as its rarest signs, or (UTF-8) as pairs such as Ã©.
NOT_WESTERN = re.compile(
    r"[À-ÿ]{4}|[^\0-\x7f]{5}|[‚ƒ†‡ˆ‰‹˜¤¦¨¬¯¸]|[ŠŒŽ][^a-zA-ZÀ-ÿ]|[ÂÃ][\xa0-¿]|â€"
    r"|[‘’“”•–—][ŠŒŽšœžŸ™›]|[”•][À-ÿ]|[¡-¿]{3}"
)
# Kana, full-width forms and the everyday kanji all have a first byte below this in Shift-JIS.
FIRST_RARE_KANJI = b"\x99"

PLAIN_FORMS = {
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},  # full-width ASCII
    **dict.fromkeys(map(ord, "\u00a0\u2009\u202f\u3000"), ord(" ")),
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff")),  # invisible, so dropped
    ord("\u2212"): ord("-"),
}
# Stand-ins from a private-use plane for the signs that would end a name.
MASKS = {ord(sign): 0xF0000 + ord(sign) for sign in " ,;|[]+-*/^:<>=&'"}
UNMASKS = {stand_in: sign for sign, stand_in in MASKS.items()}


def decode(data: bytes, source: str, encoding: str | None = None, advice: str = ADVICE) -> str:
    """The text of a file, without its byte-order mark and with every line ended by "\\n".

    A byte-order mark settles the encoding; failing that, `encoding` does. Otherwise UTF-8,
    UTF-16, UTF-32, Windows-1252 and Shift-JIS are told apart, and a doubtful case is refused.
    `source` names the file in messages, and `advice` says what to do about a doubtful case.
    """
    marked = (name for name in MARKED if data.startswith("\ufeff".encode(name)))
    known = next(marked, None) or encoding or _wide_encoding(data)
    text = _decode_as(known, data, source) if known else _decode_unmarked(data, source, advice)
    if "\0" in text:
        raise line_error(source, line_at(text, text.index("\0")), "this is binary data, not text")
    # DOS editors end a file with Ctrl-Z.
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def plain(text: str) -> str:
    """The text with full-width characters, the minus sign and special spaces as in ASCII."""
    return text if text.isascii() else text.translate(PLAIN_FORMS)


def folded(name: str) -> str:
    """What two spellings of one name share, whatever their case, spacing and form of accents."""
    return unicodedata.normalize("NFC", " ".join(name.split())).casefold()


def mask(name: str) -> str:
    """The name as one word, which no parser will split. `unmask` restores it."""
    return name.translate(MASKS)


def unmask(text: str) -> str:
    return text if text.isascii() else text.translate(UNMASKS)


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, known by where ASCII characters leave their zero bytes."""
    sample = data[:4096]
    zeros = [sample[i::4].count(0) for i in range(4)]
    if sum(zeros) * 8 <= len(sample):
        return None
    if zeros[2] == zeros[3] == len(sample) // 4:
        return "utf-32-le"
    if zeros[0] == zeros[1] == len(sample) // 4:
        return "utf-32-be"
    even, odd = sum(zeros[::2]), sum(zeros[1::2])
    if min(even, odd) * 4 > max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_as(encoding: str, data: bytes, source: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = _attempt(data[: error.start], encoding)
        cause = f"the text is not valid {encoding}"
        raise line_error(source, line_at(before, len(before)), cause) from None
    except (LookupError, ValueError):
        raise InputError(
            f"{source}: {quote(encoding)} is not a text encoding; try utf-8, cp1252 or shift_jis"
        ) from None


def _decode_unmarked(data: bytes, source: str, advice: str) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    if b"\0" in data:
        raise line_error(source, line, "this is binary data, not text")
    western, japanese = _attempt(data, "cp1252"), _as_japanese(data)
    western = "" if NOT_WESTERN.search(western) else western
    if japanese and re.search(r"[^\0-\x7f]{2}", japanese):
        return japanese  # a whole word, which Western text does not make by chance
    if western and japanese:
        doubt = "could be Windows-1252 (cp1252) or Shift-JIS (cp932)"
    elif text := western or japanese:
        return text
    else:
        doubt = "is not in UTF-8, and does not look like Windows-1252 or Shift-JIS"
    raise line_error(source, line, f"the text {doubt}; {advice}")


def _as_japanese(data: bytes) -> str | None:
    """Western text often decodes as Shift-JIS too, but to rare or lone kanji inside its words."""
    text = _attempt(data, "cp932")
    foreign = set(re.findall(r"[^\0-\x7f]", text))
    everyday = [c for c in foreign if b"\x81" < c.encode("cp932") < FIRST_RARE_KANJI]
    stands_apart = re.search(r"[^\0-\x7f]{2}|(?<![a-zA-Z])[^\0-\x7f](?![a-z])|[、-ヿ！-～]", text)
    return text if stands_apart and len(everyday) * 2 >= len(foreign) else None


def _attempt(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return ""
