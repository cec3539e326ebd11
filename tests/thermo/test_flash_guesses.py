"""Which guesses a mixture's flash tries, and which of the states that it finds it accepts."""

import math
from types import SimpleNamespace

import pytest

from heatbalance.thermo import Mixture
from heatbalance.thermo.memory import remembering
from heatbalance.thermo.multifluid import envelope, flash, split
from heatbalance.thermo.multifluid.flash import Flash
from heatbalance.thermo.multifluid.model import model_of
from heatbalance.thermo.multifluid.split import LN_P, LN_T, H, S, X

FLUIDS, Z = ("Methane", "n-Propane"), (0.7, 0.3)


@pytest.fixture
def model():
    return model_of(FLUIDS)


@pytest.fixture
def wet(model):
    return Flash(model, Z, 30e5, "T", 240).find(None, 0.0, None)


def spy(monkeypatch, owner, name):
    """The arguments of each call of a function from now on."""
    calls, function = [], getattr(owner, name)

    def noted(*given, **named):
        calls.append((*given, *named.values()))
        return function(*given, **named)

    monkeypatch.setattr(owner, name, noted)
    return calls


@pytest.mark.parametrize(
    ("P", "propane", "is_tested"),
    [(30.03e5, 1, False), (30e5, 1.0095, False), (30e5, 1.0105, True), (33e5, 1, True)],
)
def test_stability_is_tested_again_unless_pressure_and_every_share_are_much_the_same(
    model, monkeypatch, P, propane, is_tested
):
    with remembering():
        Flash(model, Z, 30e5, "T", 240.5).find(None, 0.0, None)
        tests = spy(monkeypatch, flash, "newborn")
        Flash(model, (1 - 0.3 * propane, 0.3 * propane), P, "T", 240.5).find(None, 0.0, None)
    assert bool(tests) == is_tested


@pytest.mark.parametrize("T", [150, 240, 400])
def test_an_ordinary_state_needs_no_slow_search(model, monkeypatch, T):
    h = Mixture(mole=dict(zip(FLUIDS, Z, strict=True))).stream(P=30e5, T=T).h
    searches = spy(monkeypatch, Flash, "_narrow")
    assert Flash(model, Z, 30e5, "h", h).find(None, 0.0, None).T == pytest.approx(T)
    assert searches == []


@pytest.mark.parametrize(("P", "T", "dense"), [(30e5, 400, False), (150e5, 270, True)])
def test_a_remembered_phase_is_the_first_guess(model, monkeypatch, P, T, dense):
    h = model.phase(Z, P, T, dense).h
    with remembering():
        Flash(model, Z, P, "h", h).find(None, 0.0, None)
        starts = spy(monkeypatch, Flash, "_one_phase")
        Flash(model, Z, P, "h", h + 1e-3).find(100.0, 0.0, 0.5)
    assert [start[1:] for start in starts] == [(pytest.approx(T), dense)]


@pytest.mark.parametrize(("x", "has_two"), [(0.0, False), (0.5, True), (1.0, False)])
def test_two_phases_are_guessed_first_only_beside_a_state_that_has_two(model, wet, x, has_two):
    search = Flash(model, Z, 30e5, "h", wet.figures[H])
    assert isinstance(next(search._guesses(240, 50, x)), split.Split) == has_two


def test_with_no_state_close_by_a_gas_is_sought_from_above_and_a_liquid_from_below(
    model, monkeypatch
):
    starts = spy(monkeypatch, Flash, "_one_phase")
    list(Flash(model, Z, 30e5, "h", 5e5)._guesses(None, 0.0, None))
    assert [dense for *_, dense in starts] == [False, True, False]
    for _, T, dense in starts:  # this mixture has two phases from 185 to 280 K
        assert 100 < T < 185 if dense else 280 < T < 500


def test_a_saturated_phase_is_stable(model):
    dew = flash.boiling(model, Z, LN_P, math.log(20e5), 1.0)
    assert Flash(model, Z, 20e5, "h", dew.vapour.h)._is_stable(dew.vapour)


def test_of_rival_pairs_of_phases_the_one_of_least_gibbs_energy_is_taken(model, wet, monkeypatch):
    def pair(h, s):
        return SimpleNamespace(liquid=wet.liquid, vapour=wet.vapour, figures={H: h, S: s})

    # At 240 K their h - T s are 60, 40 and 70 kJ/kg.
    pairs = pair(300e3, 1000), pair(400e3, 1500), pair(190e3, 500)
    for below_the_plane, expected in (1e-8, 0), (0.95e-7, 0), (1.05e-7, 1):
        found, distances = iter(pairs), iter([-1, -below_the_plane])
        monkeypatch.setattr(flash, "split_from", lambda *_, found=found: next(found))
        monkeypatch.setattr(flash, "newborn", lambda *_, left=distances: (next(left), wet.liquid))
        assert Flash(model, Z, 30e5, "T", 240)._at(240) is pairs[expected]


