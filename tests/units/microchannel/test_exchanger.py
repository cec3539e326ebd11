import math

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from scipy.integrate import solve_ivp

from harness import bench, solve_unit
from heatbalance.flowsheet import InputError, UnitError
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import HeatExchanger, MicrochannelExchanger
from heatbalance.units.microchannel import fit_surface

CO2, WATER = Fluid("CO2"), Fluid("Water")
# The first duty of Utamura and Tamaura's table 3.
HOT = CO2.stream(m=57.8 / 3600, P=11.5e6, T="118 degC")
COLD = WATER.stream(m=48 / 3600, P=0.25e6, T="7 degC")
# Their table 1: hydraulic diameter, flow area, and wall area in a metre.
FINE, COARSE = (0.59e-3, 27.1e-6, 0.225), (3.4e-3, 96.5e-6, 0.109)


def solve(hot=HOT, cold=COLD, **parameters):
    return solve_unit(MicrochannelExchanger("core", **parameters), hot_in=hot, cold_in=cold)


def run(hot=HOT, cold=COLD, **parameters):
    return MicrochannelExchanger("core", **parameters).run(hot, cold)


def by_hand(fluid, m, P, h, channel):
    """T, the film's resistance in a metre and the pressure gradient, straight from CoolProp."""
    D, flow_area, wall_area = channel
    T, rho, mu, k, Pr = PropsSI(["T", "D", "V", "L", "Prandtl"], "P", P, "H", h, fluid)
    Re = m / flow_area * D / mu
    film = 0.0473 * Re**0.8 * Pr**0.6 * k / D
    return T, 1 / (film * wall_area), 2.29 * Re**-0.25 * (m / flow_area) ** 2 / (2 * rho * D)


def conductance(hot_resistance, cold_resistance):
    return 1 / (hot_resistance + cold_resistance + 0.44e-3 / 390 / ((0.225 + 0.109) / 2))


@pytest.mark.parametrize(("friction", "tolerance"), [(1e-3, 1e-3), (1, 0.015)])
def test_marching_along_the_sized_length_returns_to_the_inlets(friction, tolerance):
    """Equations 4, 5 and 8 by a general integrator, in distance and not in duty.

    With the full friction they part a little: the paper lets pressure fall evenly with the duty.
    """
    result = solve(T_cold_out="90 degC", friction_constant=2.29 * friction)

    def slopes(_, state):
        h_hot, h_cold, P_hot, P_cold = state
        T_hot, R_hot, loss_hot = by_hand("CO2", HOT.m, P_hot, h_hot, FINE)
        T_cold, R_cold, loss_cold = by_hand("Water", COLD.m, P_cold, h_cold, COARSE)
        q = conductance(R_hot, R_cold) * (T_hot - T_cold)
        return [-q / HOT.m, -q / COLD.m, -friction * loss_hot, friction * loss_cold]

    start = [HOT.h, result["cold_out.h"], HOT.P, result["cold_out.P"]]
    end = solve_ivp(slopes, (0, result["length"]), start, rtol=1e-6).y[:, -1]
    assert HOT.m * (HOT.h - end[0]) == pytest.approx(result["duty"], rel=tolerance)
    assert HOT.P - end[2] == pytest.approx(result["hot_pressure_drop"], rel=tolerance)
    assert end[3] - start[3] == pytest.approx(result["cold_pressure_drop"], rel=tolerance)
    assert result["area"] == pytest.approx(0.225 * result["length"])
    assert result["volume"] == pytest.approx(0.078 * 0.014 * result["length"])


def test_constant_properties_give_the_textbook_effectiveness():
    hot, cold = WATER.stream(m=0.004, P=1e6, T=330.2), WATER.stream(m=0.008, P=1e6, T=330)
    resistances = [
        by_hand("Water", s.m, s.P, s.h, channel)[1] for s, channel in ((hot, FINE), (cold, COARSE))
    ]
    decay = math.exp(-0.5 * 0.1 * conductance(*resistances) / (hot.m * hot.cp))
    found = run(hot, cold, length=0.1, friction_constant=1e-6)
    assert found.effectiveness == pytest.approx((1 - decay) / (1 - 0.5 * decay), rel=1e-3)


