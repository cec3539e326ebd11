import random

import networkx as nx
import numpy as np
import pytest

from heatbalance import cases
from heatbalance.flowsheet import ConvergenceError, Flowsheet, FlowsheetError, SolveError, UnitError
from heatbalance.flowsheet.solver.tearing import choose_tears
from heatbalance.thermo import Gas, PerfectGas
from heatbalance.units import (
    Burner,
    Charge,
    Compressor,
    Cooler,
    Heater,
    HeatExchanger,
    Mixer,
    Pump,
    Sink,
    Source,
    Splitter,
    Turbine,
)
from plants import ARGON, CP, WATER, rankine, recycle

METHODS = ["broyden", "direct", "wegstein"]


def assert_same(a, b):
    assert list(a.streams) == list(b.streams)
    for key, stream in a.streams.items():
        assert (b[key].m, b[key].P, b[key].T) == pytest.approx(
            (stream.m, stream.P, stream.T), rel=2e-6
        )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("fraction", [0, 0.5, 0.9])
def test_a_recycle_reaches_its_closed_form(method, fraction):
    result = recycle(fraction).solve(method=method)
    assert result["heater.inlet.m"] == pytest.approx(1 / (1 - fraction), rel=1e-7)
    assert result["product.inlet.T"] == pytest.approx(400, rel=1e-7)


def test_acceleration_saves_passes():
    passes = {method: recycle(0.9).solve(method=method).passes for method in METHODS}
    assert passes["broyden"] < passes["direct"] / 5
    assert passes["wegstein"] < passes["direct"] / 2


@pytest.mark.parametrize("fraction", [0.999, 0.99999])
def test_a_recycle_far_larger_than_its_feed(fraction):
    result = recycle(fraction).solve()
    assert result["product.inlet.m"] == pytest.approx(1, rel=1e-6)
    assert result["product.inlet.T"] == pytest.approx(400, rel=1e-5)


def test_a_trace_converges_relative_to_its_own_size():
    plant, mixer, splitter = (
        Flowsheet(),
        Mixer("mixer", inlets=3),
        Splitter("splitter", fraction=0.01),
    )
    loop = Charge("loop", Gas(mass={"Ar": 1, "He": 0.1}).stream(m=100, P=1e5, T=300))
    plant.chain(loop, splitter)
    plant.chain(splitter.outlet1, Sink("purge"))
    plant.chain(splitter.outlet2, mixer.inlet1)
    plant.chain(Source("make_up", ARGON.stream(m=1 - 1e-8, P=1e5, T=300)), mixer.inlet2)
    plant.chain(Source("leak", Gas(mass={"N2": 1}).stream(m=1e-8, P=1e5, T=300)), mixer.inlet3)
    plant.chain(mixer, loop)
    result = plant.solve()
    assert result["loop.outlet.mass_fractions.N2"] == pytest.approx(1e-8, rel=1e-5)
    assert result["loop.outlet.mass_fractions.He"] < 1e-12


@pytest.mark.parametrize("method", METHODS)
def test_flue_gas_recirculation_leaves_the_exit_as_it_was(method):
    def stack(fraction):
        plant, mixer, burner = Flowsheet(), Mixer("mixer"), Burner("burner")
        splitter = Splitter("splitter", fraction=fraction)
        plant.chain(
            Source("air", Gas(mole={"N2": 79, "O2": 21}).stream(m=25, P=1e5, T=300)), mixer.inlet1
        )
        plant.chain(Source("fuel", Gas(mole={"CH4": 1}).stream(m=1, P=1e5, T=300)), burner.fuel)
        plant.chain(mixer, burner.air)
        plant.chain(burner, splitter)
        plant.chain(splitter.outlet1, mixer.inlet2)
        plant.chain(splitter.outlet2, Sink("stack"))
        return plant.solve(method=method)["stack.inlet"]

    assert stack(0.6).T == pytest.approx(stack(0).T, abs=1e-4)


