"""The code check, against stored nonlinear models."""

import json

from references import gmnia_cases as cases
from validation.rows import percent_off

import rayleigh as ry

MODELS = json.loads(cases.STORED.read_text())
FINE, COARSE = (MODELS[f"narrow beam, deep thin web{mesh}"] for mesh in (", finer mesh", ""))
MODEL = f"""Each welded I is loaded to collapse in CalculiX, with geometric and material
nonlinearity and imperfections (GMNIA). *Ours* is one over the utilisation, so **a negative
difference is on the safe side**.

The models, in `tests/references/gmnia_cases.py`, have 20-node bricks: one through each plate and
five across it. The steel does not harden. End plates and stiffeners keep the section's shape but
let it warp. Twice as many bricks along the narrow beam with a deep web changed its load by
{FINE["collapse"] / COARSE["collapse"] - 1:+.1%}; those across were not varied.

Each model has all the customary imperfections at once. They follow ECCS publication 33 and annex C
of EN 1993-1-5, whose texts were not at hand:

- A bow of L / 1000 in the plane, and one in the lateral buckling mode, with L between the braces.
- Waves in each plate, of 1 / 200 of its width.
- A residual tension of f_y in the fifth of each plate at its welds, and a compression of f_y / 4 in
  the rest. Both are less in a web that this compression would buckle.

The uniform members test the model: their elastic critical loads are within 1% of the closed forms.
They also show how far it lies from the code's own curves, to either side. The optima come from
`optimise(goal="code")`, with all four dimensions varied and webs down to 3 mm. The load of the
optimum cantilever is a lower bound, since the solver stopped when its path was nearly level."""
GAPS = """The optimiser found the first four, each with a utilisation of 1.00 by EN 1993-1-1 alone.
Two of them collapse sooner, because their webs bend sideways. *Ours* includes the
[rule for web distortion](code-check.md#the-method). That rule was calibrated on these members, and
is very conservative for some. The last two lack the stiffener at the kink that their results ask
for."""


def rows(members):
    yield "case (what governs)", "collapse factor", "ours", "difference"
    for name, problem in members.items():
        found, model = ry.code_check(ry.load(problem)), MODELS[name]["collapse"]
        ours = 1 / found.utilisation
        case = f"{name} ({found.governs})"
        yield case, f"{model:.3f}", f"{ours:.3f}", percent_off(model, ours, 0)


SECTIONS = {
    f"The code check, against nonlinear models\n\n{MODEL}": rows(
        cases.UNIFORM | cases.TAPERED | cases.OPTIMA
    ),
    f"Where the code's rules are not enough\n\n{GAPS}": rows(cases.DISTORTING | cases.UNSTIFFENED),
}
