import math

import numpy as np
import pytest
from scipy.integrate import solve_bvp
from threadpoolctl import threadpool_info, threadpool_limits

from harness import bench, solve_unit
from heatbalance.flowsheet import InputError, UnitError
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import Burner, RegeneratorPair
from heatbalance.units.regenerator import Layer, Wall, least_bed_height, lifting_flux, transient

ARGON, HELIUM = Gas(mole={"Ar": 1}), Gas(mole={"He": 1})
AIR = Gas(mole={"N2": 0.79, "O2": 0.21})
BURNT = Gas(mole={"CO2": 1.2, "H2O": 2.2, "N2": 8.65})
AREA = 2 * math.pi * 4.3**2


def flame(air_ratio=0.8):
    """The flue gas of Yoshikawa's table 10-2."""
    fuel = Gas(mole={"CH4": 88.2, "C2H6": 5.3, "C3H8": 4.8, "C4H10": 1.7})
    air = AIR.stream(m=16.7 * air_ratio, P=1.5e6, T=370)
    burnt = Burner("burner").run(air=air, fuel=fuel.stream(m=1, P=1.5e6, T=298)).outlet
    return burnt.at(m=2.3 * AREA, T=2163)


HOT, COLD = flame(), ARGON.stream(m=6.3 * AREA, P=8e5, T=1100)


def solve(hot=HOT, cold=COLD, **parameters):
    return solve_unit(RegeneratorPair("beds", **parameters), hot_in=hot, cold_in=cold)


def run(hot=HOT, cold=COLD, **parameters):
    return RegeneratorPair("beds", **parameters).run(hot, cold)


def test_table_10_2():
    result = solve()
    assert result["cold_out.T"] == pytest.approx(2138, abs=5)
    assert result["swing"] == pytest.approx(40, abs=7)
    assert result["cold_pressure_loss"] == pytest.approx(0.04, abs=0.008)
    assert result["hot_pressure_loss"] < 0.005
    assert 6 * result["bed_mass"] == pytest.approx(2.5e6, rel=0.01)
    assert not list(run().warnings())


def test_the_grid_converges():
    finest = run(resolution=3)
    errors = [abs(run(resolution=r).swing - finest.swing) for r in (0.5, 1, 2)]
    assert errors == sorted(errors, reverse=True)
    assert errors[1] < 0.02
    assert abs(run().cold_out.T - finest.cold_out.T) < 1e-3


def test_fast_switching_is_a_counterflow_exchanger_with_real_properties():
    """An independent boundary-value solution, with eq. 4-10 on the streams' own properties."""
    hot, cold = BURNT.stream(m=2.5 * AREA, P=1e6, T=2100), ARGON.stream(m=5 * AREA, P=8e5, T=500)

    def film(stream):
        Re = stream.m / AREA * 0.02 / stream.viscosity
        Pr = stream.cp * stream.viscosity / stream.conductivity
        return 0.255 / 0.39 * Pr ** (1 / 3) * Re ** (2 / 3) * stream.conductivity / 0.02

    def slope(T):
        sides = hot.at(T=T[0]), cold.at(T=T[1])
        q = 6 * 0.61 / 0.02 * (T[0] - T[1]) / sum(1 / film(side) for side in sides)
        return [q * AREA / (side.m * side.cp) for side in sides]

    z = np.linspace(0, 0.5, 15)
    expected = solve_bvp(
        lambda _, T: np.array([slope(pair) for pair in T.T]).T,
        lambda bottom, top: [bottom[1] - 500, top[0] - 2100],
        z,
        np.array([1000 + 2200 * z, 500 + 2600 * z]),
    ).y
    found = run(hot, cold, bed_height=0.5, period=0.1, radiation=False)
    assert abs(found.cold_out.T - expected[1, -1]) < 0.1
    assert abs(found.hot_out.T - expected[0, 0]) < 0.1


def test_with_one_side_empty_the_other_only_loses_pressure():
    result = solve(hot=HOT.at(m=0), friction="ergun")
    G, e, d = 6.3, 0.39, 0.02
    gradient = (150 * (1 - e) * COLD.viscosity / d + 1.75 * G) * G * (1 - e) / e**3 / d / COLD.rho
    assert result["cold_out.P"] == pytest.approx(math.sqrt(8e5**2 - 2 * 8e5 * 3 * gradient))
    assert result["cold_out.T"] == pytest.approx(1100)
    assert solve(cold=COLD.at(m=0), chemistry="zeldovich")["duty"] == 0
    assert solve(HOT.at(m=0), COLD.at(m=0), wall=Wall())["duty"] == 0
    assert solve(cold=COLD.at(T=2163, m=100))["duty"] == 0