def test_the_stack_is_table_1s_co2_plate_on_both_sides():
    """54 channels at a pitch of 0.87 + 0.4 mm, in plates of 0.91 mm."""
    hot, cold = (CO2.stream(m=0.02, P=20e6, T=T) for T in (500.2, 500))
    _, resistance, gradient = by_hand("CO2", 0.02, 20e6, hot.h, FINE)
    ntu = 0.1 / (2 * resistance + 0.44e-3 / 20 / 0.225) / (0.02 * hot.cp)
    pair = {"frontal_area": 2 * 54 * 1.27e-3 * 0.91e-3, "wall_conductivity": 20}
    found = run(hot, cold, core="stack", length=0.1, local_pressure=False, **pair)
    assert found.cold_pressure_drop == pytest.approx(0.1 * gradient, rel=1e-3)
    still = run(hot, cold, core="stack", length=0.1, friction_constant=1e-9, **pair)
    assert still.effectiveness == pytest.approx(ntu / (1 + ntu), rel=1e-3)


def test_the_s_fin_passes_about_twice_the_heat_of_a_tube():
    """Section 4.1, against Dittus and Boelter."""
    film = MicrochannelExchanger("core", length=1).channels().film(HOT.at(T=390), 0)
    Nu = 0.59e-3 / (film.resistance * 0.225 / (0.078 * 0.014) * HOT.medium.transport(HOT)[1])
    assert Nu / (0.023 * film.Re**0.8 * film.Pr**0.4) == pytest.approx(2, rel=0.05)


def test_it_shares_the_general_exchangers_profile():
    ours = solve(duty=4000)
    losses = {f"{side}_pressure_loss": ours[f"{side}_pressure_loss"] for side in ("hot", "cold")}
    general = HeatExchanger("general", duty=4000, **losses).run(HOT, COLD)
    assert ours["pinch"] == pytest.approx(general.pinch)
    assert ours["U"] * ours["area"] == pytest.approx(general.UA, rel=1e-4)


@pytest.mark.parametrize("local_pressure", [False, True])
def test_every_way_to_ask_for_one_design_finds_it(local_pressure):
    design = run(duty=4400, local_pressure=local_pressure)
    ways = {
        key: getattr(design, key)
        for key in "length area effectiveness pinch hot_end_approach cold_end_approach".split()
    }
    ways |= {"T_hot_out": design.hot_out.T, "T_cold_out": design.cold_out.T}
    ways["temperature_efficiency"] = (HOT.T - design.hot_out.T) / (HOT.T - COLD.T)
    for key, value in ways.items():
        found = run(**{key: value}, local_pressure=local_pressure)
        assert (found.duty, found.length) == pytest.approx((4400, design.length), rel=1e-6), key


@pytest.mark.parametrize("side", ["hot", "cold"])
def test_a_pressure_loss_finds_the_frontal_area(side):
    key = f"{side}_pressure_loss"
    sized = solve(T_cold_out=350, **{key: 0.002})
    rated = run(length=sized["length"], frontal_area=sized["frontal_area"])
    assert getattr(rated, key) == pytest.approx(0.002, rel=1e-6)
    assert abs(rated.cold_out.T - 350) < 1e-5
    drop = 0.002 * {"hot": HOT, "cold": COLD}[side].P
    absolute = solve(T_cold_out=350, **{f"{side}_pressure_drop": drop})
    assert absolute["frontal_area"] == pytest.approx(sized["frontal_area"])


def test_the_double_tube_scales_with_its_constants():
    same = {"duty": 4000, "wall_thickness": 0, "local_pressure": False}
    fin, tube = run(**same), run(surface="double-tube", **same)
    assert tube.area / fin.area == pytest.approx(0.0473 / 0.010)
    assert tube.hot_pressure_drop / fin.hot_pressure_drop == pytest.approx(4.73 * 0.155 / 2.29)
    assert "not published" in " ".join(tube.warnings())
    assert run(heat_transfer_constant=0.010, **same).area == tube.area


@pytest.mark.parametrize("local_pressure", [False, True])
def test_a_very_long_core_touches_and_only_loses_more_pressure(local_pressure):
    long, longer = (
        solve(length=L, frontal_area=0.05, local_pressure=local_pressure) for L in (100, 200)
    )
    assert long["duty"] == pytest.approx(longer["duty"], rel=1e-3)
    assert longer["pinch"] < 0.01
    assert longer["hot_pressure_drop"] > 1.5 * long["hot_pressure_drop"]


def test_with_one_side_empty_the_other_only_loses_pressure():
    result = solve(hot=HOT.at(m=0), length=2)
    gradient = by_hand("Water", COLD.m, COLD.P, COLD.h, COARSE)[2]
    assert result["duty"] == 0
    assert result["cold_pressure_drop"] == pytest.approx(2 * gradient)


