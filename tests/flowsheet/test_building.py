import pickle

import pytest

from harness import bench, solve_unit
from heatbalance.flowsheet import (
    AuditError,
    Flowsheet,
    Group,
    Inlet,
    InputError,
    Outcome,
    Outlet,
    Unit,
    UnitError,
    parameter,
    unknown,
)
from heatbalance.thermo import Gas
from heatbalance.units import (
    Compressor,
    Cooler,
    Heater,
    HeatExchanger,
    Mixer,
    Sink,
    Source,
    Turbine,
)
from plants import ARGON, CP, WATER, rankine, recycle

GAS = ARGON.stream(m=2, P=1e5, T=300)


class SolarReceiver(Unit):
    """Absorbs sunlight."""

    inlet = Inlet()
    outlet = Outlet()
    absorbed: float = parameter("W", minimum=0)

    def run(self, inlet):
        outlet = inlet.at(h=inlet.h + self.absorbed / inlet.m)
        return Outcome(outlet=outlet, heat=self.absorbed)


def test_a_users_unit_gets_checks_and_reports():
    result = solve_unit(SolarReceiver("receiver", absorbed="10 kW"), inlet=GAS)
    assert result["outlet.T"] == pytest.approx(300 + 5e3 / CP)
    assert "SolarReceiver" in str(result.within(""))
    with pytest.raises(
        InputError, match="SolarReceiver 'a': absorbed = -1: it must be at least 0 W"
    ):
        SolarReceiver("a", absorbed=-1)
    with pytest.raises(UnitError, match="SolarReceiver 'a'.*zero flow"):
        solve_unit(SolarReceiver("a", absorbed=1), inlet=GAS.at(m=0))


def test_a_unit_finds_its_unknown():
    class Orifice(Unit):
        """Passes m = k √(P_in - P_out)."""

        inlet = Inlet()
        outlet = Outlet()
        P_out: float = unknown("Pa", start=lambda unit, inlet: inlet.P / 2, above=0)

        def run(self, inlet):
            miss = 0.02**2 * (inlet.P - self.P_out) / inlet.m**2 - 1
            return Outcome(outlet=inlet.at(P=self.P_out), residuals={"P_out": miss})

    assert solve_unit(Orifice("a"), inlet=GAS)["P_out"] == pytest.approx(1e5 - (2 / 0.02) ** 2)
    assert solve_unit(Orifice("a", P_out=3e4), inlet=GAS)["outlet.P"] == 3e4


@pytest.mark.parametrize(
    ("physics", "words"),
    [
        (lambda s: Outcome(outlet=s.at(m=1.001 * s.m)), "mass balance"),
        (lambda s: Outcome(outlet=s.at(T=310)), "energy balance.*W appear"),
        (lambda s: Outcome(outlet=s.at(T=310), heat=1.001 * 20 * CP), "energy balance.*W vanish"),
        (
            lambda s: Outcome(outlet=Gas(mole={"He": 1}).stream(m=s.m, P=s.P, h=s.h)),
            "elements balance",
        ),
        (lambda s: Outcome(outlet=s.at(P=2e5)), "second law"),
        (lambda s: Outcome(outlet=s.at(T=290), power=20 * CP), "second law"),
        (lambda s: Outcome(outlet=s.at(T=310), heat=20 * CP, heat_temperature=300), "second law"),
    ],
)
def test_the_audit_catches_a_cheating_unit(physics, words):
    class Cheat(Unit):
        inlet = Inlet()
        outlet = Outlet()

        def run(self, inlet):
            return physics(inlet)

    with pytest.raises(AuditError, match=f"Cheat 'a'.*{words}") as caught:
        bench(Cheat("a"), inlet=GAS).solve()
    assert not caught.value.result.converged


def test_formation_enthalpy_hides_no_error():
    class Leaky(SolarReceiver):
        def run(self, inlet):
            return Outcome(outlet=inlet.at(h=inlet.h + self.absorbed + 1), heat=self.absorbed)

    with pytest.raises(AuditError, match="energy"):
        bench(Leaky("a", absorbed=1e4), inlet=WATER.stream(P=1e5, T=300)).solve()


