import itertools

import pytest

from heatbalance.flowsheet import Flowsheet, Group, InputError
from heatbalance.flowsheet.studies import sweep
from heatbalance.units import Compressor, Cooler, Heater, Sink, Source
from plants import ARGON, CP, rankine


def two_stages(ratio=2.0):
    plant = Flowsheet()
    plant.chain(
        Source("intake", ARGON.stream(m=1, P=1e5, T=300)),
        Compressor("low", pressure_ratio=ratio, efficiency=1),
        Cooler("cooler", T_out=300),
        Compressor("high", pressure_ratio=5, efficiency=1),
        Sink("delivery"),
    )
    plant.link("high.pressure_ratio", to="low.pressure_ratio")
    return plant


def test_a_link_follows_set_a_spec_and_a_sweep_alike():
    by_set, by_spec = two_stages(), two_stages()
    by_set.set("low.pressure_ratio", 3)
    by_spec.spec("delivery.inlet.P", "9 bar", vary="low.pressure_ratio")
    for result in by_set.solve(), by_spec.solve():
        assert result["high.pressure_ratio"] == pytest.approx(3)
        assert result["delivery.inlet.T"] == pytest.approx(300 * 3**0.4)
    study = sweep(two_stages, {"low.pressure_ratio": [3, 4]}, report=["delivery.inlet.P"])
    assert [row["delivery.inlet.P"] for row in study.rows()] == pytest.approx([9e5, 16e5])


def test_links_chain_through_functions():
    plant = two_stages()
    plant.link("low.pressure_ratio", to=lambda result: (25e5 / result["intake.P"]) ** 0.5)
    plant.spec("low.outlet.P", "10 bar", vary="intake.P")
    result = plant.solve()
    assert (result["intake.P"], result["delivery.inlet.P"]) == pytest.approx((4e5, 25e5))


def test_a_parameter_may_follow_a_result():
    plant = two_stages()
    plant.link("cooler.T_out", to=lambda result: result["low.outlet.T"] - 50)
    assert plant.solve()["cooler.outlet.T"] == pytest.approx(300 * 2**0.4 - 50)


def test_a_link_inside_a_group_follows_from_outside():
    low, high = (Compressor(name, pressure_ratio=2, efficiency=1) for name in ("low", "high"))
    inside, plant = Flowsheet(), Flowsheet()
    inside.chain(low, high)
    inside.link("high.pressure_ratio", to="low.pressure_ratio")
    group = Group("stages", inside, inlet=low.inlet, outlet=high.outlet)
    plant.chain(Source("intake", ARGON.stream(P=1e5, T=300)), group, Sink("delivery"))
    plant.set("stages.low.pressure_ratio", 3)
    assert plant.solve()["delivery.inlet.P"] == pytest.approx(9e5)


def test_setting_a_linked_parameter_ends_its_link():
    plant = two_stages()
    plant.set("high.pressure_ratio", 7)
    plant.set("low.pressure_ratio", 3)
    assert plant.solve()["delivery.inlet.P"] == pytest.approx(21e5)


def test_a_spec_takes_over_only_a_default_link():
    plant = two_stages()
    plant.spec("delivery.inlet.P", "10 bar", vary="high.pressure_ratio")
    with pytest.raises(InputError, match="which is linked"):
        plant.solve()
    plant.link("high.pressure_ratio", to="low.pressure_ratio", default=True)
    assert plant.solve()["high.pressure_ratio"] == pytest.approx(5)


@pytest.mark.parametrize(
    ("path", "to", "message"),
    [
        ("low.pressure_ratio", "high.pressure_ratio", "go round in a circle"),
        ("cooler.T_out", "intake.P", r"'cooler.T_out' \(K\) cannot follow 'intake.P' \(Pa\)"),
        ("cooler.T_ot", "intake.T", "Did you mean 'T_out'"),
        ("low.efficiency", "low.pressure_ratio", "The link of 'low.efficiency' gives it 2.0"),
        ("cooler.T_out", lambda: 300, "a function of nothing"),
        ("cooler.T_out", lambda result: None, "returns None"),
        ("cooler.T_out", 300, "must be a path or a function"),
    ],
)
def test_a_wrong_link_is_refused_and_leaves_the_plant_as_it_was(path, to, message):
    plant = two_stages()
    with pytest.raises(InputError, match=message):
        plant.link(path, to=to)
    assert plant.solve()["delivery.inlet.P"] == pytest.approx(4e5)


def test_a_result_cannot_be_changed():
    result = rankine().solve()
    changes = (
        lambda: setattr(result, "converged", False),
        lambda: result.metrics.update(net_power=0),
        lambda: result.streams.clear(),
        lambda: result.warnings.append(""),
        lambda: result.units["pump"].parameters.pop("P_out"),
        lambda: setattr(result.units["pump"], "power", 0),
        lambda: result.blocks[0].history.clear(),
    )
    for change in changes:
        with pytest.raises((TypeError, AttributeError)):
            change()


@pytest.mark.parametrize("names", list(itertools.permutations("abc")))
@pytest.mark.parametrize("path", ["m", "outlet.m"])
def test_a_link_with_a_branch_follows_what_it_reads_at_the_solution(names, path):
    (a, b, c), plant = names, Flowsheet()
    for name in names:
        source = Source(name, ARGON.stream(m=1, P=1e5, T=300))
        plant.chain(source, Heater(f"heat_{name}", T_out=400), Sink(f"out_{name}"))
    plant.spec(f"heat_{a}.duty", 500 * CP, vary=f"{a}.m")
    plant.spec(f"heat_{b}.duty", 900 * CP, vary=f"{b}.m")
    plant.link(f"{c}.m", to=lambda result: 1 if result[f"{a}.m"] < 3 else result[f"{b}.{path}"])
    assert plant.solve()[f"{c}.m"] == pytest.approx(9)
