"""SEGS VI: a 30 MW solar steam cycle with reheat, five closed heaters and a deaerator.

After Lippke, "Simulation of the Part-Load Behavior of a 30 MWe SEGS Plant", with the inputs and
the Ebsilon and TESPy results of Witte's SEGS_exergy model.
"""

from itertools import pairwise
from typing import Annotated

from heatbalance.cases._air import dry_air
from heatbalance.flowsheet import Flowsheet, case, parameter
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Bleed,
    Charge,
    ClosedFeedwaterHeater,
    Compressor,
    Condenser,
    Heater,
    HeatExchanger,
    Mixer,
    OpenFeedwaterHeater,
    Pump,
    Separator,
    Sink,
    Source,
    Splitter,
    Turbine,
    Valve,
)

RANGES = {
    "steam_flow": (1.0, 400.0),
    "steam_temperature": (600.0, 650.0),
    "condenser_pressure": (0.065e5, 0.16e5),
    "terminal_difference": (1.0, 9.0),
    "drain_approach": (3.0, 15.0),
}
STAGE_BAR = (33.61, 18.58, 7.98, 2.73, 0.96, 0.29)
STAGE_EFFICIENCY = (0.8376, 0.8463, 0.8623, 0.917, 0.9352, 0.88, 0.6445)
# The feedwater's pressure in bar, before and after the closed heater on each bleed.
FEEDWATER_BAR = {
    1: (112, 103.56),
    2: (125, 112),
    4: (8.7012, 7.98),
    5: (9.9975, 8.7012),
    6: (14.755, 9.9975),
}
PUBLISHED_BLEEDS = (2.957, 2.489, 2.483, 1.768, 1.596, 1.108)
MOTOR = {"motor_efficiency": 0.95}


@case
def build(
    steam_flow: Annotated[float, parameter("kg/s", "Live steam", above=0)] = 38.969,
    steam_temperature: Annotated[float, parameter("K", "Live and reheated")] = 644.15,
    condenser_pressure: Annotated[float, parameter("Pa", "After the last stage")] = 0.08e5,
    terminal_difference: Annotated[float, parameter("delta_K", "Of the closed heaters")] = 5.0,
    drain_approach: Annotated[float, parameter("delta_K", "Of their drain coolers")] = 10.0,
) -> Flowsheet:
    plant = Flowsheet("SEGS VI")
    loop = Charge("loop", Fluid("Water").stream(m=steam_flow, P=100e5, T=steam_temperature))
    pressures = [bar * 1e5 for bar in STAGE_BAR] + [condenser_pressure]
    stage = {
        n: Turbine(f"stage{n}", P_out=P, efficiency=efficiency, generator_efficiency=0.97)
        for n, (P, efficiency) in enumerate(zip(pressures, STAGE_EFFICIENCY, strict=True), 1)
    }
    bleed = {n: Bleed(f"bleed{n}") for n in range(1, 7)}
    heater = {
        n: ClosedFeedwaterHeater(
            f"heater{n}",
            terminal_difference=terminal_difference,
            drain_approach=drain_approach,
            cold_pressure_loss=1 - after / before,
        )
        for n, (before, after) in FEEDWATER_BAR.items()
    }
    deaerator, hotwell = OpenFeedwaterHeater("deaerator"), Mixer("hotwell")
    condenser = Condenser("condenser", cold_pressure_loss=0.1)
    reheater = HeatExchanger(
        "reheater",
        T_cold_out=steam_temperature,
        cold_pressure_loss=1 - 17.1 / 18.58,
        hot_pressure_loss=1 - 20.34 / 23.304,
    )

    plant.chain(loop, stage[1], bleed[1], stage[2], bleed[2], reheater.cold, stage[3])
    for n in range(3, 7):
        plant.chain(stage[n], bleed[n], stage[n + 1])
    plant.chain(stage[7], hotwell.inlet1)
    plant.chain(
        hotwell,
        condenser.hot,
        Pump("condensate_pump", P_out=14.755e5, efficiency=0.7, **MOTOR),
        *(heater[n].cold for n in (6, 5, 4)),
        deaerator,
        Pump("feed_pump", P_out=125e5, efficiency=0.7, **MOTOR),
        *(heater[n].cold for n in (2, 1)),
    )
    for n in bleed:
        plant.connect(bleed[n].bleed, heater[n].hot_in if n in heater else deaerator.steam_in)
    # Drains cascade down: the upper two to the deaerator and the lower three to the condenser.
    for upper, lower in (*pairwise((1, 2)), *pairwise((4, 5, 6))):
        plant.connect(heater[upper].hot_out, heater[lower].drain_in)
    plant.connect(heater[2].hot_out, deaerator.drain_in)
    plant.chain(heater[6].hot_out, Valve("drain_valve", P_out=condenser_pressure), hotwell.inlet2)

    add_solar_boiler(plant, heater[1], reheater, loop, steam_temperature)
    add_cooling_tower(plant, condenser, steam_flow)

    plant.metric("generator_power", lambda r: sum(r[f"stage{n}.power"] for n in stage), "W")
    for name, published in (
        ("heat_input", 91.87e6),
        ("generator_power", 35.311e6),
        ("net_power", 31.769e6),
    ):
        plant.compare(name.replace("_", " "), name, published, "W", tolerance=0.005 * published)
    flows = {f"bleed {n}": (f"bleed{n}.bleed.m", m) for n, m in enumerate(PUBLISHED_BLEEDS, 1)}
    flows |= {"oil flow": ("oil.m", 405.389), "cooling water": ("cooling.m", 2132.083)}
    for name, (path, m) in flows.items():
        plant.compare(name, path, m, "kg/s", tolerance=0.005 * m)
    return plant