def test_cored_brick_in_laminar_flow_follows_poiseuille():
    cold = COLD.at(m=0.05 * AREA)
    result = solve(HOT.at(m=0), cold, packing="cored-brick")
    expected = 32 * cold.viscosity * 0.05 / 0.39 / cold.rho * 3 / 0.02**2
    assert cold.P - result["cold_out.P"] == pytest.approx(expected, rel=1e-4)


def test_staggering_halves_the_swing_and_leaves_the_mean():
    staggered, in_phase = run(), run(staggered=False)
    assert staggered.mixed_swing == pytest.approx(staggered.swing / 2, rel=1e-6)
    assert in_phase.mixed_swing == in_phase.swing
    assert in_phase.cold_out == staggered.cold_out


def test_helium_beats_argon_as_section_6_3_says():
    """A tenth of the flow at half the pressure: a quarter of the loss, and a better film.

    The quarter follows from G^1.9 / ρ, which is Leva's form, and is of ΔP, not ΔP/P as printed.
    In a monatomic gas k = 1.5 cp µ, so that the film goes as G^(2/3) cp µ^(1/3).
    """
    argon = run(friction="leva")
    helium = run(cold=HELIUM.stream(m=0.63 * AREA, P=4e5, T=1100), friction="leva")
    drops = 4e5 - helium.cold_out.P, 8e5 - argon.cold_out.P
    assert drops[0] / drops[1] == pytest.approx(0.25, abs=0.01)
    light, heavy = (gas.stream(P=4e5, T=1631).viscosity for gas in (HELIUM, ARGON))
    films = helium.reduced_period / argon.reduced_period
    assert films == pytest.approx((10 * light / heavy) ** (1 / 3), rel=0.01)
    assert helium.cold_out.T > argon.cold_out.T


def test_the_options_act_in_the_right_direction():
    base = run().cold_out.T
    assert base - 2 < run(radiation=False).cold_out.T < base
    assert base - 3 < run(internal_resistance=True).cold_out.T < base
    assert run(packing="cored-brick").cold_out.T < base - 200
    assert run(material="zirconia").swing > run().swing
    assert run(density=5500, specific_heat=750).swing == run(material="zirconia").swing


def test_the_outlets_are_smooth_in_the_inlets():
    T = [run(cold=COLD.at(T=1100 + 1e-3 * n), chemistry="zeldovich").hot_out.T for n in range(6)]
    assert np.abs(np.diff(T, 2)).max() < 1e-8


def test_random_beds_pass_every_audit():
    random = np.random.default_rng(2)
    for _ in range(40):
        flux = 10 ** random.uniform(-3, 0.2, 2)
        hot = BURNT.stream(m=flux[0] * AREA, P=1e6, T=random.uniform(1200, 2400))
        gas = [ARGON, HELIUM, AIR][random.integers(3)]
        cold = gas.stream(m=flux[1] * AREA, P=3e6, T=random.uniform(450, 1100))
        pair = RegeneratorPair(
            "beds",
            bed_height=random.uniform(0.3, 8),
            period=10 ** random.uniform(1, 3.3),
            element_diameter=random.uniform(0.015, 0.06),
            packing=random.choice(["pebbles", "cored-brick"]),
            chemistry=random.choice(["frozen", "zeldovich"]),
        )
        result = bench(pair, hot_in=hot, cold_in=cold).solve()
        assert max(result.balances.values()) < 1e-10
        assert 0 < result["beds.effectiveness"] <= 1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"hot": HOT.at(T=2280)}, "temperature limit of 2200 K"),
        ({"friction": "ergun"}, "Ergun friction factor"),
        ({"packing": "cored-brick"}, "Dittus-Boelter"),
        ({"element_diameter": 0.1}, "Handley-Heggs film"),
        ({"material": "zirconia"}, "internal_resistance"),
        ({"cold": COLD.at(T=300)}, "dew point"),
        ({"period": 5}, "voids hold"),
        ({"resolution": 0.5, "period": 3000}, "Raise `resolution`"),
    ],
)
def test_leaving_a_range_is_reported(changes, words):
    assert words in " ".join(run(**changes).warnings())


def test_magnesia_stands_more_heat():
    assert not run(HOT.at(T=2280), material="magnesia").warnings()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"bed_diameter": 7}, "would lift the packing"),
        ({"bed_height": 60}, "all its pressure"),
        ({"element_diameter": 0.4, "bed_height": 0.5}, "leaves no bed"),
        ({"hot": HOT.at(T=900)}, "Swap its sides"),
        ({"cold": Fluid("Water").stream(m=1, P=1e5, T=300)}, "takes a Gas"),
        ({"cold": BURNT.stream(m=100, P=8e5, T=320)}, "holds liquid water"),
        ({"wall": Wall(), "packing": "cored-brick"}, "pebbles only"),
    ],
)
def test_an_impossible_bed_is_refused(changes, words):
    with pytest.raises(UnitError, match=f"'beds'.*{words}"):
        solve(**changes)


