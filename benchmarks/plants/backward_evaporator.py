"""Four-effect backward-feed evaporator rated by UA (liquor as water).

The expected figures come from a separate calculation on CoolProp.
"""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import Condenser, HeatExchanger, Pump, Separator, Sink, Source, Valve

UA = (700e3, 600e3, 500e3, 400e3)


def build(guess):
    water = Fluid("Water")
    plant = Flowsheet("Backward-feed evaporator")
    vapour = Source("steam", water.stream(m=guess(5), P="2 bar", x=1))
    movers = [
        Pump(f"pump{i}", P_out=guess(P), efficiency=0.7)
        for i, P in ((1, 1.3e5), (2, 0.8e5), (3, 0.4e5))
    ]
    movers.append(Valve("feed_valve", P_out=guess(0.15e5)))
    onward = Sink("product")
    for i, (mover, ua) in enumerate(zip(movers, UA, strict=True), 1):
        effect, body = HeatExchanger(f"effect{i}", x_hot_out=0), Separator(f"body{i}")
        plant.chain(vapour, effect.hot, Sink(f"condensate{i}"))
        plant.chain(mover, effect.cold, body.inlet)
        plant.connect(body.liquid, onward)
        plant.spec(f"effect{i}.UA", ua, vary=f"{mover.name}.P_out")
        vapour, onward = body.vapour, mover
    plant.connect(Source("feed", water.stream(m=20, P="1 bar", T="50 degC")), onward)
    condenser = Condenser("condenser")
    plant.chain(vapour, condenser.hot, Sink("condensate5"))
    plant.chain(
        Source("cooling_water", water.stream(m=guess(80), P="2 bar", T="20 degC")),
        condenser.cold,
        Sink("outfall"),
    )

    plant.spec("product.inlet.m", 5, vary="steam.m")
    plant.spec("condenser.terminal_difference", 5, vary="cooling_water.m")
    return plant


EXPECTED = {
    "steam.m": ("steam.m", 4.880754, 0.0001),
    "pump1.P_out": ("pump1.P_out", 121574.33, 0.0001),
    "pump2.P_out": ("pump2.P_out", 67194.812, 0.0001),
    "pump3.P_out": ("pump3.P_out", 33322.454, 0.0001),
    "feed_valve.P_out": ("feed_valve.P_out", 13749.359, 0.0001),
    "condenser.duty": ("condenser.duty", 7569753.3, 0.0001),
    "cooling_water.m": ("cooling_water.m", 66.635589, 0.0001),
}
