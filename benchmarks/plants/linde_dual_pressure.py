"""A dual-pressure Linde plant that liquefies methane.

The high-pressure compressors deliver 2 kg/s at 200 bar. The gas is cooled and throttled into a
receiver at 25 bar, whose vapour returns to those compressors. The receiver's liquid is throttled
again to 1.2 bar, and what flashes there returns to the low-pressure compressors with the feed.

The three-stream recuperator is two exchangers in parallel, each with a pinch of 6 K. The
high-pressure gas is divided between them so that both parts leave equally cold. The feed equals the
liquid that is drawn off.

The design data were chosen for this plant, and the expected figures come from its TESPy twin.
"""

from _twin import Twin

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Cooler,
    HeatExchanger,
    Mixer,
    Separator,
    Sink,
    Source,
    Splitter,
    Valve,
)

P_LOW, P_MIDDLE, P_HIGH = 1.2e5, 25e5, 200e5
LOW_STAGES = {"low_1": 3.3e5, "low_2": 9e5, "low_3": P_MIDDLE}
HIGH_STAGES = {"high_1": 70e5, "high_2": P_HIGH}
FLOW, T_COOLED, PINCH, EFFICIENCY = 2, 298, 6, 0.78

EXPECTED = {
    "liquid flow": ("tank.liquid.m", 0.33912, 0.003),
    "net power": ("net_power", -1_293_500, 0.003),
    "receiver vapour flow": ("receiver.vapour.m", 1.3703, 0.003),
    "flow through the low recuperator": ("divide.outlet2.m", 0.40151, 0.003),
    "temperature before throttling": ("first_valve.inlet.T", 228.18, 0.003),
}


def build(guess):
    def train(stages):
        for name, pressure in stages.items():
            yield Compressor(name, P_out=pressure, efficiency=EFFICIENCY)
            yield Cooler(f"{name}_cooler", T_out=T_COOLED)

    methane = Fluid("Methane")
    feed = Source("feed", methane.stream(m=guess(0.3), P=P_LOW, T=T_COOLED))
    loop = Charge("loop", methane.stream(m=FLOW, P=P_MIDDLE, T=guess.temperature(300)))
    middle = HeatExchanger("middle_recuperator", pinch=PINCH)
    low = HeatExchanger("low_recuperator", pinch=PINCH)
    divide, gather = Splitter("divide", fraction=guess.fraction(0.7)), Mixer("gather")
    receiver, tank = Separator("receiver"), Separator("tank")
    low_suction, high_suction = Mixer("low_suction"), Mixer("high_suction")

    plant = Flowsheet("Dual-pressure Linde liquefier")
    plant.connect(feed, low_suction.inlet1)
    plant.chain(low_suction.outlet, *train(LOW_STAGES), high_suction.inlet1)
    plant.chain(high_suction.outlet, loop, *train(HIGH_STAGES), divide.inlet)
    plant.chain(divide.outlet1, middle.hot, gather.inlet1)
    plant.chain(divide.outlet2, low.hot, gather.inlet2)
    plant.chain(gather.outlet, Valve("first_valve", P_out=P_MIDDLE), receiver.inlet)
    plant.chain(receiver.vapour, middle.cold, high_suction.inlet2)
    plant.chain(receiver.liquid, Valve("second_valve", P_out=P_LOW), tank.inlet)
    plant.chain(tank.vapour, low.cold, low_suction.inlet2)
    plant.connect(tank.liquid, Sink("liquid"))

    plant.spec("feed.outlet.m", "tank.liquid.m", vary="feed.m")
    # The bounds exclude a second answer, in which one recuperator is idle and nothing is cooled.
    plant.spec(
        "middle_recuperator.hot_out.T",
        "low_recuperator.hot_out.T",
        vary="divide.fraction",
        bounds=(0.05, 0.95),
    )
    return plant


def tespy():
    from tespy import components as c
    from tespy.connections import Ref

    twin = Twin()
    compressors = []

    def train(upstream, stages, **state):
        """Add cooled stages after `upstream`, and return the last cooler."""
        for name, pressure in stages.items():
            compressor = c.Compressor(name, eta_s=EFFICIENCY)
            cooler = c.SimpleHeatExchanger(f"{name} cooler", pr=1)
            twin.join(upstream, 1, compressor, 1, **state)
            twin.join(compressor, 1, cooler, 1, p=pressure, T0=400)
            compressors.append(compressor)
            upstream, state = cooler, {"T": T_COOLED}
        return upstream

    # A merge makes its pressures equal, which leaves only one side's ratio to be given.
    middle = c.SectionedHeatExchanger("middle recuperator", pr1=1)
    low = c.SectionedHeatExchanger("low recuperator")
    divide, gather = c.Splitter("divide"), c.Merge("gather")
    receiver, tank = c.DropletSeparator("receiver"), c.DropletSeparator("tank")
    low_suction, high_suction = c.Merge("low suction"), c.Merge("high suction")
    first_valve, second_valve = c.Valve("first valve"), c.Valve("second valve")

    twin.join(c.Source("feed"), 1, low_suction, 1, fluid={"CH4": 1}, p=P_LOW, T=T_COOLED, m0=0.3)
    low_end = train(low_suction, LOW_STAGES, T0=295, m0=0.6)
    twin.join(low_end, 1, high_suction, 1, T=T_COOLED)
    high_end = train(high_suction, HIGH_STAGES, T0=295, m=FLOW)
    twin.join(high_end, 1, divide, 1, T=T_COOLED)
    twin.join(divide, 1, middle, 1, m0=1.5)
    low_share = twin.join(divide, 2, low, 1, m0=0.5)
    middle_out = twin.join(middle, 1, gather, 1, T0=220)
    twin.join(low, 1, gather, 2, h=Ref(middle_out, 1, 0), T0=220)
    cooled = twin.join(gather, 1, first_valve, 1, T0=220)
    twin.join(first_valve, 1, receiver, 1, p=P_MIDDLE, h0=430e3)
    vapour = twin.join(receiver, 2, middle, 2, m0=1.4)
    middle_return = twin.join(middle, 2, high_suction, 2, T=T_COOLED - PINCH)
    twin.join(receiver, 1, second_valve, 1, m0=0.6)
    twin.join(second_valve, 1, tank, 1, p=P_LOW, h0=240e3)
    twin.join(tank, 2, low, 2, m0=0.3)
    low_return = twin.join(low, 2, low_suction, 2, T=T_COOLED - PINCH)
    liquid = twin.join(tank, 1, c.Sink("liquid"), 1, m0=0.3)
    twin.solve()

    # Fixed warm ends give the start from which the pinches are met.
    for recuperator, returned in ((middle, middle_return), (low, low_return)):
        returned.set_attr(T=None)
        recuperator.set_attr(td_pinch=PINCH)
    twin.solve()
    return {
        "liquid flow": liquid.m.val_SI,
        "net power": -sum(compressor.P.val_SI for compressor in compressors),
        "receiver vapour flow": vapour.m.val_SI,
        "flow through the low recuperator": low_share.m.val_SI,
        "temperature before throttling": cooled.T.val_SI,
    }
