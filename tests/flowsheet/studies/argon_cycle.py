"""A user's case with a closed form: the ideal Brayton cycle on 1 kg/s of argon."""

import os
import time
from pathlib import Path
from typing import Annotated, Literal

from heatbalance.flowsheet import Flowsheet, parameter
from heatbalance.thermo import Gas
from heatbalance.units import Compressor, Heater, Sink, Source, Turbine


def build(
    pressure_ratio: Annotated[float, parameter("", minimum=1)] = 4.0,
    hot_temperature: Annotated[float, "K"] = 1200.0,
    cold_temperature: Annotated[float, "K"] = 300.0,
    mode: Literal["plain", "detailed"] = "plain",
    gate="",  # at a ratio of 3, wait until this file exists
    trap="",  # at a ratio of 3, die: each time, or only the first if this names a file
    log="",  # a file that gets a line for each build
):
    if log:
        with open(log, "a") as file:
            print(pressure_ratio, file=file)
    if gate and not os.path.exists(gate):
        time.sleep(0.2)  # too slow to be batched, so no finished point waits with a hung one
    while gate and pressure_ratio == 3 and not os.path.exists(gate):
        time.sleep(0.01)
    if trap and pressure_ratio == 3 and not os.path.exists(trap):
        if trap != "always":
            Path(trap).touch()
        os._exit(1)
    plant = Flowsheet("Argon cycle")
    plant.chain(
        Source("intake", Gas(mole={"Ar": 1}).stream(m=1, P=1e5, T=cold_temperature)),
        Compressor("compressor", pressure_ratio=pressure_ratio, efficiency=1),
        Heater("heater", T_out=hot_temperature),
        Turbine("turbine", P_out=1e5, efficiency=1),
        Sink("exhaust"),
    )
    if mode == "detailed":
        plant.metric("exhaust_temperature", "turbine.outlet.T", "K")
    return plant
