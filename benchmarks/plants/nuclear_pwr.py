"""The saturated-steam secondary cycle of a pressurised water reactor of 3000 MW thermal.

The steam generators deliver steam at 68 bar with 0.25 % moisture. Between the turbines a separator
dries the steam, and live steam reheats it to 265 °C. The feedwater passes two low-pressure heaters,
a deaerator and two high-pressure heaters. The reheater drains to the top heater, and the separator
to the deaerator. The drains of the closed heaters cascade to the deaerator and the condenser.
"""

from _twin import Twin

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Bleed,
    Charge,
    ClosedFeedwaterHeater,
    Cooler,
    Heater,
    HeatExchanger,
    Mixer,
    OpenFeedwaterHeater,
    Pump,
    Separator,
    Splitter,
    Turbine,
    Valve,
)

THERMAL_POWER, REHEAT = 3000e6, 538.15
FEED, LIVE, THROTTLE, VACUUM = 78e5, 68e5, 65e5, 6e3
# The bleed pressures are numbered in the order of the feedwater's path. The third is the deaerator.
BLEEDS = {1: 0.6e5, 2: 3e5, 3: 10e5, 4: 18e5, 5: 28e5}
HP_EFFICIENCY, LP_EFFICIENCY, PUMP_EFFICIENCY = 0.85, 0.86, 0.82
TERMINAL_DIFFERENCE, DRAIN_APPROACH = 3, 6

EXPECTED = {
    "net power": ("net_power", 1106e6, 0.003),
    "steam flow": ("steam_generator.outlet.m", 1672.4, 0.003),
    "reheating steam": ("reheater.hot_in.m", 140.57, 0.003),
    "separated moisture": ("separator.liquid.m", 180.65, 0.003),
    "steam to the deaerator": ("bleed_3.bleed.m", 126.85, 0.003),
}


def build(guess):
    loop = Charge("loop", Fluid("Water").stream(m=guess(1500), P=guess(70e5), x=1))
    live_steam = Splitter("live_steam", fraction=guess.fraction(0.1))
    separator, reheater = Separator("separator"), HeatExchanger("reheater", x_hot_out=0)
    bleed = {n: Bleed(f"bleed_{n}") for n in BLEEDS}
    heater = {
        n: ClosedFeedwaterHeater(
            f"heater_{n}", terminal_difference=TERMINAL_DIFFERENCE, drain_approach=DRAIN_APPROACH
        )
        for n in (1, 2, 4, 5)
    }
    deaerator, drains, hotwell = OpenFeedwaterHeater("deaerator"), Mixer("drains"), Mixer("hotwell")

    plant = Flowsheet("PWR secondary cycle")
    plant.connect(loop, live_steam.inlet)
    plant.chain(
        live_steam.outlet2,
        Valve("throttle", P_out=THROTTLE),
        Turbine("hp_1", P_out=BLEEDS[5], efficiency=HP_EFFICIENCY),
        bleed[5].inlet,
    )
    for name, n in (("hp_2", 4), ("hp_3", 3)):
        section = Turbine(name, P_out=BLEEDS[n], efficiency=HP_EFFICIENCY)
        plant.chain(bleed[n + 1].outlet, section, bleed[n].inlet)
    plant.connect(bleed[3].outlet, separator.inlet)
    plant.chain(
        separator.vapour,
        reheater.cold,
        Turbine("lp_1", P_out=BLEEDS[2], efficiency=LP_EFFICIENCY),
        bleed[2].inlet,
    )
    plant.chain(
        bleed[2].outlet, Turbine("lp_2", P_out=BLEEDS[1], efficiency=LP_EFFICIENCY), bleed[1].inlet
    )
    plant.chain(
        bleed[1].outlet, Turbine("lp_3", P_out=VACUUM, efficiency=LP_EFFICIENCY), hotwell.inlet1
    )
    plant.chain(
        hotwell.outlet,
        Cooler("condenser", x_out=0),
        Pump("condensate_pump", P_out=BLEEDS[3], efficiency=PUMP_EFFICIENCY),
        heater[1].cold,
        heater[2].cold,
        deaerator.inlet,
    )
    plant.chain(
        deaerator.outlet,
        Pump("feed_pump", P_out=FEED, efficiency=PUMP_EFFICIENCY),
        heater[4].cold,
        heater[5].cold,
        Heater("steam_generator", x_out=0.9975, P_out=LIVE),
        loop,
    )

    for n in heater:
        plant.connect(bleed[n].bleed, heater[n].hot_in)
    plant.connect(bleed[3].bleed, deaerator.steam_in)
    plant.chain(live_steam.outlet1, reheater.hot, heater[5].drain_in)
    plant.connect(heater[5].hot_out, heater[4].drain_in)
    plant.connect(heater[4].hot_out, drains.inlet1)
    plant.connect(separator.liquid, drains.inlet2)
    plant.connect(drains.outlet, deaerator.drain_in)
    plant.connect(heater[2].hot_out, heater[1].drain_in)
    plant.connect(heater[1].hot_out, hotwell.inlet2)

    plant.spec("steam_generator.heat", THERMAL_POWER, vary="loop.m")
    plant.spec("reheater.cold_out.T", REHEAT, vary="live_steam.fraction")
    return plant


