"""The one place where a file becomes bytes, and bytes become text."""

import codecs
import locale
import os
import re
import stat
from contextlib import suppress
from pathlib import Path

from ..model import limits
from ..model.errors import InputError

# UTF-32 comes first, because its little-endian mark begins like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_READ: set[str] = set()


def as_path(name: object) -> Path:
    text = os.fspath(name) if isinstance(name, os.PathLike) else name
    if not isinstance(text, str) or not text.strip():
        raise InputError(f"{name!r:.60} is not a file name; give a path")
    if re.search(r"[\x00-\x1f\ud800-\udc7f\udd00-\udfff]", text):
        raise InputError(f"{name!r:.60} is not a file name; give a path, with / between folders")
    return Path(text)


def read_bytes(path: Path) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):  # a pipe or a device may never end
            what = "a folder" if stat.S_ISDIR(status.st_mode) else "not an ordinary file"
            raise InputError(f"is {what}; give the name of a file")
        check_size(status.st_size)
        _READ.add(os.path.realpath(path))
        return path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        raise InputError("there is no such file; check its name and its folder") from None
    except OSError as error:
        raise InputError(
            f"cannot be read ({error.strerror}); check its name and its permissions"
        ) from None


def was_read(path: Path) -> bool:
    """Whether this process has read that file, under any name or through any link."""
    for read in tuple(_READ) if path.exists() else ():
        with suppress(OSError):  # it has gone since
            if path.samefile(read):
                return True
    return False


def check_size(size: int, what: str = "bytes") -> None:
    if size > limits.FILE_BYTES:
        limit = f"{limits.FILE_BYTES / 1e6:g} MB"
        raise InputError(f"{size:,} {what} are past the limit of {limit}; make the file smaller")


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")  # as any zip archive does


def decode(data: bytes) -> str:
    """The text in `data`, with plain line ends."""
    marked = _marked_encoding(data)
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError:
        if marked:
            raise InputError(f"is damaged {marked.upper()} text; save it again as UTF-8") from None
        text = _from_code_page(data)
    text = text.rstrip("\0\x1a")  # padding, and the end mark of DOS
    if "\0" in text:
        raise InputError("is not a text file; save it as UTF-8 text")
    if not text.strip():
        raise InputError("is empty; check that it was saved")
    text = re.sub("[\ufeff\u200b]", "", text)  # invisible, and left by joining or pasting
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _from_code_page(data: bytes) -> str:
    """Digits and keys are the same in every code page, so a wrong guess changes no number."""
    try:
        return data.decode(locale.getencoding())  # on Windows, the one that the user's editor has
    except UnicodeDecodeError:
        western = {0xDC00 + n: bytes([n]).decode("cp1252", "replace") for n in range(128, 256)}
        return data.decode("utf-8", "surrogateescape").translate(western)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero that goes with each Latin letter.
    start = data[:2000]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
