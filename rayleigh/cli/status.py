"""How the command ends, and how it speaks on the way."""

import sys

from ..text import printable

ANSWER, NO_ANSWER, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def say(message: object) -> None:
    print(f"rayleigh: {printable(message)}", file=sys.stderr, flush=True)