def tespy():
    from CoolProp.CoolProp import PropsSI
    from tespy import components as c

    twin = Twin()
    join = twin.join
    loop, live_steam, throttle = c.CycleCloser("loop"), c.Splitter("live"), c.Valve("throttle")
    generator = c.SimpleHeatExchanger("steam generator", Q=THERMAL_POWER)
    hp = [c.Turbine(f"hp {n}", eta_s=HP_EFFICIENCY) for n in (1, 2, 3)]
    lp = [c.Turbine(f"lp {n}", eta_s=LP_EFFICIENCY) for n in (1, 2, 3)]
    pumps = [c.Pump(name, eta_s=PUMP_EFFICIENCY) for name in ("condensate pump", "feed pump")]
    separator, reheater = c.DropletSeparator("separator"), c.HeatExchanger("reheater", pr1=1, pr2=1)
    bleed = {n: c.Splitter(f"bleed {n}") for n in BLEEDS}
    heater = {
        n: c.HeatExchanger(f"heater {n}", pr1=1, pr2=1, ttd_l=DRAIN_APPROACH) for n in (1, 2, 4, 5)
    }
    shell = {n: c.Merge(f"shell {n}") for n in (1, 4, 5)}
    deaerator, hotwell = c.Merge("deaerator", num_in=4), c.Merge("hotwell")
    condenser = c.SimpleHeatExchanger("condenser", pr=1)

    def heated(n):
        return PropsSI("T", "P", BLEEDS[n], "Q", 0, "Water") - TERMINAL_DIFFERENCE

    def drain(exchanger, destination, inlet, **given):
        valve = c.Valve(f"drain of {exchanger.label}")
        join(exchanger, 1, valve, 1, m0=150, **given)
        join(valve, 1, destination, inlet, m0=150, h0=given["h0"])

    steam = join(loop, 1, live_steam, 1, fluid={"water": 1}, p=LIVE, x=0.9975, m0=1600)
    reheating = join(live_steam, 1, reheater, 1, m0=150)
    join(live_steam, 2, throttle, 1, m0=1450)
    join(throttle, 1, hp[0], 1, p=THROTTLE, h0=2.77e6)
    join(hp[0], 1, bleed[5], 1, p=BLEEDS[5], h0=2.65e6)
    join(bleed[5], 1, hp[1], 1, m0=1400)
    join(hp[1], 1, bleed[4], 1, p=BLEEDS[4], h0=2.58e6)
    join(bleed[4], 1, hp[2], 1, m0=1300)
    join(hp[2], 1, bleed[3], 1, p=BLEEDS[3], h0=2.5e6)
    join(bleed[3], 1, separator, 1, m0=1200)
    # The valve takes no pressure, but opens what would be a loop of equal pressures.
    moisture_valve = c.Valve("moisture valve")
    moisture = join(separator, 1, moisture_valve, 1, m0=150)
    join(moisture_valve, 1, deaerator, 3, m0=150, h0=7.6e5)
    join(separator, 2, reheater, 2, m0=1050)
    join(reheater, 2, lp[0], 1, T=REHEAT)
    join(lp[0], 1, bleed[2], 1, p=BLEEDS[2], h0=2.76e6)
    join(bleed[2], 1, lp[1], 1, m0=950)
    join(lp[1], 1, bleed[1], 1, p=BLEEDS[1], h0=2.53e6)
    join(bleed[1], 1, lp[2], 1, m0=870)
    join(lp[2], 1, hotwell, 1, p=VACUUM, h0=2.27e6)
    join(hotwell, 1, condenser, 1, m0=1050, h0=1.9e6)
    join(condenser, 1, pumps[0], 1, x=0)
    join(pumps[0], 1, heater[1], 2, h0=1.5e5)
    join(heater[1], 2, heater[2], 2, T=heated(1))
    join(heater[2], 2, deaerator, 1, T=heated(2))
    join(deaerator, 1, pumps[1], 1, x=0)
    join(pumps[1], 1, heater[4], 2, p=FEED, h0=7.7e5)
    join(heater[4], 2, heater[5], 2, T=heated(4))
    join(heater[5], 2, generator, 1, T=heated(5))
    join(generator, 1, loop, 1)

    for n in shell:
        join(bleed[n], 2, shell[n], 1, m0=80)
        join(shell[n], 1, heater[n], 1, m0=200, h0=1.5e6)
    join(bleed[2], 2, heater[2], 1, m0=90)
    deaerating = join(bleed[3], 2, deaerator, 2, m0=100)
    drain(reheater, shell[5], 2, x=0, h0=1.26e6)
    drain(heater[5], shell[4], 2, h0=9e5)
    drain(heater[4], deaerator, 4, h0=7.9e5)
    drain(heater[2], shell[1], 2, h0=3.7e5)
    drain(heater[1], hotwell, 2, h0=1.8e5)
    twin.solve()
    return {
        "net power": -sum(machine.P.val_SI for machine in (*hp, *lp, *pumps)),
        "steam flow": steam.m.val_SI,
        "reheating steam": reheating.m.val_SI,
        "separated moisture": moisture.m.val_SI,
        "steam to the deaerator": deaerating.m.val_SI,
    }