def add_solar_boiler(
    plant: Flowsheet, feed: ClosedFeedwaterHeater, reheater: HeatExchanger, loop: Charge, T: float
) -> None:
    """Oil from the trough field raises the steam, with a drum, and reheats it."""
    economiser = HeatExchanger(
        "economiser",
        cold_subcooling=2,
        cold_pressure_loss=1 - 103.42 / 103.56,
        hot_pressure_loss=1 - 20.34 / 21.167,
    )
    evaporator = HeatExchanger("evaporator", x_cold_out=0.5, hot_pressure_loss=1 - 21.167 / 22.753)
    superheater = HeatExchanger(
        "superheater",
        T_cold_out=T,
        cold_pressure_loss=1 - 100 / 103.42,
        hot_pressure_loss=1 - 22.753 / 23.304,
    )
    riser, drum = Mixer("riser"), Separator("drum")
    plant.chain(feed.cold_out, economiser.cold, riser.inlet1)
    plant.chain(riser, drum)
    plant.chain(drum.liquid, evaporator.cold, riser.inlet2)
    plant.chain(drum.vapour, superheater.cold, loop)

    oil = Charge("oil", Fluid("INCOMP::TVP1").stream(m=12 * loop.m, P=41.024e5, T=570))
    split, join = Splitter("oil_split", fraction=0.1284), Mixer("oil_join")
    plant.chain(oil, Heater("trough", T_out="390 degC", P_out=23.304e5), split)
    plant.chain(split.outlet1, reheater.hot, join.inlet1)
    plant.chain(split.outlet2, superheater.hot, evaporator.hot, economiser.hot, join.inlet2)
    plant.chain(join, Pump("oil_pump", P_out=41.024e5, efficiency=0.6, **MOTOR), oil)
    plant.spec("evaporator.cold_end_approach", 5, vary="oil.m")


def add_cooling_tower(plant: Flowsheet, condenser: Condenser, steam_flow: float) -> None:
    """A water loop carries the condenser's heat to air from a fan."""
    tower = HeatExchanger("tower", T_hot_out="30 degC", hot_pressure_loss=0.05)
    water = Charge("cooling", Fluid("Water").stream(m=50 * steam_flow, P=1.013e5, T="30 degC"))
    pump = Pump("cooling_pump", P_out=1.013e5 / (0.9 * 0.95), efficiency=0.7, **MOTOR)
    plant.chain(water, pump, condenser.cold, tower.hot, water)
    plant.chain(
        Source("air", dry_air().stream(m=300 * steam_flow, P=1.013e5, T="25 degC")),
        Compressor("fan", P_out=1.0135e5, efficiency=0.6, **MOTOR),
        tower.cold,
        Sink("plume"),
    )
    plant.spec("condenser.terminal_difference", 5, vary="cooling.m")
    plant.spec("tower.cold_out.T", "30 degC", vary="air.m")
