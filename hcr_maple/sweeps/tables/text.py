"""From a file's bytes to its numbered lines, a piece at a time."""

import codecs
import io
import os
import re
import tempfile
from collections import deque
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import IO, Any, TypeAlias

from hcr_maple.support.errors import InputError
from hcr_maple.sweeps.tables.table import Warn

File: TypeAlias = str | os.PathLike[str] | IO[Any]
Line: TypeAlias = tuple[int, str]

MAX_LINE = 100_000  # characters; a longer line is cut just past this, so that it can be told

_PIECE = 1 << 16
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_ZIP = b"PK\x03\x04"
_NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an old or an encrypted Excel workbook; save it as .xlsx or as CSV",
    b"\x1f\x8b": "compressed; unpack it first",
}
_NOT_UTF_8 = re.compile("[\udc80-\udcff]")


class Lines:
    """An iterator over (number, text), without line endings. Lines can be put back."""

    def __init__(self, file: File, encoding: str | None, warn: Warn) -> None:
        is_path = isinstance(file, str | os.PathLike)
        self.name = str(file if is_path else getattr(file, "name", "<stream>"))
        self._encoding, self._warn = encoding and _read_encoding(encoding), warn
        self._has_warned = False
        self._path = Path(self.name) if is_path else None
        self._pieces = self._read(file)
        self._start = self._first_bytes()
        self._is_stored = self._path.is_file() if self._path else _is_seekable(file)
        self._groups = self._split(self._decode())
        self._waiting: deque[Line] = deque()

    def __iter__(self) -> "Lines":
        return self

    def __next__(self) -> Line:
        while not self._waiting:
            self._waiting.extend(next(self._groups))
        return self._waiting.popleft()

    def put_back(self, lines: list[Line]) -> None:
        self._waiting.extendleft(reversed(lines))

    def are_waiting(self) -> bool:
        """Whether a line can be had without reading, which on a pipe may take any time."""
        return bool(self._waiting)

    def would_wait(self) -> bool:
        return not (self._waiting or self._is_stored)

    def count(self) -> int | None:
        """About how many lines there are, if the file can be read twice."""
        if not (self._path and self._is_stored):
            return None
        with self._path.open("rb") as stream:
            return sum(piece.count(b"\n") for piece in _pieces(stream)) or None

    def archive(self) -> IO[bytes] | None:
        """A copy of the file if it is a zip archive, which is read from its end."""
        if not (isinstance(self._start, bytes) and self._start.startswith(_ZIP)):
            return None
        copy = tempfile.TemporaryFile()  # noqa: SIM115
        copy.writelines(chain([self._start], self._pieces))
        return copy

    def refusal(self, problem: str) -> InputError:
        self._pieces.close()
        return InputError("file", self.name, problem)

    def _read(self, file: File) -> Any:
        if not isinstance(file, str | os.PathLike):
            yield from _pieces(file)
            return
        try:
            stream = Path(file).open("rb")  # noqa: SIM115
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", error)
            raise InputError("file", self.name, f"cannot be read: {reason}") from None
        with stream:
            yield from _pieces(stream)

    def _first_bytes(self) -> Any:
        """Enough to tell the kind of file. From a text stream they are text."""
        start = next(self._pieces, b"")
        while isinstance(start, bytes) and len(start) < 4 and (more := next(self._pieces, b"")):
            start += more
        return start

    def _decode(self) -> Iterator[str]:
        start = self._start
        decoder = self._decoder(start) if isinstance(start, bytes) else None
        newlines = io.IncrementalNewlineDecoder(decoder, translate=True)
        try:
            for piece in chain([start], self._pieces):
                yield newlines.decode(piece)
            yield newlines.decode(start[:0], final=True) + "\n"
        except UnicodeError as error:
            raise self.refusal(f"cannot be decoded: {error}") from None

    def _decoder(self, start: bytes) -> codecs.IncrementalDecoder:
        for signature, what in _NOT_TEXT.items():
            if start.startswith(signature):
                raise self.refusal(f"is {what}")
        marked = next((name for mark, name in _MARKS.items() if start.startswith(mark)), None)
        if encoding := marked or self._encoding or _unmarked_utf_16(start):
            return codecs.getincrementaldecoder(encoding)("replace")
        if start.startswith(b"\0\0"):
            raise self.refusal("is not text")
        return codecs.getincrementaldecoder("utf-8")("surrogateescape")

    def _split(self, texts: Iterator[str]) -> Iterator[list[Line]]:
        count, rest = 0, ""
        for text in texts:
            *lines, rest = (rest + text).split("\n")
            yield [
                (number, line if line.isascii() else self._mend(number, line))
                for number, line in enumerate(lines, count + 1)
            ]
            count, rest = count + len(lines), rest[: MAX_LINE + 1]

    def _mend(self, number: int, line: str) -> str:
        """Digits are the same in every code page, so a wrong guess can only change users' text."""
        if _NOT_UTF_8.search(line):
            line = _NOT_UTF_8.sub(_as_windows_1252, line)
            word = next(word for word in re.split("[,;\t|]", line) if not word.isascii())
            self._warn_once(
                f"line {number} is not UTF-8, and the file does not name its code page. It was"
                f" read as Windows-1252, which gives {word[:40]!r}."
            )
        elif "\ufffd" in line:
            self._warn_once(f"line {number} has characters that could not be decoded.")
        return line.removeprefix("\ufeff")

    def _warn_once(self, problem: str) -> None:
        if not self._has_warned:
            self._has_warned = True
            advice = "If the text is wrong, give --encoding, such as cp1250."
            self._warn(UnicodeWarning(f"{problem} {advice}"))


def _is_seekable(stream: Any) -> bool:
    return hasattr(stream, "seekable") and stream.seekable()


def _pieces(stream: IO[Any]) -> Iterator[Any]:
    read = getattr(stream, "read1", stream.read)  # read1 does not wait for a pipe to fill
    while piece := read(_PIECE):
        yield piece


def _as_windows_1252(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", "replace")


def _unmarked_utf_16(start: bytes) -> str | None:
    """In UTF-16 every other byte of a table of numbers is zero."""
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) <= len(start) / 8:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _read_encoding(name: str) -> str:
    try:
        b"text".decode(name, "replace")  # also refuses codecs such as zlib, which give no text
    except (LookupError, ValueError):
        problem = "must name an encoding, such as utf-8, cp1252, cp1251 or shift_jis"
        raise InputError("encoding", name, problem) from None
    return name