@pytest.mark.parametrize(("place", "m"), [("main", 10), ("branch1", 3), ("branch2", 7)])
@pytest.mark.parametrize("split", [{"fraction": 0.3}, {"m1": 3}])
@pytest.mark.parametrize("method", METHODS)
def test_a_split_loop_solves_wherever_its_charge_stands(place, m, split, method):
    if place == "branch1" and "m1" in split:
        split = {"fraction": 0.3}  # m1 would give this branch's flow twice, and the other's never
    charge = Charge("charge", WATER.stream(m=m, P=1e5, T=300))
    splitter, mixer, plant = Splitter("splitter", **split), Mixer("mixer"), Flowsheet()
    here = {name: [charge] * (name == place) for name in ("main", "branch1", "branch2")}
    pump = Pump("pump", P_out=5e5, efficiency=0.8)
    plant.chain(mixer, Cooler("cooler", T_out=300, P_out=1e5), *here["main"], pump, splitter)
    plant.chain(splitter.outlet1, *here["branch1"], Heater("a", T_out=350), mixer.inlet1)
    plant.chain(splitter.outlet2, *here["branch2"], Heater("b", duty=1e5), mixer.inlet2)
    result = plant.solve(method=method)
    assert (result["a.inlet.m"], result["b.inlet.m"]) == pytest.approx((3, 7))


def test_a_held_pressure_must_come_back():
    def closed_brayton(expansion):
        loop = Charge("loop", ARGON.stream(m=1, P=2e5, T=300), hold_pressure=True)
        recuperator, plant = HeatExchanger("recuperator", effectiveness=1), Flowsheet()
        plant.chain(
            loop,
            Compressor("compressor", pressure_ratio=2, efficiency=1),
            recuperator.cold,
            Heater("heater", T_out=1200),
            Turbine("turbine", pressure_ratio=expansion, efficiency=1),
            recuperator.hot,
            Cooler("cooler", T_out=300),
            loop,
        )
        return plant.solve()

    assert closed_brayton(2).efficiency == pytest.approx(1 - 300 / 1200 * 2**0.4)
    with pytest.raises(UnitError, match="Charge 'loop'.*returns at 250000 Pa"):
        closed_brayton(1.6)


def test_a_leaking_loop_needs_make_up():
    loop, splitter = (
        Charge("loop", WATER.stream(m=10, P=1e5, T=300)),
        Splitter("leak", fraction=0.1),
    )
    plant = Flowsheet()
    plant.chain(
        loop,
        Pump("pump", P_out=2e5, efficiency=1),
        Cooler("cooler", T_out=290, P_out=1e5),
        splitter,
    )
    plant.chain(splitter.outlet1, Sink("drain"))
    plant.chain(splitter.outlet2, loop)
    with pytest.raises(UnitError, match="10 kg/s round its loop, but 9 kg/s return"):
        plant.solve()


@pytest.mark.parametrize("name", ["sco2-recompression", "combined-cycle", "segs"])
def test_the_order_of_connections_does_not_matter(name):
    plant = cases.load(name).build()
    shuffled = Flowsheet()
    for link in random.Random(7).sample(plant.connections, len(plant.connections)):
        shuffled.connect(link.outlet, link.inlet)
    shuffled.specs = plant.specs[::-1]
    assert shuffled.solve().streams == plant.solve().streams


@pytest.mark.parametrize("name", ["sco2-recompression", "rankine", "segs"])
def test_tears_and_methods_do_not_matter(name):
    plant, draw = cases.load(name).build(), random.Random(8)
    usual = plant.solve()
    on_loops = [key for key in usual.streams if usual[key].medium == usual["loop.outlet"].medium]
    for _ in range(4):
        tears = draw.sample(on_loops, 2)
        other = plant.solve(tears=tears)
        assert set(tears) <= set(other.tears)
        assert_same(usual, other)
    for method in METHODS[1:]:
        assert_same(usual, plant.solve(method=method))


def test_a_warm_start_saves_passes_and_changes_nothing():
    case = cases.load("sco2-recompression")
    earlier, plant = case.build().solve(), case.build(turbine_inlet_temperature=880)
    cold, warm = plant.solve(), plant.solve(start=earlier)
    assert_same(cold, warm)
    assert warm.passes < cold.passes / 1.5
    assert_same(cold, plant.solve(start=rankine().solve()))