@pytest.mark.parametrize(
    "make",
    [
        lambda: RegeneratorPair("beds", wall="brick"),
        lambda: RegeneratorPair("beds", voidage=39),
        lambda: Wall(layers=()),
        lambda: Wall(layers=Layer(thickness=1, conductivity=1, density=1000)),
        lambda: Layer(thickness="8 kg", conductivity=1, density=1000),
        lambda: Layer(thickness=-1, conductivity=1, density=1000),
    ],
)
def test_bad_input_is_refused(make):
    with pytest.raises(InputError):
        make()


def test_no_decays_in_rich_gas_and_is_carried_by_the_outlet():
    frozen, result = solve(), solve(chemistry="zeldovich")
    assert frozen["no"] == HOT.mole_fractions["NO"]
    assert 0.3 * frozen["no"] < result["hot_out"].mole_fractions["NO"] < 0.7 * frozen["no"]
    assert result["hot_out.T"] == pytest.approx(frozen["hot_out.T"], abs=0.2)


def test_gri30_trades_no_for_ammonia():
    result = solve(chemistry="gri30")
    assert result["no"] < 1e-7
    assert 5e-6 < result["hot_out"].mole_fractions["NH3"] < result["fixed_nitrogen"] < 15e-6


def test_charts_show_the_same_state_as_the_streams():
    outcome = run(chemistry="zeldovich")
    charts = {chart.title: chart.series for chart in outcome.charts()}
    times, T = charts["Cold outlet"]["one bed"]
    assert np.trapezoid(T, times) / 300 == pytest.approx(outcome.cold_out.T, abs=0.01)
    before, after = (charts["Bed profiles"][f"{word} heating"] for word in ("before", "after"))
    stored = 0.61 * 3900 * 1300 * AREA * np.trapezoid(np.subtract(after[1], before[1]), before[0])
    assert stored == pytest.approx(300 * outcome.duty, rel=2e-3)
    assert charts["NO along the bed"]["NO"][1][-1] == pytest.approx(1e6 * outcome.no, rel=1e-4)


def test_the_least_height_just_meets_the_binding_goal():
    pair = RegeneratorPair("beds")
    short = least_bed_height(pair, HOT, COLD, effectiveness=0.95, swing=500)
    assert run(bed_height=short).effectiveness == pytest.approx(0.95, abs=1e-6)
    tall = least_bed_height(pair, HOT, COLD, effectiveness=0.95, swing="20 K")
    assert run(bed_height=tall).mixed_swing == pytest.approx(20, abs=1e-3)
    in_phase = RegeneratorPair("beds", staggered=False)
    assert short < tall < least_bed_height(in_phase, HOT, COLD, effectiveness=0.95, swing=20)
    brick = RegeneratorPair("beds", packing="cored-brick", element_diameter=0.1)
    with pytest.raises(UnitError, match="no bed up to 100 m"):
        least_bed_height(brick, HOT, COLD, effectiveness=0.999)
    with pytest.raises(InputError, match="fraction"):
        least_bed_height(pair, HOT, COLD, effectiveness=95)


def test_the_lifting_flux():
    """Section 6.3: 30 mm pebbles hold about 10 kg/(m² s) of hot argon."""
    top = ARGON.stream(P=8e5, T=2148)
    flux = lifting_flux(RegeneratorPair("beds", element_diameter=0.03), top)
    assert flux == pytest.approx(10, rel=0.06)
    result = run(HOT.at(m=0), top.at(m=flux * AREA), element_diameter=0.03, bed_height=0.06)
    assert result.lifting_ratio == pytest.approx(1, abs=0.005)


def test_a_wall_takes_units_and_the_words_of_a_command_line():
    layer = Layer(thickness="8 cm", conductivity="3.1 W/(m K)", density="3.15 g/cm^3")
    assert (layer.thickness, layer.conductivity, layer.density) == pytest.approx((0.08, 3.1, 3150))
    assert Wall(ambient_temperature="20 degC").ambient_temperature == pytest.approx(293.15)
    assert [RegeneratorPair("beds", wall=word).wall for word in ("on", "off")] == [Wall(), None]


def test_a_bed_is_solved_on_one_thread_and_gives_the_others_back(monkeypatch):
    def threads():
        return [pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"]

    during, solver = [], transient.periodic_state
    monkeypatch.setattr(
        transient, "periodic_state", lambda *given: during.extend(threads()) or solver(*given)
    )
    with threadpool_limits(2):
        before = threads()
        RegeneratorPair("beds").run(HOT, COLD)
        assert threads() == before
    assert not before or min(during) == 1
