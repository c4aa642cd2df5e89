"""A structural steel's grade gives its nominal strengths by thickness, for the keys that take them."""

import re
import unicodedata
from functools import lru_cache
from math import inf
from types import NoneType
from typing import Annotated, Any, NamedTuple, Self, get_args

from pydantic import BeforeValidator, SerializerFunctionWrapHandler, model_serializer, model_validator

from .._core import MM_PER_INCH, MPA_PER_KSI, Description, InputError, Measure, SteelStress, plain_signs

FROM_GRADE: Any = None
"""This is the default of a strength that has to be given, or to come from the grade."""


class _Band(NamedTuple):
    """A ``_Band`` holds strengths in MPa, up to a thickness in mm."""

    thickest: float
    fy: float
    fu: float


def _jis(thin: float, thick: float, fu: float) -> tuple[_Band, ...]:
    return _Band(40, thin, fu), _Band(100, thick, fu)


def _en(thin_fy: float, thin_fu: float, thick_fy: float, thick_fu: float, thickest: float = 80) -> tuple[_Band, ...]:
    return _Band(40, thin_fy, thin_fu), _Band(thickest, thick_fy, thick_fu)


def _astm(fy: float, fu: float, inches: float = inf) -> tuple[_Band, ...]:
    return (_Band(inches * MM_PER_INCH, fy * MPA_PER_KSI, fu * MPA_PER_KSI),)


# Each grade's name, the letters that may follow it without changing its strength, and its bands.
_GRADES: dict[str, tuple[str, tuple[_Band, ...]]] = {
    # Japan's design strengths F, with the least tensile strengths of JIS.
    "SS400": ("", _jis(235, 215, 400)),
    "SS490": ("", _jis(275, 255, 490)),
    "SM400": ("[ABC]", _jis(235, 215, 400)),
    "SM490": ("[ABC]", _jis(325, 295, 490)),
    "SM490Y": ("[AB]", _jis(325, 295, 490)),
    "SM520": ("[BC]", (_Band(40, 355, 520), _Band(75, 335, 520), _Band(100, 325, 520))),
    "SM570": ("", (_Band(100, 400, 570),)),
    "SN400": ("[ABC]", _jis(235, 215, 400)),
    "SN490": ("[BC]", _jis(325, 295, 490)),
    "TMCP325": ("[BC]", (_Band(100, 325, 490),)),
    "TMCP355": ("[BC]", (_Band(100, 355, 520),)),
    "TMCP385": ("[BC]", (_Band(100, 385, 550),)),
    "SA440": ("[BC]", (_Band(100, 440, 590),)),
    "H-SA700": ("[AB]", (_Band(50, 700, 780),)),
    "BCR295": ("", (_Band(28, 295, 400),)),
    "BCP235": ("C", (_Band(40, 235, 400),)),
    "BCP325": ("[CT]", (_Band(40, 325, 490),)),
    "STKR400": ("", (_Band(40, 235, 400),)),
    "STKR490": ("", (_Band(40, 325, 490),)),
    "STK400": ("", (_Band(40, 235, 400),)),
    "STK490": ("", (_Band(40, 325, 490),)),
    "STKN400": ("[WB]", _jis(235, 215, 400)),
    "STKN490": ("B", _jis(325, 295, 490)),
    # ASTM's specified minima, in ksi.
    "A36": ("", _astm(36, 58, inches=8)),
    "A53 Gr. B": ("", _astm(35, 60)),
    "A500 Gr. B": ("", _astm(46, 58)),
    "A500 Gr. C": ("", _astm(50, 62)),
    "A572 Gr. 42": ("", _astm(42, 60, inches=6)),
    "A572 Gr. 50": ("", _astm(50, 65, inches=4)),
    "A572 Gr. 55": ("", _astm(55, 70, inches=2)),
    "A572 Gr. 60": ("", _astm(60, 75, inches=2)),
    "A572 Gr. 65": ("", _astm(65, 80, inches=2)),
    "A588": ("", _astm(50, 70, inches=4)),
    "A913 Gr. 50": ("", _astm(50, 65)),
    "A913 Gr. 60": ("", _astm(60, 75)),
    "A913 Gr. 65": ("", _astm(65, 80)),
    "A913 Gr. 70": ("", _astm(70, 90)),
    "A992": ("50", _astm(50, 65)),
    "A1085": ("A", _astm(50, 65)),
    # EN 1993-1-1, Table 3.1. Its hollow sections are the hot-finished ones, but MH, which is only cold-formed.
    "S235": ("J[R02]", _en(235, 360, 215, 360)),
    "S275": ("J[R02]", _en(275, 430, 255, 410)),
    "S355": ("J[R02]|K2", _en(355, 490, 335, 470)),
    "S450": ("J0", _en(440, 550, 410, 550)),
    "S275N": ("L", _en(275, 390, 255, 370)),
    "S355N": ("L", _en(355, 490, 335, 470)),
    "S420N": ("L", _en(420, 520, 390, 520)),
    "S460N": ("L", _en(460, 540, 430, 540)),
    "S275M": ("L", _en(275, 370, 255, 360)),
    "S355M": ("L", _en(355, 470, 335, 450)),
    "S420M": ("L", _en(420, 520, 390, 500)),
    "S460M": ("L", _en(460, 540, 430, 530)),
    "S460Q": ("L1?", _en(460, 570, 440, 550)),
    "S235H": ("", _en(235, 360, 215, 340, thickest=65)),
    "S275H": ("", _en(275, 430, 255, 410, thickest=65)),
    "S355H": ("", _en(355, 510, 335, 490, thickest=65)),
    "S275NH": ("", _en(275, 390, 255, 370, thickest=65)),
    "S355NH": ("", _en(355, 490, 335, 470, thickest=65)),
    "S420NH": ("", _en(420, 540, 390, 520, thickest=65)),
    "S460NH": ("", _en(460, 560, 430, 550, thickest=65)),
    "S275MH": ("", (_Band(40, 275, 360),)),
    "S355MH": ("", (_Band(40, 355, 470),)),
    "S420MH": ("", (_Band(40, 420, 500),)),
    "S460MH": ("", (_Band(40, 460, 530),)),
    # The least of the kinds above.
    "S420": ("", _en(420, 520, 390, 500)),
    "S460": ("", _en(460, 540, 430, 530)),
}
LIMITED_AS_PLATES_ONLY = ("A36", "A572 Gr. 42", "A572 Gr. 50", "A572 Gr. 55", "A588")
"""The strengths of these grades hold for rolled shapes of any thickness."""

