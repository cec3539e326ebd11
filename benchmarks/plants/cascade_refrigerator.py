"""A cascade refrigerator of CO2 and ammonia that takes 250 kW from a blast freezer.

CO2 evaporates at 8.3 bar, near -45 °C, and condenses at 30 bar against boiling ammonia. The ammonia
condenses at 13.5 bar, near 35 °C. The load sets the CO2's flow, a superheat of 5 K sets the
ammonia's flow, and a pinch of 4 K in the cascade exchanger sets the pressure at which it boils.

The design data were chosen for this plant, and the expected figures come from its TESPy twin.
"""

from _twin import Twin

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import Charge, Compressor, Cooler, Heater, HeatExchanger, Valve

CO2_LOW, CO2_HIGH, AMMONIA_HIGH = 8.3e5, 30e5, 13.5e5
LOAD, PINCH = 250e3, 4

EXPECTED = {
    "CO2 compressor power": ("co2_compressor.power", -77_947, 0.003),
    "ammonia compressor power": ("ammonia_compressor.power", -85_565, 0.003),
    "ammonia flow": ("ammonia.m", 0.29616, 0.003),
    "ammonia boiling pressure": ("ammonia_valve.outlet.P", 295_970, 0.003),
}


def build(guess):
    co2 = Charge("co2", Fluid("CO2").stream(m=guess(1), P=CO2_LOW, x=1))
    ammonia = Charge("ammonia", Fluid("Ammonia").stream(m=guess(0.3), P=guess(3e5), x=1))
    cascade = HeatExchanger("cascade", x_hot_out=0)

    plant = Flowsheet("Cascade refrigerator")
    plant.chain(
        co2,
        Compressor("co2_compressor", P_out=CO2_HIGH, efficiency=0.75),
        cascade.hot,
        Valve("co2_valve", P_out=CO2_LOW),
        Heater("evaporator", superheat=6),
        co2,
    )
    plant.chain(
        ammonia,
        Compressor("ammonia_compressor", P_out=AMMONIA_HIGH, efficiency=0.78),
        Cooler("condenser", subcooling=2),
        Valve("ammonia_valve", P_out=guess(3e5)),
        cascade.cold,
        ammonia,
    )

    def superheat(result):
        vapour = result["cascade.cold_out"]
        return vapour.T - vapour.at(x=1).T

    plant.spec("evaporator.heat", LOAD, vary="co2.m")
    plant.spec(superheat, 5, vary="ammonia.m")
    plant.spec("cascade.pinch", PINCH, vary="ammonia_valve.P_out")
    return plant


def tespy():
    from tespy import components as c

    twin = Twin()
    co2, ammonia = c.CycleCloser("CO2"), c.CycleCloser("ammonia")
    co2_compressor = c.Compressor("CO2 compressor", eta_s=0.75)
    ammonia_compressor = c.Compressor("ammonia compressor", eta_s=0.78)
    co2_valve, ammonia_valve = c.Valve("CO2 valve"), c.Valve("ammonia valve")
    evaporator = c.SimpleHeatExchanger("evaporator", Q=LOAD, pr=1)
    condenser = c.SimpleHeatExchanger("condenser", pr=1)
    cascade = c.MovingBoundaryHeatExchanger("cascade", td_pinch=PINCH, pr1=1, pr2=1)

    twin.join(co2, 1, co2_compressor, 1, fluid={"CO2": 1}, p=CO2_LOW, td_dew=6)
    twin.join(co2_compressor, 1, cascade, 1, p=CO2_HIGH, h0=510e3)
    twin.join(cascade, 1, co2_valve, 1, x=0)
    twin.join(co2_valve, 1, evaporator, 1)
    twin.join(evaporator, 1, co2, 1)
    suction = twin.join(ammonia, 1, ammonia_compressor, 1, fluid={"NH3": 1}, td_dew=5, p0=3e5)
    twin.join(ammonia_compressor, 1, condenser, 1, p=AMMONIA_HIGH)
    twin.join(condenser, 1, ammonia_valve, 1, td_bubble=2)
    twin.join(ammonia_valve, 1, cascade, 2, p0=3e5, m0=0.3)
    twin.join(cascade, 2, ammonia, 1, p0=3e5)
    twin.solve()
    return {
        "CO2 compressor power": -co2_compressor.P.val_SI,
        "ammonia compressor power": -ammonia_compressor.P.val_SI,
        "ammonia flow": suction.m.val_SI,
        "ammonia boiling pressure": suction.p.val_SI,
    }
