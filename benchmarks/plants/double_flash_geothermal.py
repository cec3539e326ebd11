"""A double-flash geothermal plant of 50 MW, with a surface condenser and reinjection.

The wells deliver saturated water at 240 °C, which flashes at 6.5 bar and again at 1.2 bar. Steam
from the second flash joins the exhaust of the high-pressure turbine. The flow from the wells
follows from the net power, and that of the cooling water from the condenser's terminal difference.
The brine is taken as pure water.
"""

from _twin import Twin

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import Condenser, Mixer, Pump, Separator, Sink, Source, Turbine, Valve

RESERVOIR, COOLING_WATER = 513.15, 298.15
FIRST_FLASH, SECOND_FLASH, VACUUM, REINJECTION = 6.5e5, 1.2e5, 10e3, 10e5

EXPECTED = {
    "well flow": ("wells.outlet.m", 433.58, 0.003),
    "second flash steam": ("lp_separator.vapour.m", 39.237, 0.003),
    "exhaust quality": ("lp_turbine.outlet.x", 0.87606, 0.003),
    "cooling water flow": ("cooling_water.outlet.m", 3829.2, 0.003),
}


def build(guess):
    water = Fluid("Water")
    wells = Source("wells", water.stream(m=guess(500), T=RESERVOIR, x=0))
    cooling_water = Source("cooling_water", water.stream(m=guess(5000), P=2e5, T=COOLING_WATER))
    hp_separator, lp_separator = Separator("hp_separator"), Separator("lp_separator")
    admission, condenser = Mixer("admission"), Condenser("condenser")

    plant = Flowsheet("Double-flash geothermal plant")
    plant.chain(wells, Valve("first_flash", P_out=FIRST_FLASH), hp_separator.inlet)
    plant.chain(
        hp_separator.vapour,
        Turbine("hp_turbine", P_out=SECOND_FLASH, efficiency=0.84),
        admission.inlet1,
    )
    plant.chain(hp_separator.liquid, Valve("second_flash", P_out=SECOND_FLASH), lp_separator.inlet)
    plant.connect(lp_separator.vapour, admission.inlet2)
    plant.chain(
        lp_separator.liquid,
        Pump("brine_pump", P_out=REINJECTION, efficiency=0.75),
        Sink("injection_wells"),
    )
    plant.chain(
        admission.outlet,
        Turbine("lp_turbine", P_out=VACUUM, efficiency=0.81),
        condenser.hot,
        Sink("condensate"),
    )
    plant.chain(cooling_water, condenser.cold, Sink("cooling_tower"))

    plant.spec("net_power", 50e6, vary="wells.m")
    plant.spec("condenser.terminal_difference", 6, vary="cooling_water.m")
    return plant


def tespy():
    from tespy import components as c

    twin = Twin()
    join = twin.join
    first_flash, second_flash = c.Valve("first flash"), c.Valve("second flash")
    hp_separator = c.DropletSeparator("hp separator")
    lp_separator = c.DropletSeparator("lp separator")
    hp_turbine, lp_turbine = c.Turbine("hp", eta_s=0.84), c.Turbine("lp", eta_s=0.81)
    pump, admission = c.Pump("brine pump", eta_s=0.75), c.Merge("admission")
    condenser = c.Condenser("condenser", pr1=1, pr2=1, ttd_u=6)

    wells = join(c.Source("wells"), 1, first_flash, 1, fluid={"water": 1}, m=500, T=RESERVOIR, x=0)
    join(first_flash, 1, hp_separator, 1, p=FIRST_FLASH)
    join(hp_separator, 2, hp_turbine, 1)
    join(hp_turbine, 1, admission, 1)
    join(hp_separator, 1, second_flash, 1)
    join(second_flash, 1, lp_separator, 1, p=SECOND_FLASH)
    lp_steam = join(lp_separator, 2, admission, 2)
    join(lp_separator, 1, pump, 1)
    join(pump, 1, c.Sink("injection wells"), 1, p=REINJECTION)
    join(admission, 1, lp_turbine, 1)
    exhaust = join(lp_turbine, 1, condenser, 1, p=VACUUM)
    join(condenser, 1, c.Sink("condensate"), 1)
    cooling = join(
        c.Source("cooling water"), 1, condenser, 2, fluid={"water": 1}, p=2e5, T=COOLING_WATER
    )
    join(condenser, 2, c.Sink("cooling tower"), 1, h0=1.7e5)
    twin.solve()

    # No state depends on the size of the plant, so every flow scales with the net power.
    scale = -50e6 / sum(machine.P.val_SI for machine in (hp_turbine, lp_turbine, pump))
    return {
        "well flow": scale * wells.m.val_SI,
        "second flash steam": scale * lp_steam.m.val_SI,
        "exhaust quality": exhaust.x.val_SI,
        "cooling water flow": scale * cooling.m.val_SI,
    }