_LONGEST_SECTION = 100
# A Japanese grade before a section's sizes or after them. In STKR400x12 the number is a size.
_JAPANESE = r"(?:BC[PR]|STK[RN]?|S[SMNA]|TMCP|H-?SA)[ -]?\d{3}[A-WYZ]{0,2}"
_BEFORE_SIZES = re.compile(rf"\s*(?P<grade>{_JAPANESE})(?![A-Z\d.]|,\d)[\s,:-]*+(?!X|MM)(?P<rest>.+)")
_AFTER_SIZES = re.compile(rf"(?P<rest>.*\d.*?)[\s,:(-]*(?P<grade>{_JAPANESE})[\s)]*")


def _bare(name: str) -> str:
    text = unicodedata.normalize("NFKC", name).upper()
    text = re.sub(r"^\s*(ASTM|JIS|EN\b)|GRADE|GR|[\s._/-]|\+\s*(N|AR)\s*$", "", text)
    return re.sub(r"(?<=\d)(?:J[R02]|K2)(?=H$)|(?<=[NM])L(?=H$)", "", text)


@lru_cache(maxsize=256)  # a member's shape asks for it each time
def grade_name(written: str) -> str:
    """Return the table's name for a grade as people write it: ``"SN490B"`` is ``"SN490"``."""
    bare = _bare(written)
    for name, (endings, _) in _GRADES.items():
        if re.fullmatch(f"{_bare(name)}(?:{endings})?", bare):
            return name
    family = re.match(r"A\d*|[A-Z]*", bare)
    begins_alike = rf"{family[0]}(?![A-Z])" if family and family[0] else ""
    alike = [name for name in _GRADES if re.match(begins_alike, name.replace("-", ""))]
    raise InputError(f"unknown grade; choose from {', '.join(alike or _GRADES)}; or give fy and fu", "grade", written)


