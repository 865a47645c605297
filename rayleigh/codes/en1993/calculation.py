"""The verification of one member, written out. A clause of EN 1993-1-5 is marked "part 1-5"."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ...model.cross_section import CrossSection
from ...model.curves import reduction_of, stated_curve
from ...model.stepped import pieces_of
from ..effects import Effects
from ..steps import Step, step
from . import distortion
from .curves import GENERAL, imperfection
from .members import (
    BENDING_AND_SHEAR,
    DISTORTION,
    FLANGE_INDUCED,
    MEMBER,
    SHEAR,
    PartialFactors,
    Verification,
    column_curves,
    factor_in_shear,
)
from .plates import Reduction, is_steel
from .sections import Resistances, resistances

Steps = Iterator[Step]
_MODULI = {1: "plastic", 2: "plastic", 3: "elastic", 4: "I_eff over the farther fibre"}


class _Place(NamedTuple):
    """One section, with the first-order forces on it."""

    section: CrossSection
    compression: float
    moment: float
    shear: float
    found: Resistances

    def position(self, rule: str) -> Step:
        x = round(self.section.xi.item(), 7) * self.section.member.length
        return step("", "x", x, rule, "m")


class Calculation(NamedTuple):
    """Of one case, whose `effects` and `verification` are at the places of `section`."""

    section: CrossSection
    effects: Effects
    verification: Verification
    factors: PartialFactors
    crookedness: float
    is_bent: bool

    def parts(self) -> dict[str, tuple[Step, ...]]:
        """The steps, under their headings."""
        along, governing = self.verification.along, self._at(self.verification.place.item())
        parts = {"section": _of_section(governing, self.is_bent)}
        if not self.is_bent:
            parts["axial loads alone"] = self._axial(governing)
        else:
            parts["in the plane"] = self._in_plane(governing)
            parts["out of the plane"] = self._out_of_plane(governing)
        if along[DISTORTION].any():
            parts[DISTORTION] = self._distortion()
        if along[SHEAR].max() > 1e-6:
            parts[SHEAR] = self._shear()
        if along[BENDING_AND_SHEAR].any():
            parts[BENDING_AND_SHEAR] = self._bending_and_shear()
        if along[FLANGE_INDUCED].any():
            parts[FLANGE_INDUCED] = self._flange_induced()
        return {heading: tuple(steps) for heading, steps in parts.items()}

    def _at(self, index: int) -> _Place:
        effects = self.effects
        section = CrossSection(self.section.member, self.section.xi[:, [index]])
        forces = (effects.compression, effects.moment, effects.shear)
        compression, moment, shear = (each[0, index] for each in forces)
        return _Place(
            section, compression, moment, shear, resistances(section, compression, moment)
        )

    def _in_plane(self, place: _Place) -> Steps:
        effects, verification, found = self.effects, self.verification, place.found
        if effects.critical_usage:
            curve = reduction_of(column_curves(self.section)[0]).name
            yield step("5.2.1", "α_cr,ip", 1 / effects.critical_usage, "elastic buckling, solved")
            yield step("6.3.1", "α_b", 1 / effects.in_plane_usage, f"axial loads alone, {curve}")
            rule = "crookedness with which they reach 1 at α_b"
            yield step("5.3.2(11)", "e_0", self.crookedness, rule, "m")
        alpha_ult = verification.alpha_ult.item()
        compression = alpha_ult * abs(place.compression)
        moment = alpha_ult * verification.moment[0, verification.place.item()]
        used = compression / found.N_Rk + moment / found.M_Rk
        rule = "least factor at which the sum below is 1" if used > 0.999 else "no more than α_b"
        yield step("6.3.4(2)", "α_ult,k", alpha_ult, rule)
        yield step("", "N", compression, "α_ult,k |N_Ed|", "N")
        yield step("", "M", moment, "at α_ult,k, in second order, solved", "N·m")
        yield step("6.2.1(7)", "sum", used, "N / N_Rk + M / M_Rk")

    def _out_of_plane(self, place: _Place) -> Steps:
        verification, factors = self.verification, self.factors
        if self.effects.sideways_usage:
            yield from self._reduction(place)
        else:
            yield step("6.3.4(4)", "χ_op", 1.0, "the member cannot buckle out of its plane")
        yield step("6.1", "γ_M1", factors.gamma_M1, "partial factor")
        utilisation = verification.along[MEMBER].max()
        if factors.gamma_M0 > factors.gamma_M1 / verification.reduction.chi_op:
            yield step("6.1", "γ_M0", factors.gamma_M0, "partial factor")
            yield step("6.2.1(7)", "utilisation", utilisation, "γ_M0 / α_ult,k")
        else:
            yield step("6.3.4(2)", "utilisation", utilisation, "γ_M1 / (χ_op α_ult,k)")

    def _reduction(self, place: _Place) -> Steps:
        curves, reduction = self.verification.curves, self.verification.reduction
        critical = 1 / self.effects.sideways_usage
        yield step("6.3.4(3)", "α_cr,op", critical, "elastic buckling with twist, solved")
        yield step("6.3.4(3)", "λ_op", reduction.slenderness, "√(α_ult,k / α_cr,op)")
        yield from self._column_curve(column_curves(self.section)[1])
        table, clause = ("table 6.5", "6.3.2.3") if curves.rolled else ("table 6.4", "6.3.2.2")
        plateau, beta = curves.formula_LT
        squared = "λ_op²" if beta == 1 else f"{beta} λ_op²"
        alpha = imperfection(letter := curves.lateral_torsional)
        yield step(table, "α_LT", alpha, f"curve {letter.item()}")
        if reduction.slenderness <= plateau:
            yield step(clause, "χ_LT", 1.0, f"λ_op is within {plateau}")
        else:
            phi = curves.formula_LT.phi(reduction.slenderness, alpha)
            yield step(clause, "Φ_LT", phi, f"(1 + α_LT (λ_op − {plateau}) + {squared}) / 2")
            rule = f"1 / (Φ_LT + √(Φ_LT² − {squared})), at most 1 / λ_op²"
            yield step(clause, "χ_LT", reduction.chi_LT, rule)
        yield step("", "n", place.found.n, "|N_Ed| / N_Rk")
        with_extra = ", with ΔM where it adds" if place.found.extra_moment else ""
        yield step("", "m", place.found.m, f"|M_Ed| / M_Rk{with_extra}")
        yield step("6.3.4(4)", "χ_op", reduction.chi_op, "(n + m) / (n / χ + m / χ_LT)")

    def _column_curve(self, curve: Any) -> Steps:
        reduction = self.verification.reduction
        if not str(curve).startswith("en1993") or reduction.slenderness <= GENERAL.plateau:
            yield step("6.3.1.2", "χ", reduction.chi, f"at λ_op, by {reduction_of(curve).name}")
            return
        alpha = imperfection(letter := curve.removeprefix("en1993-"))
        is_stated = stated_curve(self.section.member, "out")
        source = "as stated" if is_stated else "about the weak axis"
        yield step("table 6.2", "α_z", alpha, f"curve {letter}, {source}")
        phi = GENERAL.phi(reduction.slenderness, alpha)
        yield step("6.3.1.2", "Φ", phi, f"(1 + α_z (λ_op − {GENERAL.plateau}) + λ_op²) / 2")
        yield step("6.3.1.2", "χ", reduction.chi, "1 / (Φ + √(Φ² − λ_op²))")

    def _distortion(self) -> Steps:
        usage, verification = distortion.critical_usage(self.effects), self.verification
        rule = "c / t over 5.7 √(E / f_y), or t_f / t_w over 5; a rule beyond the code"
        yield step("", "web", distortion.web_over_limit(self.section), rule)
        yield step("", "α_cr,d", 1 / usage, "solved with GJ / 100; at least α_cr,op / 2")
        slenderness = np.sqrt(verification.alpha_ult * usage)
        yield step("", "λ_d", slenderness, "√(α_ult,k / α_cr,d)")
        chi = distortion.reduction(slenderness)
        yield step("6.3.2.2", "χ_d", chi, f"at λ_d, by curve {distortion.CURVE}")
        utilisation = verification.along[DISTORTION].max()
        yield step("", "utilisation", utilisation, "γ_M1 / (χ_d α_ult,k)")

    def _axial(self, place: _Place) -> Steps:
        effects, factors = self.effects, self.factors
        planes = (
            ("ip", "in the plane", effects.critical_usage, effects.in_plane_usage),
            ("op", "out of the plane", effects.sideways_usage, effects.out_of_plane_usage),
        )
        yield step("6.2.4", "n", place.found.n, "|N_Ed| / N_Rk")
        terms = ["γ_M0 n"]
        for (index, words, critical, usage), curve in zip(
            planes, column_curves(self.section), strict=True
        ):
            if not usage:
                continue
            capacity = f"capacity, by {reduction_of(curve).name}"
            slenderness = np.sqrt(critical / place.found.n)
            yield step(
                "6.3.1.2", f"α_cr,{index}", 1 / critical, f"elastic buckling {words}, solved"
            )
            yield step("6.3.1.2", f"λ_{index}", slenderness, f"√(1 / (n α_cr,{index}))")
            yield step("6.3.1.1", f"α_b,{index}", 1 / usage, capacity)
            rule = f"n α_b,{index}; the curve's own value if uniform"
            yield step("6.3.1.2", f"χ_{index}", place.found.n / usage, rule)
            terms.append(f"γ_M1 / α_b,{index}")
        yield step("6.1", "γ_M0", factors.gamma_M0, "partial factor")
        yield step("6.1", "γ_M1", factors.gamma_M1, "partial factor")
        utilisation = self.verification.along[MEMBER].max()
        if len(terms) > 1:
            yield step("6.3.1.1", "utilisation", utilisation, f"greatest of {', '.join(terms)}")
        else:
            yield step("6.2.3", "utilisation", utilisation, terms[0])

    def _shear(self) -> Steps:
        utilisations = self.verification.along[SHEAR]
        place = self._at(int(utilisations.argmax()))
        shear = place.found.shear
        yield place.position("where shear uses the most")
        yield step("", "V_Ed", abs(place.shear), "in first order", "N")
        if shear.slenderness:
            side = "past" if shear.buckles else "within"
            rule = f"{side} 72 ε = {_number(shear.limit):.1f}, where a web buckles"
            yield step("6.2.6(6)", "h_w / t_w", shear.slenderness, rule)
        if shear.buckles:
            yield step("part 1-5, 5.3(3)", "λ_w", shear.lambda_w, "h_w / (86.4 t_w ε)")
            yield step("part 1-5, 5.3(1)", "χ_w", shear.chi_w, "0.83 / λ_w")
            yield step(
                "part 1-5, 5.2", "V_Rk", shear.V_Rk, "χ_w h_w t_w f_y / √3, of every web", "N"
            )
            clause, factor = "part 1-5, 5.5", "γ_M1"
        else:
            yield step("6.2.6(3)", "A_v", shear.A_v, "shear area, with η = 1", "m²")
            yield step("6.2.6(2)", "V_Rk", shear.V_Rk, "A_v f_y / √3", "N")
            clause, factor = "6.2.6(1)", "γ_M0"
        yield step("6.1", factor, factor_in_shear(place.found, self.factors), "partial factor")
        yield step(clause, "utilisation", utilisations.max(), f"{factor} V_Ed / V_Rk")

    def _bending_and_shear(self) -> Steps:
        along = self.verification.along
        index = int(along[BENDING_AND_SHEAR].argmax())
        place = self._at(index)
        factored = factor_in_shear(place.found, self.factors) * place.shear
        left = resistances(place.section, place.compression, place.moment, factored)
        yield place.position("where they use the most together")
        yield step("6.2.8(2)", "v", along[SHEAR][0, index], "utilisation in shear there")
        yield step("6.2.8(3)", "ρ", left.shear.rho, "(2 v − 1)²")
        yield step("6.2.10(3)", "N_V,Rk", left.N_Rk, "with (1 − ρ) f_y in the shear area", "N")
        yield step("6.2.8(3)", "M_V,Rk", left.M_Rk, "the same, and no more than M_Rk", "N·m")
        yield step("", "N", abs(place.compression), "|N_Ed|", "N")
        moment = self.verification.moment[0, index]
        yield step("", "M", moment, "amplified as at α_ult,k, per design load", "N·m")
        utilisation = along[BENDING_AND_SHEAR][0, index]
        yield step("6.2.1(7)", "utilisation", utilisation, "γ_M0 (N / N_V,Rk + M / M_V,Rk)")

    def _flange_induced(self) -> Steps:
        utilisations = self.verification.along[FLANGE_INDUCED]
        place = self._at(int(utilisations.argmax()))
        yield place.position("where the web is too thin")
        yield step("part 1-5, 8(1)", "h_w / t_w", place.found.shear.slenderness, "")
        yield step("part 1-5, 8(1)", "limit", place.found.web_limit, "0.55 (E / f_y) √(A_w / A_fc)")
        yield step("part 1-5, 8(1)", "utilisation", utilisations.max(), "h_w / t_w over its limit")


def _of_section(place: _Place, is_bent: bool) -> Steps:
    section, found = place.section, place.found
    section_class = np.asarray(found.section_class).item()
    (piece,) = pieces_of(section)
    made = f", taken as {piece.fabrication}" if piece.plates else ""
    yield place.position(f"the section that governs{made}")
    for name, size in section.size.items():
        yield step("", name.replace("_", " "), size, "", "m")
    yield step("", "N_Ed", place.compression, "compression is positive", "N")
    if is_bent:
        yield step("", "M_Ed", place.moment, "in first order; sagging is positive", "N·m")
    yield step("3.2.1", "f_y", section.yield_strength, "as stated", "Pa")
    if found.plates:
        rule = "√(235 MPa / f_y)" if is_steel(section) else "√(235 MPa / f_y) √(E / 210 GPa)"
        yield step("table 5.2", "ε", found.epsilon, rule)
    yield from _of_plates(found)
    yield step(
        "5.5.2(6)", "class", section_class, "that of its worst plate" if found.plates else ""
    )
    effective = section_class == 4 and found.in_compression and place.compression > 0
    if effective and found.in_compression:
        yield step("6.2.2.1", "A_gross", section.A, "", "m²")
        for name, reduction in found.in_compression.plates.items():
            yield from _of_reduction(f"{name}, in compression", reduction)
    yield step("table 6.7", "A", found.A, "effective" if effective else "gross", "m²")
    yield step("table 6.7", "N_Rk", found.N_Rk, "A f_y", "N")
    if not is_bent:
        return
    if section_class == 4 and found.in_bending:
        yield from _of_reduction("compression flange, in bending", found.in_bending.flange)
        yield from _of_reduction("web, in bending", found.in_bending.web)
        yield step("part 1-5, 4.3(4)", "e_M", found.in_bending.shift, "rise of the centroid", "m")
        yield step("part 1-5, 4.3(4)", "I_eff", found.in_bending.I_eff, "about that centroid", "m⁴")
    yield step("table 6.7", "W", found.W, _MODULI[section_class], "m³")
    yield step("table 6.7", "M_Rk", found.M_Rk, "W f_y", "N·m")
    if found.extra_moment:
        yield step("6.2.2.5(4)", "ΔM", found.extra_moment, "of N_Ed about the new centroid", "N·m")


def _of_plates(found: Resistances) -> Steps:
    for name, plate in found.plates.items():
        limits = [_number(limit) for limit in plate.limits]
        rule = f"{name}: not in compression"
        if np.isfinite(limits).any():
            listed = ", ".join(f"{each:.1f}" if each < 1e3 else "none" for each in limits)
            rule = f"{name}: class {_number(plate.plate_class):.0f}; limits {listed}"
        if name == "web" and np.isfinite(plate.psi):
            yield step("table 5.2", "α", plate.alpha, "web: share in compression, when plastic")
            yield step("table 5.2", "ψ", plate.psi, "web: ratio of its edge stresses, when elastic")
        yield step("table 5.2", "d / t" if name == "wall" else "c / t", plate.slenderness, rule)


def _of_reduction(name: str, found: Reduction) -> Steps:
    if found.rho < 1:
        factors = f"ψ = {_number(found.psi):.2f}, k_σ = {_number(found.k_sigma):.2f}"
        yield step("part 1-5, 4.4(2)", "λ_p", found.lambda_p, f"{name}: {factors}")
        offset = _number(found.lambda_p * (1 - found.rho * found.lambda_p))
        yield step(
            "part 1-5, 4.4(2)", "ρ", found.rho, f"(λ_p − {offset:.3f}) / λ_p², effective share"
        )


def _number(value: Any) -> float:
    return float(np.asarray(value).item())
