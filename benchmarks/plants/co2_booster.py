"""A transcritical CO2 booster system that cools a supermarket on a summer day.

The high stage delivers to a gas cooler at 95 bar, and the CO2 is then throttled into a flash tank
at 38 bar. The tank's liquid feeds 120 kW of chilled cabinets at 28 bar and 35 kW of freezers at
13 bar. A booster lifts the freezers' vapour to 28 bar, where it joins the cabinets' vapour and the
throttled flash gas. The two loads set the total flow and its division.

The design data were chosen for this plant, and the expected figures come from its TESPy twin.
"""

from _twin import Twin

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import Charge, Compressor, Cooler, Heater, Mixer, Separator, Splitter, Valve

P_HIGH, P_TANK, P_CHILL, P_FREEZE = 95e5, 38e5, 28e5, 13e5
CHILL_LOAD, FREEZE_LOAD = 120e3, 35e3

EXPECTED = {
    "high stage power": ("high_stage.power", -87_826, 0.003),
    "booster power": ("booster.power", -7_724.9, 0.003),
    "flash gas flow": ("tank.vapour.m", 0.44831, 0.003),
    "discharge temperature": ("high_stage.outlet.T", 386.75, 0.003),
}


def build(guess):
    suction = Fluid("CO2").stream(m=guess(1), P=P_CHILL, T=guess.temperature(280))
    loop = Charge("loop", suction)
    tank = Separator("tank")
    liquid_line = Splitter("liquid_line", fraction=guess.fraction(0.25))
    header = Mixer("header", inlets=3)

    plant = Flowsheet("CO2 booster system")
    plant.chain(
        header.outlet,
        loop,
        Compressor("high_stage", P_out=P_HIGH, efficiency=0.7),
        Cooler("gas_cooler", T_out=309, pressure_loss=0.01),
        Valve("high_pressure_valve", P_out=P_TANK),
        tank.inlet,
    )
    plant.connect(tank.liquid, liquid_line.inlet)
    plant.chain(
        liquid_line.outlet1,
        Valve("freezer_valve", P_out=P_FREEZE),
        Heater("freezers", superheat=8),
        Compressor("booster", P_out=P_CHILL, efficiency=0.65),
        header.inlet1,
    )
    plant.chain(
        liquid_line.outlet2,
        Valve("cabinet_valve", P_out=P_CHILL),
        Heater("cabinets", superheat=10),
        header.inlet2,
    )
    plant.chain(tank.vapour, Valve("flash_gas_valve", P_out=P_CHILL), header.inlet3)

    plant.spec("cabinets.heat", CHILL_LOAD, vary="loop.m")
    plant.spec("freezers.heat", FREEZE_LOAD, vary="liquid_line.fraction")
    return plant


def tespy():
    from tespy import components as c

    twin = Twin()
    loop, header = c.CycleCloser("loop"), c.Merge("header", num_in=3)
    high_stage = c.Compressor("high stage", eta_s=0.7)
    booster = c.Compressor("booster", eta_s=0.65)
    gas_cooler = c.SimpleHeatExchanger("gas cooler", pr=0.99)
    cabinets = c.SimpleHeatExchanger("cabinets", Q=CHILL_LOAD, pr=1)
    freezers = c.SimpleHeatExchanger("freezers", Q=FREEZE_LOAD, pr=1)
    tank, liquid_line = c.DropletSeparator("tank"), c.Splitter("liquid line")
    high_valve, gas_valve = c.Valve("high pressure valve"), c.Valve("flash gas valve")
    cabinet_valve, freezer_valve = c.Valve("cabinet valve"), c.Valve("freezer valve")

    twin.join(header, 1, loop, 1, h0=450e3)
    twin.join(loop, 1, high_stage, 1, fluid={"CO2": 1}, p=P_CHILL, h0=450e3)
    discharge = twin.join(high_stage, 1, gas_cooler, 1, p=P_HIGH, h0=530e3)
    twin.join(gas_cooler, 1, high_valve, 1, T=309)
    twin.join(high_valve, 1, tank, 1, p=P_TANK, h0=300e3)
    twin.join(tank, 1, liquid_line, 1)
    twin.join(liquid_line, 1, freezer_valve, 1)
    twin.join(freezer_valve, 1, freezers, 1, p=P_FREEZE)
    twin.join(freezers, 1, booster, 1, td_dew=8)
    twin.join(booster, 1, header, 1)
    twin.join(liquid_line, 2, cabinet_valve, 1)
    twin.join(cabinet_valve, 1, cabinets, 1)
    twin.join(cabinets, 1, header, 2, td_dew=10)
    flash_gas = twin.join(tank, 2, gas_valve, 1)
    twin.join(gas_valve, 1, header, 3)
    twin.solve()
    return {
        "high stage power": -high_stage.P.val_SI,
        "booster power": -booster.P.val_SI,
        "flash gas flow": flash_gas.m.val_SI,
        "discharge temperature": discharge.T.val_SI,
    }
