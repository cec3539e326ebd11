"""A recuperated transcritical organic Rankine cycle of R134a, on geothermal water at 160 °C.

The fluid is heated at 50 bar, above its critical pressure, so the vapour generator's pinch lies
inside it. That pinch sets the flow of R134a. The condenser's pinch lies at the dew point, and sets
the turbine's back pressure.
"""

from _twin import Twin

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import Charge, Condenser, HeatExchanger, Pump, Sink, Source, Turbine

BRINE = {"m": 60, "P": 12e5, "T": 433.15}
COOLING_WATER = {"m": 500, "P": 2e5, "T": 288.15}
HIGH, TURBINE_INLET = 50e5, 413.15
GENERATOR_PINCH, CONDENSER_PINCH, RECUPERATOR_APPROACH = 8, 5, 10

EXPECTED = {
    "net power": ("net_power", 3.4431e6, 0.003),
    "flow of R134a": ("turbine.inlet.m", 107.06, 0.003),
    "condensing pressure": ("turbine.outlet.P", 746.37e3, 0.003),
    "recuperator duty": ("recuperator.duty", 1.8072e6, 0.003),
    "reinjection temperature": ("reinjection.inlet.T", 340.61, 0.003),
}


def build(guess):
    water = Fluid("Water")
    loop = Charge("loop", Fluid("R134a").stream(m=guess(100), T=guess.temperature(300), x=0))
    recuperator = HeatExchanger("recuperator", cold_end_approach=RECUPERATOR_APPROACH)
    generator = HeatExchanger("generator", T_cold_out=TURBINE_INLET)
    condenser = Condenser("condenser")

    plant = Flowsheet("Transcritical organic Rankine cycle")
    plant.chain(
        loop,
        Pump("pump", P_out=HIGH, efficiency=0.75),
        recuperator.cold,
        generator.cold,
        Turbine("turbine", P_out=guess(8e5), efficiency=0.85),
        recuperator.hot,
        condenser.hot,
        loop,
    )
    plant.chain(Source("brine", water.stream(**BRINE)), generator.hot, Sink("reinjection"))
    plant.chain(Source("river", water.stream(**COOLING_WATER)), condenser.cold, Sink("outfall"))

    plant.spec("generator.pinch", GENERATOR_PINCH, vary="loop.m")
    plant.spec("condenser.pinch", CONDENSER_PINCH, vary="turbine.P_out")
    return plant


def tespy():
    from tespy import components as c

    twin = Twin()
    join = twin.join
    loop = c.CycleCloser("loop")
    pump, turbine = c.Pump("pump", eta_s=0.75), c.Turbine("turbine", eta_s=0.85)
    recuperator = c.HeatExchanger("recuperator", pr1=1, pr2=1, ttd_l=RECUPERATOR_APPROACH)
    generator = c.SectionedHeatExchanger("generator", pr1=1, pr2=1, num_sections=50)
    condenser = c.MovingBoundaryHeatExchanger("condenser", pr1=1, pr2=1)

    def water(state):
        return {"fluid": {"water": 1}, "m": state["m"], "p": state["P"], "T": state["T"]}

    liquid = join(loop, 1, pump, 1, fluid={"R134a": 1}, x=0, m=90, p=7.5e5)
    join(pump, 1, recuperator, 2, p=HIGH, h0=2.45e5)
    join(recuperator, 2, generator, 2, h0=2.65e5)
    join(generator, 2, turbine, 1, T=TURBINE_INLET)
    join(turbine, 1, recuperator, 1, h0=4.45e5)
    join(recuperator, 1, condenser, 1, h0=4.3e5)
    join(condenser, 1, loop, 1)
    join(c.Source("brine"), 1, generator, 1, **water(BRINE))
    reinjection = join(generator, 1, c.Sink("reinjection"), 1, h0=3.3e5)
    join(c.Source("river"), 1, condenser, 2, **water(COOLING_WATER))
    join(condenser, 2, c.Sink("outfall"), 1, h0=1e5)
    twin.solve()

    # The solution at a fixed flow and pressure is the start for the one with the pinches.
    liquid.set_attr(m=None, p=None)
    generator.set_attr(td_pinch=GENERATOR_PINCH)
    condenser.set_attr(td_pinch=CONDENSER_PINCH)
    twin.solve()
    return {
        "net power": -turbine.P.val_SI - pump.P.val_SI,
        "flow of R134a": liquid.m.val_SI,
        "condensing pressure": liquid.p.val_SI,
        "recuperator duty": -recuperator.Q.val_SI,
        "reinjection temperature": reinjection.T.val_SI,
    }
