"""Reading a file that a person has saved, in whichever encoding their program chose."""

import codecs
import re
from pathlib import Path

from shiprel_core.errors import InputError

MAX_BYTES = 20_000_000
_STRAY = re.compile(r"[\udc80-\udcff]")  # a byte of a code page within UTF-8


def read_bytes(path: Path) -> bytes:
    """Return the content of a file. InputError if it cannot be read or is too large."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"The file cannot be read: {error.strerror}.") from None
    if len(content) > MAX_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_BYTES // 10**6} MB.")
    return content


def unicode_text(content: bytes) -> str:
    """UTF-8, or UTF-16 as its byte-order mark or its zero bytes show. UnicodeDecodeError if it is neither."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    for encoding, high_bytes in (("utf-16-le", content[1:200:2]), ("utf-16-be", content[:200:2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return content.decode(encoding)
    return content.decode("utf-8-sig")


def any_text(content: bytes) -> str:
    """As `unicode_text`, or else the likelier of Windows-1250 and 1252. A wrong guess changes no digit."""
    try:
        return unicode_text(content)
    except UnicodeDecodeError:
        mixed = content.decode("utf-8-sig", errors="surrogateescape")
        strays = len(_STRAY.findall(mixed))
        if content.startswith(codecs.BOM_UTF8) or len(re.findall(r"[^\0-\x7f]", mixed)) > 3 * strays:
            return _STRAY.sub(lambda found: bytes([ord(found[0]) & 0xFF]).decode("cp1252", "replace"), mixed)
        from charset_normalizer import from_bytes

        guess = from_bytes(content, cp_isolation=["cp1250", "cp1252"]).best()
        return content.decode(guess.encoding if guess else "cp1252", errors="replace")
