"""TOML and JSON text as a dict, with syntax errors that show the line."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any

from ..model import limits
from ..model.errors import InputError
from ..tables.reading import decode, is_workbook, read_bytes

# The TOML parser needs time and memory as the square of the parts in a dotted key.
_ENDLESS_KEY = re.compile(rf"\.(?:[ \t]*+[\w-]++[ \t]*+\.){{{limits.KEY_PARTS - 1}}}")
_STRING_OR_COMMENT = re.compile(
    r"""#[^\n]*+|"{3}(?:[^"\\]++|\\.|"(?!""))*+"{0,5}|"(?:[^"\\\n]++|\\.)*+"?"""
    r"|'{3}(?:[^']++|'(?!''))*+'{0,5}|'[^'\n]*+'?",
    re.DOTALL,
)
_REMEDIES = (
    (r"overwrite|twice|redefine|[Dd]uplicate|immutable", "it is given twice, so remove one"),
    (r"[“”„‘’]", 'use plain quotes (")'),
    (r"[\xa0\u202f]", "replace its no-break spaces with plain ones"),
    (r"[^\x00-\x7f]\\", "save the file as UTF-8"),  # a byte of a Japanese character
    (r"\\", "write / in place of \\"),
    (r"\n(//|/\*|#|```)", "remove that line"),
    (r"\n[]}],?$", "remove any comma before that bracket"),
    (r"[=:]\s*[-+]?\d+,\d", "write numbers with a decimal point and no thousands separator"),
    (r"[=:]\s*[-+]?(\.\d|\d+\.(?!\d))", "put a digit on each side of a decimal point"),
    (r"=\s*(True|TRUE|False|FALSE)", "write true and false in lower case"),
    (r"=\s*([^\W\d]|[\d.]+(e[-+]?\d+)?\s*[^\W\d]|[\d.]+\s*%)", 'put the value in quotes: "4 m"'),
    (r"", "check the quotes, commas and brackets there and just before"),
)


def read_document(path: Path) -> Any:
    data = read_bytes(path)
    if is_workbook(data):
        raise InputError("is a workbook, not a problem file; name it in one, as section.table")
    text = decode(data)
    is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
    try:
        if is_json:
            return json.loads(text, object_pairs_hook=_without_repeats)
        if _ENDLESS_KEY.search(_STRING_OR_COMMENT.sub("_", text)):
            raise InputError(
                f"a key is nested too deeply, past the limit of {limits.KEY_PARTS} dotted parts; "
                "shorten it"
            )
        return tomllib.loads(text)
    except InputError:
        raise
    except (json.JSONDecodeError, tomllib.TOMLDecodeError) as error:
        raise InputError(_explained(error, text, "JSON" if is_json else "TOML")) from None
    except ValueError:
        raise InputError("holds a number with too many digits; shorten it") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise InputError(f"{key:.60}: is given twice; remove one")
        table[key] = value
    return table


def _explained(error: ValueError, text: str, language: str) -> str:
    cause = re.sub(r" \(at .*\)$|( at)?: line \d+ column.*", "", str(error))[:100]
    place = re.search(r"line (\d+),? column (\d+)", str(error))
    lines = text.rstrip("\n").split("\n")
    number = min(int(place[1]), len(lines)) if place else len(lines)
    start = max(int(place[2]) - 60, 0) if place else 0
    line = lines[number - 1][start : start + 90].strip()
    remedy = next(remedy for sign, remedy in _REMEDIES if re.search(sign, f"{cause}\n{line}"))
    return f"line {number}: {line!r} is not valid {language} ({cause}); {remedy}"
