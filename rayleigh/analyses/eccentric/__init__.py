"""Second-order deflection and moment under an eccentric load and initial crookedness."""

from ..command import CROOKEDNESS, ECCENTRICITY, Command

COMMAND = Command(
    "deflection, moment and K_I under an eccentric load",
    {
        "--load": {"required": True, "metavar": "P", "help": "the axial force, as 100kN"},
        **ECCENTRICITY,
        **CROOKEDNESS,
    },
)