@pytest.mark.parametrize(
    ("run", "words"),
    [
        (lambda self, inlet: inlet, "must return an Outcome"),
        (lambda self, inlet: Outcome(outlte=inlet), r"Outcome\(outlet="),
        (lambda self, feed: Outcome(outlet=feed), "by name: inlet"),
    ],
)
def test_a_badly_written_run_is_explained(run, words):
    kind = type("Mine", (Unit,), {"inlet": Inlet(), "outlet": Outlet(), "run": run})
    with pytest.raises(InputError, match=f"Mine 'a'.*{words}"):
        bench(kind("a"), inlet=GAS).solve()


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (
            lambda: Turbine("a", P_out=1e5, efficiency=85),
            "Turbine 'a': efficiency = 85.*write 0.85",
        ),
        (lambda: Turbine("a", P_out=1e5, eficiency=0.8), "Did you mean 'efficiency'"),
        (lambda: Turbine("a", efficiency=0.8), "needs one of: P_out, pressure_ratio"),
        (lambda: Turbine("a", P_out=1, pressure_ratio=2, efficiency=1), "Keep one"),
        (lambda: Turbine("a", P_out="5 kg", efficiency=1), "wrong kind of unit"),
        (lambda: Turbine("a.b", P_out=1, efficiency=1), "dot"),
        (lambda: Heater("a", T_out=400, pressure_loss=0.1, P_out=1e5), "Keep one"),
        (lambda: SolarReceiver("a"), "needs absorbed"),
        (lambda: Source("a", ARGON), "needs a stream"),
        (lambda: setattr(Source("a", GAS), "T", 25), "Source 'a'.*25 degC"),
        (lambda: setattr(Heater("a", T_out=400), "Tout", 300), "Did you mean 'T_out'"),
        (
            lambda: Flowsheet().chain(Source("a", GAS), HeatExchanger("b", pinch=5)),
            r"\.hot, \.cold",
        ),
        (lambda: Flowsheet().chain(Source("a", GAS), Sink("a")), "Two units are named 'a'"),
        (lambda: Flowsheet().chain(Sink("a"), Sink("b")), "has no outlet"),
        (lambda: Flowsheet().chain(GAS, Sink("b")), "in a Source"),
        (lambda: Flowsheet().connect(Sink("a").inlet, Sink("b")), "not an outlet"),
    ],
)
def test_a_students_mistakes_are_named(make, words):
    with pytest.raises(InputError, match=words):
        make()


def test_a_refused_change_loses_nothing():
    plant = rankine()
    before = plant.solve().streams
    with pytest.raises(InputError, match="turbine.inlet is already connected to boiler.outlet"):
        plant.chain(Source("extra", GAS), Heater("more", T_out=400), plant.units["turbine"])
    with pytest.raises(InputError):
        plant.set("turbine.efficiency", 85)
    with pytest.raises(InputError, match="needs one of"):
        plant.set("turbine.efficiency", None)
    assert plant.solve().streams == before


def test_setting_one_of_a_group_drops_the_others():
    plant = rankine()
    plant.set("turbine.pressure_ratio", 500)
    assert plant.solve()["turbine.outlet.P"] == pytest.approx(16e3)


def test_a_source_keeps_its_temperature_or_its_saturation():
    plant = bench(Mixer("a", inlets=1), inlet1=WATER.stream(P=1e5, x=1))
    plant.set("inlet1_source.P", "10 bar")
    assert plant.solve()["a.outlet.T"] == pytest.approx(453.03, abs=0.01)
    plant = bench(Mixer("a", inlets=1), inlet1=WATER.stream(P=1e5, T=300))
    plant.set("inlet1_source.P", "100 bar")
    assert plant.solve()["a.outlet.T"] == 300


def test_the_graph_has_a_node_a_unit_and_an_edge_a_stream():
    graph = recycle().graph
    assert set(graph) == {"feed", "mixer", "heater", "splitter", "product"}
    assert graph["splitter"]["mixer"]["return"] == {"outlet": "outlet1", "inlet": "inlet2"}


def intercooled(name, P_out):
    first = Compressor("first", pressure_ratio=1.5, efficiency=1)
    second = Compressor("second", P_out=P_out, efficiency=1)
    inside = Flowsheet()
    inside.chain(first, Cooler("cooler", T_out=300), second)
    inside.spec(
        lambda result: result["first.power"] / result["second.power"],
        1,
        vary="first.pressure_ratio",
    )
    inside.metric("middle_pressure", "cooler.outlet.P", "Pa")
    return Group(name, inside, inlet=first.inlet, outlet=second.outlet)


def test_groups_nest_and_keep_their_specs():
    low, high, train = intercooled("low", 9e5), intercooled("high", 36e5), Flowsheet()
    train.chain(low, Cooler("cooler", T_out=300), high)
    plant = Flowsheet()
    plant.chain(
        Source("gas", GAS), Group("train", train, inlet=low.inlet, outlet=high.outlet), Sink("out")
    )
    plant.spec("train.power", "-1 MW", vary="gas.m")
    plant.set("train.high.second.P_out", "81 bar")
    result = plant.solve()
    assert result["train.low.middle_pressure"] == pytest.approx(3e5)
    assert result["train.high.first.outlet.P"] == pytest.approx(27e5)
    assert result["train.outlet.m"] == pytest.approx(1e6 / (4 * CP * 300 * (3**0.4 - 1)))
    assert result["train.inlet"] == result["train.low.first.inlet"] == result["gas.outlet"]


def test_paths_and_metrics():
    plant = rankine()
    plant.metric("back_work", lambda result: -result["pump.power"] / result["turbine.power"])
    result = pickle.loads(pickle.dumps(plant.solve()))
    assert result["turbine.inlet"] == result["boiler.outlet"]
    assert result.net_power == pytest.approx(result["boiler.heat"] + result["condenser.heat"])
    assert result.efficiency == result.net_power / result["boiler.duty"]
    assert result["back_work"] == result.metrics["back_work"] == pytest.approx(0.0088, abs=2e-4)
    assert "turbine.power" in result
    assert "turbine.colour" not in result
    with pytest.raises(KeyError, match="Did you mean 'outlet'"):
        result["turbine.outlte"]
    with pytest.raises(InputError, match="Did you mean 'turbine.outlet.T'"):
        result["turbine.outlte.T"]


def test_without_heat_there_is_no_efficiency():
    assert (
        bench(Compressor("a", pressure_ratio=2, efficiency=1), inlet=GAS).solve().efficiency is None
    )
