"""What the result of every analysis of one member has."""

from .crack_list import CrackUsed, cracks_used
from .printing.noted import Noted


class Analysis(Noted):
    @property
    def cracks(self) -> tuple[CrackUsed, ...]:
        return cracks_used(self.member)