def test_a_warm_start_forgets_the_old_pressure_filling_and_flame():
    earlier = recycle().solve()
    assert recycle(feed=ARGON.stream(P=3e5, T=300)).solve(start=earlier)[
        "return.P"
    ] == pytest.approx(3e5)

    def sealed(gas):
        loop, plant = Charge("loop", gas.stream(P=1e5, T=300), hold_pressure=True), Flowsheet()
        plant.chain(loop, Heater("heater", T_out=500), Cooler("cooler", T_out=300), loop)
        return plant

    helium = Gas(mole={"He": 1})
    assert sealed(helium).solve(start=sealed(ARGON).solve())["loop.inlet.medium"] == helium
    cgam = cases.load("cgam")  # the same flame temperature is reached lean and rich
    large = cgam.build(net_power=300e6, turbine_inlet_temperature=1750).solve()
    for power in (35e6, 140e6, 220e6):
        assert cgam.build(net_power=power).solve(start=large)["burner.air_ratio"] > 1


def test_solving_changes_nothing_in_the_plant():
    plant = rankine()
    plant.spec("net_power", "50 MW", vary="loop.m")
    first = plant.solve()
    assert plant.units["loop"].m == 100
    plant.set("turbine.efficiency", 0.5)
    assert first["turbine.efficiency"] == 0.85
    plant.set("turbine.efficiency", 0.85)
    assert plant.solve().streams == first.streams


@pytest.mark.parametrize("method", METHODS)
def test_a_loop_that_cannot_settle_names_its_tear(method):
    with pytest.raises(
        ConvergenceError, match=r"the tear splitter\.outlet1\.m is stuck|runs away"
    ) as caught:
        recycle(1.0, T_out=400).solve(method=method)
    assert not caught.value.result.converged
    assert caught.value.result["return.m"] > 1
    assert len(caught.value.history) > 3
    assert "NOT SOLVED" in str(caught.value.result)


def test_a_recycle_that_only_loses_pressure_is_no_solution():
    with pytest.raises(SolveError, match=r"splitter\.outlet1\.P"):
        recycle(0.5, T_out=400, pressure_loss=0.05).solve()


def test_running_out_of_passes_keeps_the_history():
    with pytest.raises(ConvergenceError, match="after 10 passes") as caught:
        recycle(0.9).solve(method="direct", max_passes=10)
    residuals = [entry.residual for entry in caught.value.history]
    assert len(residuals) == 10
    assert residuals == sorted(residuals, reverse=True)


@pytest.mark.parametrize("start", [1e-3, 1, 1e5])
def test_a_spec_is_met_from_a_start_that_cannot_even_run(start):
    plant = Flowsheet()
    plant.chain(
        Source("feed", ARGON.stream(m=start, P=1e5, T=300)), Heater("a", duty=1e7), Sink("b")
    )
    plant.spec("b.inlet.T", 800, vary="feed.m")
    assert plant.solve()["feed.m"] == pytest.approx(1e7 / CP / 500)


def test_a_spec_moves_a_parameter_off_zero_and_onto_a_bound():
    plant = recycle(0.5, duty=0)
    plant.spec("product.inlet.T", 500, vary="heater.duty")
    plant.spec("return.m", 0, vary="splitter.fraction")
    result = plant.solve()
    assert result["heater.duty"] == pytest.approx(200 * CP)
    assert result["splitter.fraction"] == pytest.approx(0, abs=1e-9)


def test_a_target_of_zero_is_met_among_large_numbers():
    plant = rankine(m=1e4)
    plant.spec(lambda r: r["turbine.power"] + 100 * r["pump.power"], 0, vary="pump.efficiency")
    result = plant.solve()
    assert result["turbine.power"] == pytest.approx(-100 * result["pump.power"], rel=1e-8)


@pytest.mark.parametrize("method", METHODS)
def test_an_unreachable_target_gives_the_closest_value(method):
    best = rankine()
    best.set("turbine.efficiency", 1)
    plant = rankine()
    plant.spec("net_power", "100 MW", vary="loop.m")
    plant.spec("efficiency", 0.6, vary="turbine.efficiency")
    with pytest.raises(ConvergenceError) as caught:
        plant.solve(method=method)
    message = str(caught.value)
    assert "'turbine.efficiency' was found to meet 'efficiency' = 0.6" in message
    assert f"closest value reached is {best.solve().efficiency:.6g}, at 1," in message


def test_a_target_beyond_a_peak_gives_the_peak():
    # An ideal Brayton cycle's work peaks at cp (√T3 - √T1)².
    plant = Flowsheet()
    plant.chain(
        Source("gas", ARGON.stream(P=1e5, T=300)),
        Compressor("compressor", pressure_ratio=2, efficiency=1),
        Heater("heater", T_out=1200),
        Turbine("turbine", P_out=1e5, efficiency=1),
        Sink("exhaust"),
    )
    plant.spec("net_power", "1 MW", vary="compressor.pressure_ratio")
    with pytest.raises(ConvergenceError) as caught:
        plant.solve()
    assert caught.value.result.net_power == pytest.approx(CP * 300, rel=1e-4)


