"""Heat passed from one stream of the plant to another."""

from .feedwater import ClosedFeedwaterHeater, OpenFeedwaterHeater
from .heat_exchanger import Condenser, HeatExchanger

__all__ = ["ClosedFeedwaterHeater", "Condenser", "HeatExchanger", "OpenFeedwaterHeater"]