def test_the_chart_runs_the_whole_length():
    found = run(duty=4000)
    distance, T = found.charts()[0].series["hot"]
    assert (distance[0], distance[-1], T[-1]) == pytest.approx((0, found.length, 118))


def test_random_cores_pass_every_audit():
    random = np.random.default_rng(3)
    air = Gas(mole={"N2": 0.79, "O2": 0.21})
    for _ in range(12):
        hot = CO2.stream(m=0.02, P=random.uniform(8e6, 20e6), T=random.uniform(340, 700))
        medium = [CO2, WATER, air][random.integers(3)]
        cold = medium.stream(m=random.uniform(0.01, 0.05), P=25e6, T=random.uniform(290, 330))
        unit = MicrochannelExchanger("core", core="stack", length=random.uniform(0.02, 1))
        assert 0 < bench(unit, hot_in=hot, cold_in=cold).solve()["core.effectiveness"] <= 1


def test_only_what_is_outside_the_tested_range_is_reported():
    assert "Re is 3,810 to 15,100" in run(T_cold_out="90 degC", local_pressure=False).warnings()[0]
    assert not run(HOT.at(m=0.08, T=380), duty=2000).warnings()
    assert "boils or condenses" in " ".join(run(HOT.at(T=600), duty=7500).warnings())


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"T_cold_out": "110 degC"}, "no area is enough.*cross"),
        ({"length": 1, "frontal_area": 3e-5}, "friction would take"),
        ({"length": 1, "hot": COLD, "cold": HOT}, "Swap its sides"),
        ({"duty": 1000, "cold": COLD.at(m=0)}, "nothing flows"),
    ],
)
def test_an_impossible_core_is_refused(changes, words):
    with pytest.raises(UnitError, match=f"'core'.*{words}"):
        solve(**changes)


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({}, "needs one of"),
        ({"duty": 1, "surface": "sfin"}, "Did you mean 's-fin'"),
        ({"length": 1, "hot_pressure_loss": 0.01}, "fixes its pressure losses"),
        ({"duty": 1, "hot_porosity": 0.6, "cold_porosity": 0.6}, "Lower one"),
    ],
)
def test_bad_input_is_refused(parameters, words):
    with pytest.raises(InputError, match=words):
        MicrochannelExchanger("core", **parameters)


def measured(flow, **constants):
    hot = HOT.at(m=flow / 3600)
    found = run(hot, length=1, **constants)
    return hot, found.hot_out, COLD, found.cold_out


def test_a_fit_recovers_the_constants_behind_its_points():
    constants = {"heat_transfer_constant": 0.03, "friction_constant": 1.5}
    points = [measured(flow, **constants) for flow in (40, 50, 65)]
    surface = fit_surface(MicrochannelExchanger("tested", area=0.225), points)
    assert (surface.heat_transfer_constant, surface.friction_constant) == pytest.approx((0.03, 1.5))
    assert surface.heat_transfer_deviation < 1e-6
    assert not run(HOT.at(m=0.014), length=1, surface=surface).warnings()
    assert "fitted" in run(HOT.at(m=0.03), length=1, surface=surface).warnings()[0]


def test_a_fit_of_scattered_points_lies_between_them_and_says_so():
    points = [measured(50, heat_transfer_constant=C1) for C1 in (0.027, 0.033)]
    surface = fit_surface(MicrochannelExchanger("tested", length=1), points)
    assert surface.heat_transfer_constant == pytest.approx(0.03, rel=0.01)
    assert surface.heat_transfer_deviation == pytest.approx(0.1, rel=0.1)


def test_bad_test_points_are_refused():
    tested, (a, b, c, d) = MicrochannelExchanger("tested", length=1), measured(50)
    for points, words in [
        ([], "at least one"),
        ([a, b, c, d], "four streams"),
        ([(b, a, c, d)], "Check its flows and the order"),
        ([(a, b.at(P=a.P), c, d)], "loses no pressure"),
    ]:
        with pytest.raises(InputError, match=words):
            fit_surface(tested, points)
    with pytest.raises(InputError, match="length or area"):
        fit_surface(MicrochannelExchanger("sized", duty=1), [(a, b, c, d)])


def test_a_trickle_leaves_at_the_other_inlets_temperature():
    result = run(cold=COLD.at(m=1e-11, P=5e5), length=1)
    assert pytest.approx(HOT.T, abs=2) == result.cold_out.T
