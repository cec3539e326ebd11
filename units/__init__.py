"""Unit operations. Each family's folder holds its units, with their correlations beside them."""

from ..flowsheet.boundary import Charge as Charge
from ..flowsheet.boundary import Sink as Sink
from ..flowsheet.boundary import Source as Source
from .basic import *
from .combustion import *
from .exchangers import *
from .machines import *
from .mhd import *
from .microchannel import *
from .otec import *
from .purification import *
from .regenerator import *
