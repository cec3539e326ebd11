import cantera
import numpy as np
import pytest
from scipy.integrate import solve_ivp

from heatbalance.thermo import Gas, kinetics
from heatbalance.thermo.species import element_shares

P = 1.5e6
TIMES = np.linspace(0, 1.5, 161)
COOLING = np.linspace(2163, 1150, 161)


def flame(air_ratio, T=2163):
    """The natural gas of Yoshikawa's appendix 4-1, C1.2H4.4, burnt to equilibrium."""
    gas = cantera.Solution("gri30.yaml", transport_model=None)
    gas.TPX = T, P, {"CH4": 0.9, "C3H8": 0.1, "O2": 2.3 * air_ratio, "N2": 8.65 * air_ratio}
    gas.equilibrate("TP")
    return gas


def medium(gas, without=()):
    return Gas(mole={k: x for k, x in gas.mole_fraction_dict(1e-8).items() if k not in without})


@pytest.mark.parametrize("air_ratio", [0.8, 1.0, 1.2])
def test_zeldovich_agrees_with_the_printed_equations(air_ratio):
    """Eqs. 8-4 to 8-8 as printed, with their own reverse rates, by a general integrator."""
    gas = flame(air_ratio)
    found = kinetics.zeldovich(medium(gas), P, TIMES, COOLING)["NO"]

    def rate(time, x):
        T = np.interp(time, TIMES, COOLING)
        gas.TP = T, P
        gas.equilibrate("TP")
        N2, O2, OH, O, H = 1e3 * gas["N2", "O2", "OH", "O", "H"].concentrations  # noqa: E741
        total, RT = 1e3 * gas.density_mole, 1.987e-3 * T
        NO = x[0] * total
        formed = 7e7 * np.exp(-75.23 / RT) * N2 * O
        lost = (1.44e3 * T * np.exp(-38.46 / RT) * O + 1.079e8 * np.exp(-48 / RT) * H) * NO
        oxidising = 6.4e3 * T * np.exp(-6.25 / RT) * O2 + 4e7 * OH
        N = (formed + lost) / (1.55e7 * NO + oxidising)
        return [(formed - lost + (oxidising - 1.55e7 * NO) * N) / total]

    expected = solve_ivp(rate, (0, 1.5), found[:1], rtol=1e-5, atol=1e-11).y[0, -1]
    assert found[-1] < 0.98 * found[0]
    assert found[-1] == pytest.approx(expected, rel=0.06)


@pytest.mark.parametrize("mechanism", kinetics.MECHANISMS)
@pytest.mark.parametrize("air_ratio", [0.8, 1.2])
def test_a_long_stay_forms_the_equilibrium_no(mechanism, air_ratio):
    gas = flame(air_ratio)
    react = kinetics.MECHANISMS[mechanism]
    found = react(medium(gas, without=["NO"]), P, 100 * TIMES, np.full(161, 2163.0))["NO"]
    assert found[0] == 0
    assert found[-1] == pytest.approx(gas["NO"].X[0], rel=0.04)


def test_gri30_agrees_with_a_cantera_reactor_cooled_in_steps():
    gas = flame(0.9)
    found = kinetics.gri30(medium(gas), P, TIMES, COOLING)
    for T in np.convolve(np.linspace(2163, 1150, 61), [0.5, 0.5], "valid"):
        gas.TP = T, P
        reactor = cantera.IdealGasConstPressureReactor(gas, energy="off", clone=False)
        cantera.ReactorNet([reactor]).advance(1.5 / 60)
    assert found["NH3"][-1] == pytest.approx(gas["NH3"].X[0], rel=0.03)
    assert found["NO"][-1] == pytest.approx(gas["NO"].X[0], abs=1e-7)


@pytest.mark.parametrize("mechanism", kinetics.MECHANISMS)
@pytest.mark.parametrize("mole", [{"He": 1}, {"N2": 1}, {"CO2": 1, "H2O": 2}, {"N2": 1, "H2": 1}])
def test_no_cannot_form_without_nitrogen_and_oxygen(mechanism, mole):
    assert kinetics.MECHANISMS[mechanism](Gas(mole=mole), P, TIMES, COOLING)["NO"].max() < 1e-15


def elements(gas):
    totals = dict.fromkeys("NOHC", 0.0)
    for name, y in gas.mass_fractions.items():
        for element, share in element_shares(name).items():
            totals[element] += y * share
    return totals


def test_changing_the_traces_conserves_every_element():
    random = np.random.default_rng(1)
    gases = [medium(flame(ratio)) for ratio in (0.7, 1.0, 1.5)]
    for gas in [*gases, Gas(mole={"N2": 8, "CO2": 1, "H2O": 2})] * 10:
        traces = {name: random.uniform(0, 1e-4) for name in kinetics.FIXED_NITROGEN}
        changed = kinetics.with_traces(gas, traces)
        assert elements(changed) == pytest.approx(elements(gas), abs=1e-14)
        assert changed.mole_fractions["NO"] == pytest.approx(traces["NO"], rel=2e-3)
