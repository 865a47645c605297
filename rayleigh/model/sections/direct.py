"""A section given by its properties."""

from typing import Self

from .. import units
from ..errors import InputError
from ..field_types import (
    OptionalProfile,
    OptionalQuantity,
)
from ..parts import NOT_NEGATIVE, POSITIVE, Level, Part, level, profile, quantity
from .analysed import analysed_properties


class Section(Part):
    """A section given by its properties: the table ``[section]`` with no ``shape`` or ``name``.

    It needs `EI`, or `I` and a material. A stiffness or a mass given here is used in place of the
    one that the material would give. Such a section does not know where its flanges lie, so out of
    the plane a tapered I must be given as an `ISection`. In a problem file, the keys ``table``,
    ``sheet``, ``columns``, ``span`` and ``set`` read these profiles from a station table.

    Parameters
    ----------
    EI : Profile, optional
        The bending stiffness in the plane, in N m²; by default E times `I`.
    mass : Profile, optional
        The mass per length, in kg/m; by default the density times `A`.
    GA : Profile, optional
        The shear stiffness with its shear factor, in N, for Timoshenko theory. By default it
        follows from `EA`, the material and `shear_factor`.
    rotary : Profile, optional
        The rotary inertia per length, in kg m; by default the density times `I`.
    EA : Profile, optional
        The axial stiffness, in N; by default E times `A`.
    I : Profile, optional
        The second moment of area for bending in the plane, in m⁴.
    A : Profile, optional
        The area, in m².
    shear_factor : Quantity, optional
        The shear area over `A`. Beside a given `GA` it is not used, and the result says so.
    extra_mass : Profile, optional
        A mass per length with weight, such as lining, cables or ice, in kg/m. It adds to `mass`.
    EI_out : Profile, optional
        The sideways bending stiffness, in N m²; by default E times `I_out`. With it but with
        neither `GJ` nor `EA`, vibration out of the plane is bending alone, provided that no load,
        brace or mass would twist the member.
    GJ : Profile, optional
        The stiffness in uniform (Saint-Venant) torsion, in N m²; by default G times `J`.
    EIw : Profile, optional
        The warping stiffness, in N m⁴; by default E times `Iw`, or else 0.
    I_out : Profile, optional
        The second moment of area for sideways bending, in m⁴.
    J : Profile, optional
        The torsion constant, in m⁴.
    Iw : Profile, optional
        The warping constant, in m⁶.
    shear_centre : Profile, optional
        The height z_s of the shear centre above the centroid, in m; by default 0.
    wagner : Profile, optional
        Wagner's monosymmetry coefficient, ∫ z (y² + z²) dA / I - 2 z_s, in m; by default 0. It is
        negative with the larger flange on top.
    top, bottom : Profile, optional
        The distances from the centroid to the outer fibres, in m, for stresses and heights. Give
        both or neither; by default they are `I` / `W`.
    W : Profile, optional
        The elastic section modulus of a symmetric section, in m³, in place of `top` and `bottom`.
        It needs `I`.
    width : Profile, optional
        The width over which the member's ``soil_modulus`` acts, in m.
    level : {"centroid", "bottom", "top"}, optional
        The line that stays straight through tapers and steps; by default the centroid. With
        segments, give it to the `Member` instead. A level face needs `top` and `bottom`.

    Examples
    --------
    >>> import rayleigh as ry
    >>> ry.Section(EI=["4 GN m^2", "1 GN m^2"], mass="400 kg/m").EI
    (4000000000.0, 1000000000.0)
    """

    EI: OptionalProfile = profile(units.BENDING_STIFFNESS, NOT_NEGATIVE, default=None)
    mass: OptionalProfile = profile(units.MASS_PER_LENGTH, NOT_NEGATIVE, default=None)
    GA: OptionalProfile = profile(units.FORCE, NOT_NEGATIVE, default=None)
    rotary: OptionalProfile = profile(units.INERTIA_PER_LENGTH, NOT_NEGATIVE, default=None)
    EA: OptionalProfile = profile(units.FORCE, NOT_NEGATIVE, default=None)
    I: OptionalProfile = profile(units.SECOND_MOMENT, NOT_NEGATIVE, default=None)
    A: OptionalProfile = profile(units.AREA, NOT_NEGATIVE, default=None)
    shear_factor: OptionalQuantity = quantity(units.NUMBER, POSITIVE, default=None)
    extra_mass: OptionalProfile = profile(units.MASS_PER_LENGTH, NOT_NEGATIVE, default=None)
    EI_out: OptionalProfile = profile(units.BENDING_STIFFNESS, NOT_NEGATIVE, default=None)
    GJ: OptionalProfile = profile(units.BENDING_STIFFNESS, NOT_NEGATIVE, default=None)
    EIw: OptionalProfile = profile(units.WARPING_STIFFNESS, NOT_NEGATIVE, default=None)
    I_out: OptionalProfile = profile(units.SECOND_MOMENT, NOT_NEGATIVE, default=None)
    J: OptionalProfile = profile(units.SECOND_MOMENT, NOT_NEGATIVE, default=None)
    Iw: OptionalProfile = profile(units.WARPING_CONSTANT, NOT_NEGATIVE, default=None)
    shear_centre: OptionalProfile = profile(units.LENGTH, default=None)
    wagner: OptionalProfile = profile(units.LENGTH, default=None)
    top: OptionalProfile = profile(units.LENGTH, NOT_NEGATIVE, default=None)
    bottom: OptionalProfile = profile(units.LENGTH, NOT_NEGATIVE, default=None)
    W: OptionalProfile = profile(units.SECTION_MODULUS, NOT_NEGATIVE, default=None)
    width: OptionalProfile = profile(units.LENGTH, NOT_NEGATIVE, default=None)
    level: Level | None = level()

    @classmethod
    def from_sectionproperties(cls, result: object, unit: str, turned: bool = False) -> Self:
        """Take the properties of a section that the ``sectionproperties`` package has meshed.

        Any of that package's analyses that are still lacking are run first.

        Parameters
        ----------
        result : sectionproperties.analysis.Section
            A meshed section of one material, symmetric about its y axis, which points to the top.
        unit : str
            The unit of its lengths, such as ``"mm"``.
        turned : bool, default False
            Whether it is symmetric about its x axis instead, which then points to the bottom.

        Returns
        -------
        Section
            With its area, its second moments, and its constants of torsion and warping.

        Raises
        ------
        InputError
            If the section has several materials, or is not symmetric about that axis.
        """
        return cls(**analysed_properties(result, unit, turned))

    def _check(self) -> None:
        if self.EI is None and self.I is None:
            raise InputError("EI: is missing; give EI, or I with a material, or a shape")
        if (self.top is None) != (self.bottom is None):
            missing = "top" if self.top is None else "bottom"
            raise InputError(f"{missing}: is missing; give the distances to both outer fibres")
        if self.W is not None and self.top is not None:
            raise InputError("W: says the same as top and bottom; give one or the other")
        if self.W is not None and self.I is None:
            raise InputError("W: needs I; give that too, or give top and bottom")
