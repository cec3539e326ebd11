"""Ways to see and understand a result. Drawing libraries load only when something is drawn."""

from .diagram import diagram
from .exergy import Exergy, exergy
from .explain import explain
from .frames import stream_frame, unit_frame, write_csv

__all__ = [
    "Exergy",
    "diagram",
    "exergy",
    "explain",
    "stream_frame",
    "unit_frame",
    "write_csv",
]
