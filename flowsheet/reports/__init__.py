"""Ways to see and understand a result. Drawing libraries load only when something is drawn."""

from .diagram import diagram
from .exergy import Exergy, exergy
from .explain import explain
from .frames import stream_frame, unit_frame, write_csv
from .page import write_html
from .plots import plot_convergence, plot_exergy, plot_hs, plot_sankey, plot_tq, plot_ts, plot_unit

__all__ = [
    "Exergy",
    "diagram",
    "exergy",
    "explain",
    "plot_convergence",
    "plot_exergy",
    "plot_hs",
    "plot_sankey",
    "plot_tq",
    "plot_ts",
    "plot_unit",
    "stream_frame",
    "unit_frame",
    "write_csv",
    "write_html",
]