def test_where_no_split_is_found_only_a_feed_that_is_all_but_stable_may_stand(
    model, wet, monkeypatch
):
    monkeypatch.setattr(flash, "split_from", lambda *_: None)
    monkeypatch.setattr(flash, "newborn", lambda *_: (-1e-7, wet.liquid))
    assert Flash(model, Z, 30e5, "T", 290)._at(290).z == Z
    monkeypatch.setattr(flash, "newborn", lambda *_: (-1e-5, wet.liquid))
    with pytest.raises(flash.NoState):
        Flash(model, Z, 30e5, "T", 290)._at(290)


@pytest.mark.parametrize(("place", "value"), [(LN_P, 10e5), (LN_T, 220)])
def test_well_below_the_critical_point_boiling_needs_no_line(model, monkeypatch, place, value):
    lines = spy(monkeypatch, envelope, "line")
    found = flash.boiling(model, Z, place, math.log(value), 0.4)
    assert found.figures[[place, X]] == pytest.approx([math.log(value), 0.4])
    assert lines == []


@pytest.mark.parametrize(("x", "lines"), [(0.0, [0]), (0.48, [0, 1]), (0.52, [1, 0]), (1.0, [1])])
def test_boiling_is_approached_from_the_nearer_line_first(model, monkeypatch, x, lines):
    asked = []
    monkeypatch.setattr(envelope, "line", lambda model, z, beta: asked.append(beta) or [])
    list(flash._boiling_guesses(model, Z, LN_P, math.log(10e5), x))
    assert asked == lines


def test_of_two_dew_points_at_one_temperature_the_retrograde_one_is_passed_over(model, monkeypatch):
    conditions = {LN_T: math.log(295), X: 1.0}
    starts = envelope.starts(model, Z, 1.0, LN_T, math.log(295))
    lower, upper, *_ = (split.solve(model, Z, start, conditions) for start in starts)
    assert upper.vapour.P > 1.5 * lower.vapour.P
    monkeypatch.setattr(flash, "_boiling_guesses", lambda *_: [upper, lower])
    assert flash.boiling(model, Z, LN_T, math.log(295), 1.0) is lower


@pytest.mark.parametrize(("error", "is_real"), [(1e-6, True), (1e-3, False)])
def test_a_liquid_must_have_the_density_of_its_own_branch(model, wet, monkeypatch, error, is_real):
    monkeypatch.setattr(flash, "newborn", lambda *_: (math.inf, None))
    off = wet._replace(liquid=wet.liquid._replace(rho=wet.liquid.rho * (1 + error)))
    assert flash._is_vapour_over_liquid(model, off) == is_real


@pytest.mark.parametrize(("distance", "is_stable"), [(-0.95e-7, True), (-1.05e-7, False)])
def test_a_third_phase_counts_once_it_gains_more_than_rounding(
    model, wet, monkeypatch, distance, is_stable
):
    monkeypatch.setattr(flash, "newborn", lambda *_: (distance, wet.liquid))
    assert flash._is_vapour_over_liquid(model, wet) == is_stable


def test_a_dense_phase_is_a_second_liquid_only_below_its_pseudo_critical_temperature(model, wet):
    def passes(vapour, packing):
        return flash._is_vapour_over_liquid(
            model, wet._replace(vapour=vapour._replace(packing=packing))
        )

    assert passes(wet.vapour, 1.55)  # nearly pure methane, at 240 K
    propane = model.phase([0.01, 0.99], 30e5, 240, dense=True)
    assert (passes(propane, 1.45), passes(propane, 1.55)) == (True, False)


@pytest.mark.parametrize(
    ("place", "slopes", "is_taken"),
    [
        (LN_P, {H: 0.5, LN_P: 0.1}, True),
        (LN_P, {H: -0.5, LN_P: -0.1}, False),
        (LN_T, {H: -0.5, LN_P: -0.1}, True),
        (LN_T, {H: 0.5, LN_P: 1e-4}, False),
    ],
)
def test_vapour_must_grow_with_heat_at_a_pressure_and_with_expansion_at_a_temperature(
    model, wet, monkeypatch, place, slopes, is_taken
):
    monkeypatch.setattr(split.Split, "tangent", lambda *_: slopes)
    monkeypatch.setattr(flash, "_boiling_guesses", lambda *_: [wet])
    found = flash.boiling(model, Z, place, wet.figures[place], wet.figures[X])
    assert (found is wet) == is_taken


@pytest.mark.parametrize("pentane", [0.03, 0.1, 0.3])
def test_where_water_drops_out_before_the_hydrocarbons_the_dew_point_is_waters(pentane):
    moist = Mixture(mole={"Methane": 0.98 - pentane, "n-Pentane": pentane, "Water": 0.02})
    assert moist.stream(P=1e5, x=1).T == pytest.approx(290.65, abs=0.3)  # its boiling at 2 kPa