def test_a_failure_downstream_names_its_cause_upstream():
    plant = rankine()
    plant.set("condenser.x_out", 1)
    with pytest.raises(FlowsheetError, match="Cooler 'condenser'|Pump 'pump'.*vapour"):
        plant.solve()


def test_tears_cut_every_loop_and_none_is_spare():
    for seed in range(30):
        graph = nx.relabel_nodes(
            nx.gnp_random_graph(25, 0.03 + seed / 100, seed, directed=True), str
        )
        tears = choose_tears({node: list(graph[node]) for node in graph}, list(graph))
        assert nx.is_directed_acyclic_graph(graph.subgraph(set(graph) - set(tears)))
        for tear in tears:
            assert not nx.is_directed_acyclic_graph(
                graph.subgraph(set(graph) - set(tears) | {tear})
            )


def test_a_mesh_of_recycles_matches_its_linear_system():
    count, draw, plant = 12, random.Random(9), Flowsheet()
    targets = draw.sample(range(count), count)
    mixers = [Mixer(f"mixer{n}") for n in range(count)]
    splitters = [Splitter(f"splitter{n}", fraction=draw.uniform(0.1, 0.5)) for n in range(count)]
    balance, previous = np.eye(count), Source("feed", ARGON.stream(P=1e5, T=300)).outlet
    for n, (mixer, splitter) in enumerate(zip(mixers, splitters, strict=True)):
        plant.connect(previous, mixer.inlet1)
        plant.chain(mixer, Heater(f"heater{n}", duty=1e3), splitter)
        plant.connect(splitter.outlet1, mixers[targets[n]].inlet2)
        previous = splitter.outlet2
        balance[targets[n], n] -= splitter.fraction
        balance[n + 1 : n + 2, n] -= 1 - splitter.fraction
    plant.connect(previous, Sink("product"))
    result = plant.solve()
    flows = [result[f"mixer{n}.outlet.m"] for n in range(count)]
    assert flows == pytest.approx(np.linalg.solve(balance, np.eye(count)[0]), rel=1e-6)


def test_a_warm_start_is_kept_when_a_target_is_zero():
    def plant(T):
        made = recycle(0.5, feed=ARGON.stream(m=1, P=1e5, T=T))
        made.spec(lambda r: r["product.inlet.T"] - 500, 0, vary="heater.duty")
        return made

    cold, warm = plant(301).solve(), plant(301).solve(start=plant(300).solve())
    assert warm["heater.duty"] == pytest.approx(199 * CP, rel=1e-4)
    assert warm.passes < cold.passes


def test_the_last_steps_converge_faster_than_at_a_fixed_rate():
    """With the first slope kept, each step on m² = 1.5 from 1 would gain only a factor of ten."""
    plant = Flowsheet()
    plant.chain(Source("feed", Gas(mole={"N2": 1}).stream(m=1, P=1e5, T=300)), Sink("out"))
    plant.spec(lambda result: result["feed.m"] ** 2, 1.5, vary="feed.m")
    result = plant.solve()
    assert result["feed.m"] == pytest.approx(1.5**0.5, rel=1e-9)
    errors = [entry.residual for entry in result.history if entry.method == "broyden"]
    assert len(errors) <= 4
    assert errors[-1] < 1e-3 * errors[-2]


@pytest.mark.parametrize(("fixed", "passes"), [(0.0, 3), (2e4, 8)])
def test_a_plant_is_scaled_to_its_size_even_if_part_of_it_is_fixed(fixed, passes):
    """heat = m cp (400 - 300) - fixed, so 280 kW take 2.8 kg/s, or 3 beside a fixed 20 kW."""
    plant = Flowsheet()
    feed = Source("feed", PerfectGas(cp=1000, gamma=1.4).stream(m=1, P=1e5, T=300))
    plant.chain(feed, Heater("first", duty=fixed), Heater("second", T_out=400), Sink("out"))
    plant.spec("second.heat", 2.8e5, vary="feed.m")
    result = plant.solve()
    assert result["feed.m"] == pytest.approx(2.8 + fixed / 1e5, rel=1e-9)
    assert result.passes <= passes
