"""The small searches inside the media: where they start, what they cost and what they reach."""

import pytest
from CoolProp.CoolProp import PropsSI

from heatbalance.thermo import Fluid, Gas, Seawater, combustion, water


@pytest.mark.parametrize("T", [300, 373, 500, 640])
def test_a_boiling_point_starts_from_a_line_through_the_critical_point(T, monkeypatch):
    P, tried, curve = water.saturation_pressure(T), [], water._log_pressure
    monkeypatch.setattr(water, "_log_pressure", lambda T: tried.append(T) or curve(T))
    assert water.saturation_temperature(P) == pytest.approx(T, abs=1e-10)
    assert tried[0] == pytest.approx(T, rel=0.02)
    assert len(tried) <= 4


def test_newtons_method_finds_seawater_in_a_few_steps(monkeypatch):
    near, steps, cp = Seawater(dissolved={}).stream(P=1e5, T=280), [], Seawater._cp
    h = near.at(T=300).h
    monkeypatch.setattr(Seawater, "_cp", lambda *given: steps.append(given) or cp(*given))
    assert near.at(h=h).T == pytest.approx(300, abs=1e-9)
    assert len(steps) <= 4


@pytest.mark.parametrize("change", [5e-8, 30])
def test_an_oils_temperature_is_found_to_rounding(change):
    near = Fluid("Therminol VP-1").stream(P=10e5, T=400)
    assert near.at(h=near.at(T=400 + change).h).T == pytest.approx(400 + change, abs=1e-9)


@pytest.mark.parametrize("air", [1e-12, 1e-9, 1e-7])
def test_steam_with_the_least_trace_of_air_is_wet_by_the_lever_rule(air):
    steam = Gas(mass={"H2O": 1 - air, "N2": air})
    liquid, vapour = (PropsSI("H", "P", 1e5, "Q", x, "Water") for x in (0, 1))
    dew = steam.stream(P=1e5, x=1)
    for x in 0.2, 0.9:
        wet = dew.at(h=dew.h - (1 - x) * (vapour - liquid))
        assert wet.x == pytest.approx(x, abs=5e-3)
        assert wet.at(x=wet.x).h == pytest.approx(wet.h, abs=1e-4)


class Watched:
    """Cantera's phase, noting what is held in each search for its equilibrium."""

    def __init__(self, phase, held):
        vars(self).update(phase=phase, held=held)

    def __getattr__(self, name):
        return getattr(self.phase, name)

    def __setattr__(self, name, value):
        setattr(self.phase, name, value)

    def equilibrate(self, pair, **options):
        self.held.append(pair)
        self.phase.equilibrate(pair, **options)


@pytest.fixture
def searches(monkeypatch):
    held, solution = [], combustion._solution

    def watched(*given):
        phase, names = solution(*given)
        return Watched(phase, held), names

    monkeypatch.setattr(combustion, "_solution", watched)
    return held


def burn(air_ratio, size):
    reactants = Gas(mole={"CH4": 1, "O2": 2 * air_ratio, "N2": 7.52 * air_ratio})
    masses = {name: size * y for name, y in reactants.mass_fractions.items()}
    combustion.equilibrate(masses, 1e5, reactants.stream(P=1e5, T=300).h)


@pytest.mark.parametrize("size", [1e-3, 1, 1e3])
@pytest.mark.parametrize(("air_ratio", "is_warmed"), [(1, True), (1.48, True), (1.52, False)])
def test_only_a_flame_near_the_stoichiometric_is_warmed_before_its_search(
    searches, air_ratio, is_warmed, size
):
    burn(air_ratio, size)
    assert searches == ["TP"] * is_warmed + ["HP"]


def test_beside_a_frozen_trace_the_search_settles_in_a_few_rounds(searches):
    masses = {"CH4": 0.02, "O2": 0.22, "N2": 0.76, "NO": 1e-4}
    combustion.equilibrate(masses, 1e5, Gas(mass=masses).stream(P=1e5, T=300).h, ["NO"])
    assert 1 < len(searches) <= 4
