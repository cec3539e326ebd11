"""An evaporator with mechanical vapour recompression, which boils off 80 % of a watery feed.

The feed is preheated by the distillate and boils at 31 kPa. Its vapour is compressed, cooled to
85 °C by a spray of condensate, and condensed in the calandria to boil more feed. The calandria's UA
sets the compressor's pressure ratio, and a trim heater supplies what the heat balance lacks. The
liquor is taken as pure water, with no rise of its boiling point.
"""

from _twin import Twin

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Compressor,
    Condenser,
    Heater,
    HeatExchanger,
    Mixer,
    Pump,
    Separator,
    Sink,
    Source,
    Splitter,
    Valve,
)

FEED_FLOW, FEED_PRESSURE, FEED_TEMPERATURE = 10, 2e5, 293.15
BOILING_PRESSURE, EVAPORATED, DESUPERHEATED = 31e3, 0.8, 358.15
CALANDRIA_UA, PREHEATER_APPROACH, SPRAY_PRESSURE = 2.5e6, 10, 3e5

EXPECTED = {
    "compressor power": ("compressor.power", -529.48e3, 0.003),
    "discharge pressure": ("compressor.outlet.P", 42.521e3, 0.003),
    "spray flow": ("spray.outlet1.m", 0.1312, 0.003),
    "trim heat": ("trim_heater.heat", 220.49e3, 0.003),
    "preheated feed temperature": ("preheater.cold_out.T", 331.05, 0.003),
}


def build(guess):
    feed = Fluid("Water").stream(m=FEED_FLOW, P=FEED_PRESSURE, T=FEED_TEMPERATURE)
    preheater = HeatExchanger("preheater", cold_end_approach=PREHEATER_APPROACH)
    calandria, separator = Condenser("calandria"), Separator("separator")
    compressor = Compressor("compressor", pressure_ratio=1 + guess(0.5), efficiency=0.78)
    desuperheater, spray = Mixer("desuperheater"), Splitter("spray", fraction=guess.fraction(0.03))

    plant = Flowsheet("Mechanical vapour recompression")
    plant.chain(
        Source("feed", feed),
        preheater.cold,
        Valve("feed_valve", P_out=BOILING_PRESSURE),
        calandria.cold,
        Heater("trim_heater", x_out=EVAPORATED),
        separator.inlet,
    )
    plant.chain(separator.liquid, Sink("concentrate"))
    plant.chain(separator.vapour, compressor, desuperheater.inlet1)
    plant.chain(desuperheater.outlet, calandria.hot, spray.inlet)
    plant.chain(
        spray.outlet1,
        Pump("spray_pump", P_out=SPRAY_PRESSURE, efficiency=0.6),
        desuperheater.inlet2,
    )
    plant.chain(spray.outlet2, preheater.hot, Sink("distillate"))

    plant.spec("calandria.UA", CALANDRIA_UA, vary="compressor.pressure_ratio")
    plant.spec("desuperheater.outlet.T", DESUPERHEATED, vary="spray.fraction")
    return plant


def tespy():
    from tespy import components as c

    twin = Twin()
    join = twin.join
    preheater = c.HeatExchanger("preheater", pr1=1, pr2=1, ttd_l=PREHEATER_APPROACH)
    calandria = c.MovingBoundaryHeatExchanger("calandria", pr1=1, pr2=1)
    valve, trim = c.Valve("feed valve"), c.SimpleHeatExchanger("trim heater", pr=1)
    separator, compressor = c.DropletSeparator("separator"), c.Compressor("compressor", eta_s=0.78)
    desuperheater, spray = c.Merge("desuperheater"), c.Splitter("spray")
    pump, nozzle = c.Pump("spray pump", eta_s=0.6), c.Valve("nozzle")

    feed = {"fluid": {"water": 1}, "m": FEED_FLOW, "p": FEED_PRESSURE, "T": FEED_TEMPERATURE}
    join(c.Source("feed"), 1, preheater, 2, **feed)
    preheated = join(preheater, 2, valve, 1, h0=2.4e5)
    join(valve, 1, calandria, 2, p=BOILING_PRESSURE, h0=2.4e5)
    join(calandria, 2, trim, 1, h0=2.1e6)
    join(trim, 1, separator, 1, x=EVAPORATED)
    join(separator, 1, c.Sink("concentrate"), 1, m0=2)
    join(separator, 2, compressor, 1, m0=8)
    discharge = join(compressor, 1, desuperheater, 1, p=43e3, h0=2.69e6)
    join(desuperheater, 1, calandria, 1, T=DESUPERHEATED, m0=8.2, h0=2.65e6)
    join(calandria, 1, spray, 1, x=0)
    sprayed = join(spray, 1, pump, 1, m0=0.2)
    join(pump, 1, nozzle, 1, p=SPRAY_PRESSURE, h0=3.3e5)
    join(nozzle, 1, desuperheater, 2, h0=3.3e5)
    join(spray, 2, preheater, 1, m0=8)
    join(preheater, 1, c.Sink("distillate"), 1, h0=1.3e5)
    twin.solve()

    # The solution at a fixed discharge pressure is the start for the one with the UA.
    discharge.set_attr(p=None)
    calandria.set_attr(UA=CALANDRIA_UA)
    twin.solve()
    return {
        "compressor power": -compressor.P.val_SI,
        "discharge pressure": discharge.p.val_SI,
        "spray flow": sprayed.m.val_SI,
        "trim heat": trim.Q.val_SI,
        "preheated feed temperature": preheated.T.val_SI,
    }
