"""This stage holds shapes, catalogues, steel grades and slabs, and the beams and columns that are made of them."""

from .composite import CONCRETE_POISSON, FILL_SHEAR_SHARE, STEEL_POISSON, Fill, shear_modulus
from .grades import FROM_GRADE, Graded
from .members import Beam, Column, SteelMember, cross_section, doubts_about, interaction_curve, plastic_moments
from .sections import HSection, Region, Section, Tube
from .slab import Slab
from .two_way import Fibres, fill_fibres, plastic_fibres, plastic_moment_towards, turned, wall_fibres