def split_grade(section: str) -> tuple[str, str]:
    """Return any grade that a section's name carries, and the rest: BCP325-500x22 gives BCP325 and 500X22."""
    text = plain_signs(unicodedata.normalize("NFKC", section[:_LONGEST_SECTION])).upper()
    match = _BEFORE_SIZES.fullmatch(text) or _AFTER_SIZES.fullmatch(text)
    if not match:
        return "", section
    try:
        grade_name(match["grade"])
    except InputError as error:
        raise InputError(error.remedy, "section", section) from None
    return match["grade"], match["rest"]


def nominal_strengths(grade: str, thickness: float) -> tuple[float, float]:
    """Return f_y and f_u, in MPa, of a plate that is ``thickness`` mm thick."""
    _, bands = _GRADES[grade_name(grade)]
    for band in bands:
        if thickness <= band.thickest:
            return band.fy, band.fu
    remedy = f"it is listed up to {bands[-1].thickest:g} mm, and this plate has {thickness:g}; give fy and fu instead"
    raise InputError(remedy, "grade", grade)


class Graded(Description):
    """A ``Graded`` part is of one steel, whose strengths are given or come from its grade.

    Those from the grade are attributes like any other, but are not written out. So a copy with another thickness or
    grade takes its own. The same holds for a grade that comes from a section's name.
    """

    fy: SteelStress = FROM_GRADE
    grade: Annotated[str, BeforeValidator(lambda name: str(name)[:80])] | None = None
    overstrength: (
        Annotated[float, BeforeValidator(Measure("", 1, 2, if_small="it is a factor, such as 1.1"))] | None
    ) = None

    def _thickest_plate(self) -> float:
        thickness: float = self.__dict__["thickness"]
        return thickness

    def _strength_keys(self) -> list[str]:
        return [key for key in ("fy", "fu") if key in type(self).model_fields]

    def _take_the_sections_grade(self) -> None:
        section = self.__dict__.get("section", "")
        named, _ = split_grade(section)
        if named and self.grade is None:
            self.__dict__["grade"] = named
            self.model_fields_set.discard("grade")
        elif named and self.grade and grade_name(self.grade) != grade_name(named):
            raise InputError(
                f"the section {section} is of {named}; remove this key, or change one", "grade", self.grade
            )

    @model_validator(mode="after")
    def _take_strengths(self) -> Self:
        self._take_the_sections_grade()
        given = [key for key in self._strength_keys() if key in self.model_fields_set and getattr(self, key)]
        if self.overstrength and (self.grade is None or "fy" in given):
            raise InputError(
                "it scales a grade's fy, and not one that is given; remove one", "overstrength", self.overstrength
            )
        if self.grade is not None:
            grade_name(self.grade)
            self._fill_in([key for key in self._strength_keys() if key not in given])
        for key in self._strength_keys():
            is_optional = NoneType in get_args(type(self).model_fields[key].annotation)
            if getattr(self, key) is None and not is_optional:
                raise InputError("this key is required; add it, or give a grade", key)
        fu = getattr(self, "fu", None)
        if fu is not None and fu < self.fy:
            advice = "are the two swapped?" if len(given) == 2 else "give both, in place of the grade's"
            raise InputError(f"the tensile strength is below fy = {self.fy:g}; {advice}", "fu", fu)
        return self

    def _fill_in(self, keys: list[str]) -> None:
        for key in keys:
            fy, fu = nominal_strengths(self.grade or "", self._thickest_plate())
            self.__dict__[key] = (fy if key == "fy" else fu) * (self.overstrength or 1.0)
            self.model_fields_set.discard(key)

    @model_serializer(mode="wrap")
    def _without_the_grades_strengths(self, write: SerializerFunctionWrapHandler) -> dict[str, Any]:
        from_grade = {"grade", *self._strength_keys()} - self.model_fields_set if self.grade else set()
        return {key: value for key, value in write(self).items() if key not in from_grade}
