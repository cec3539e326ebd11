"""Design studies: one case solved at many points, on one machine or on many."""

from .optimizing import Optimum, optimize
from .sampling import Sample, sample
from .sweeping import Sweep, sweep

__all__ = ["Optimum", "Sample", "Sweep", "optimize", "sample", "sweep"]
