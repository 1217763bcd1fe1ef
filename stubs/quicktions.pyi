# quicktions is the standard library's Fraction, compiled. It ships no types of its own.
from fractions import Fraction as Fraction  # noqa: TID251
