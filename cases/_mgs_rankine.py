"""A reheat steam cycle of ordinary units, to stand where the efficiency curve does."""

from collections.abc import Mapping

from heatbalance.flowsheet import Flowsheet, Group
from heatbalance.thermo import Fluid
from heatbalance.units import Charge, Cooler, HeatExchanger, Mixer, Pump, Splitter, Turbine

PINCH = 10.0
LIVE_STEAM = 165e5, 811.0  # Pa and K, as in a usual subcritical plant
REHEAT_PRESSURE = 15e5


def rankine_cycle(T_out: Mapping[str, float], ambient: float, argon_flow: float) -> Group:
    """One boiler on the exhaust, and a boiler and the reheater side by side on the argon.

    It has the sides of a SteamCycle. Each flow is the most that its exchanger's pinch allows, and
    the exhaust leaves as warm as that leaves it. Below the pinch there is more heat than the
    feedwater can take, so the intercoolers' heat and the last of the argon's are rejected.
    """
    inside, (pressure, temperature) = Flowsheet(), LIVE_STEAM
    exhaust_boiler = HeatExchanger("exhaust_boiler", hot_end_approach=30)
    argon_boiler = HeatExchanger("argon_boiler", T_cold_out=temperature)
    reheater = HeatExchanger("reheater", T_cold_out=temperature)

    # With too little water a pinch sits at the hot end and ignores the flow, so start with plenty.
    m_exhaust, m_argon = 70.0, 0.07 * argon_flow
    condensate = Fluid("Water").stream(m=m_exhaust + m_argon, T=ambient + PINCH, x=0)
    water, feed, header = (
        Charge("water", condensate),
        Splitter("feed", m1=m_exhaust),
        Mixer("header"),
    )
    inside.chain(water, Pump("pump", P_out=pressure, efficiency=0.85), feed)
    inside.chain(feed.outlet1, exhaust_boiler.cold, header.inlet1)
    inside.chain(feed.outlet2, argon_boiler.cold, header.inlet2)
    inside.chain(
        header,
        Turbine("hp_turbine", P_out=REHEAT_PRESSURE, efficiency=0.9),
        reheater.cold,
        Turbine("lp_turbine", P_out=condensate.P, efficiency=0.9),
        Cooler("condenser", x_out=0),
        water,
    )

    damper, duct = Splitter("damper", fraction=0.35), Mixer("duct")
    cooler = Cooler("argon_cooler", T_out=T_out["argon"])
    inside.chain(damper.outlet1, reheater.hot, duct.inlet1)
    inside.chain(damper.outlet2, argon_boiler.hot, duct.inlet2)
    inside.chain(duct, cooler)

    inside.spec("exhaust_boiler.pinch", PINCH, vary="feed.m1")
    inside.spec("argon_boiler.pinch", PINCH, vary="water.m")
    inside.spec("reheater.pinch", PINCH, vary="damper.fraction")

    ports = {
        "exhaust_in": exhaust_boiler.hot_in,
        "exhaust_out": exhaust_boiler.hot_out,
        "argon_in": damper.inlet,
        "argon_out": cooler.outlet,
    }
    for name in [name for name in T_out if name.startswith("intercooler")]:
        intercooler = Cooler(name, T_out=T_out[name])
        ports.update({f"{name}_in": intercooler.inlet, f"{name}_out": intercooler.outlet})
    return Group("steam", inside, **ports)
