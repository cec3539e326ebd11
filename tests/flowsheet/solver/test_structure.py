import pytest

from heatbalance.flowsheet import Flowsheet, InputError, Outcome
from heatbalance.thermo import PerfectGas
from heatbalance.units import (
    Bleed,
    Charge,
    Compressor,
    Cooler,
    Heater,
    HeatExchanger,
    Mixer,
    Sink,
    Source,
    Turbine,
)
from plants import ARGON, rankine, recycle

GAS = ARGON.stream(P=1e5, T=300)


def refused(plant, words, **options):
    with pytest.raises(InputError, match=words):
        plant.solve(**options)


def test_open_ports_are_listed():
    plant = Flowsheet()
    refused(plant, "empty")
    plant.chain(Source("feed", GAS), Mixer("mixer").inlet1)
    refused(
        plant, r"mixer\.inlet2 is not connected.*Source\.\nmixer\.outlet is not connected.*Sink"
    )


def test_a_closed_loop_needs_a_charge_even_beside_a_fed_stream():
    plant, exchanger, cooler = Flowsheet(), HeatExchanger("x", pinch=5), Cooler("cooler", T_out=300)
    plant.chain(Source("feed", GAS), exchanger.hot, Sink("out"))
    plant.chain(cooler, exchanger.cold, Heater("heater", T_out=400), cooler)
    refused(plant, "closed loop x → heater → cooler → x. Put a Charge")


def test_a_closed_loop_needs_a_pressure():
    plant, loop = Flowsheet(), Charge("loop", GAS)
    machines = [
        kind(kind.__name__, pressure_ratio=2, efficiency=1) for kind in (Compressor, Turbine)
    ]
    plant.chain(loop, *machines, loop)
    refused(plant, "Nothing sets the pressure.*Compressor → Turbine.*hold_pressure=True")


def test_a_fed_loop_needs_a_way_out():
    plant, mixer = Flowsheet(), Mixer("mixer")
    plant.chain(Source("feed", GAS), mixer.inlet1)
    plant.chain(mixer, Heater("heater", T_out=400), mixer.inlet2)
    refused(plant, "mixer → heater → mixer, which has no way out")


def test_a_bleed_needs_a_taker():
    plant, bleed = Flowsheet(), Bleed("bleed")
    plant.chain(Source("feed", GAS), bleed, Sink("a"))
    plant.connect(bleed.bleed, Sink("b"))
    refused(plant, "Bleed 'bleed' leaves 'fraction'")
    plant.set("bleed.fraction", 0.25)
    assert plant.solve()["b.inlet.m"] == 0.25


@pytest.mark.parametrize(
    ("specs", "words"),
    [
        (
            [("net_power", 1e6, "loop.m"), ("boiler.duty", 1e6, "loop.m")],
            "Two specs vary 'loop.m'.*net_power.*boiler.duty",
        ),
        (
            [("net_power", 1e6, "loop.m"), ("net_power", 2e6, "boiler.T_out")],
            "Two specs hold one target",
        ),
        ([("net_powr", 1e6, "loop.m")], "Did you mean 'net_power'"),
        ([("turbin.power", 1e6, "loop.m")], "Did you mean 'turbine.power'"),
        ([("turbine.powr", 1e6, "loop.m")], "Did you mean 'power'"),
        ([("turbine.outlet", 1e6, "loop.m")], "is a stream"),
        ([("turbine.outlet.Temp", 300, "loop.m")], "no 'Temp'"),
        ([("net_power", 1e6, "lop.m")], "Did you mean 'loop'"),
        ([("net_power", 1e6, "turbine.pressure_ratio")], "not given"),
        ([("net_power", "5 bar", "loop.m")], "wrong kind of unit"),
    ],
)
def test_specs_that_cannot_work_are_named(specs, words):
    plant = rankine()
    for target, value, vary in specs:
        plant.spec(target, value, vary=vary)
    refused(plant, words)


def test_a_spec_cannot_reach_upstream():
    plant = recycle()
    plant.spec("feed.outlet.T", 350, vary="heater.duty")
    refused(plant, "'heater.duty' cannot affect 'feed.outlet.T'")


def test_bad_options_are_named():
    refused(rankine(), "Did you mean 'wegstein'", method="wegstien")
    refused(rankine(), "Did you mean 'pump.outlet'", tears=["pump.outlt"])
    refused(recycle(), "lies on no loop", tears=["feed.outlet"])
    refused(rankine(), "max_passes", max_passes=0)


class CoolerWithFan(Cooler):
    def run(self, inlet):
        cooled = super().run(inlet)
        return Outcome(outlet=cooled.outlet, heat=cooled.heat, power=-1e4, loss=1e4)


@pytest.mark.parametrize(("kind", "fan"), [(Cooler, 0.0), (CoolerWithFan, 1e4)])
def test_a_spec_on_power_iterates_only_on_units_that_may_have_some(kind, fan):
    plant = Flowsheet()
    air = PerfectGas(cp=1000, gamma=1.4).stream(P=4e5, T=1000)
    turbine = Turbine("turbine", pressure_ratio=4, efficiency=1)
    plant.chain(Source("air", air), turbine, kind("cooler", T_out=300), Sink("out"))
    plant.spec("net_power", 1e6, vary="air.m")
    result = plant.solve()
    assert result["air.m"] == pytest.approx((1e6 + fan) / (1e6 * (1 - 4 ** (-2 / 7))))
    iterated = next(block.units for block in result.blocks if block.specs)
    assert iterated == ["air", "turbine", *["cooler"] * bool(fan)]
