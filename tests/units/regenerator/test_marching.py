"""The time steps of a walled bed: what each is fed, what it costs, and what is recorded."""

from dataclasses import replace

import numpy as np
import pytest

from heatbalance.thermo import Gas
from heatbalance.units import SingleBlow
from heatbalance.units.regenerator import Wall, streams, transient, walled
from heatbalance.units.regenerator.section import Section

BED = SingleBlow("bed", bed_diameter=1.1, profile=1000, duration=1)._bed()
ARGON = Gas(mole={"Ar": 1}).stream(m=1, P=2e5, T=1500)
HOT = streams.flow_of(ARGON, BED.area, 300, [290, 1500], downward=True, radiation=False)
COLD = replace(HOT, T=400.0, downward=False)
PROFILE = np.array([700.0, 900, 1200, 1400])


@pytest.fixture(scope="module")
def section():
    return Section(BED, Wall(), 4, 0.5)


@pytest.fixture(scope="module")
def start(section):
    return section.soaked(HOT, PROFILE)


def calls_of(monkeypatch, owner, name):
    """The arguments of each call of a method from now on."""
    calls, method = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda self, *a: calls.append(a) or method(self, *a))
    return calls


def test_each_step_is_fed_its_own_flow(section, start):
    flows = [replace(HOT, T=T) for T in (1500.0, 1100.0, 1300.0, 900.0)]
    together = walled.March(section, HOT, start, 1, flows)
    state = start
    for flow in flows:
        state = walled.March(section, replace(HOT, duration=75), state, 1, [flow]).run(state, 1e-8)
    assert together.run(start, 1e-8) == pytest.approx(state, abs=1e-6)
    first = np.average(section.split(start)[0], axis=1, weights=section.areas)
    assert together.record().gas[0] == pytest.approx(first, abs=0.02)


def test_a_repeated_run_only_confirms_each_stage(section, start, monkeypatch):
    march = walled.March(section, HOT, start, 1, [HOT] * 4)
    march.run(start, 1e-9)
    evaluations = calls_of(monkeypatch, Section, "heating")
    march.run(start, 1e-6)
    assert len(evaluations) == 2 * 4


def test_a_stage_takes_the_step_that_shows_it_to_be_close_enough(section):
    flow = replace(HOT, T=1001.0)
    start = section.soaked(flow, np.full(4, 1000.0))
    rough, exact = (
        walled.March(section, flow, start, 1, [flow] * 2).run(start, tolerance)
        for tolerance in (10, 1e-9)
    )
    assert abs(rough - exact).max() < 0.01 * abs(exact - start).max()


def test_the_recorded_section_is_that_at_the_end_of_the_blow(section, start):
    march = walled.March(section, HOT, start, 1, [HOT] * 2)
    _, pebbles, wall = section.split(march.run(start, 1e-6))
    assert march.record().section == pytest.approx(np.hstack([pebbles, wall]))


def test_a_single_blow_conserves_energy_to_rounding(section):
    blow = walled.single_blow(BED, Wall(), HOT, lambda _: PROFILE, 4, 0.5)
    before = section.soaked(replace(HOT, flux=0.0), PROFILE)
    rise = blow.section - np.hstack(section.split(before)[1:])
    capacity = np.hstack(section.split(section.capacity)[1:])
    stored = BED.height * section.heights.weights @ (capacity * rise).sum(axis=1)
    assert stored == pytest.approx((blow.heat - blow.wall_loss) * BED.area * 300, rel=1e-8)


def test_a_longer_blow_has_steps_in_proportion_to_the_slabs_of_a_bare_bed(section, start):
    flows = [replace(HOT, duration=duration) for duration in (300, 10_000, 20_000)]
    slabs = np.array([transient.slabs_for(BED, flow, 1) for flow in flows])
    steps = np.array([walled.March(section, flow, start, 1).steps for flow in flows])
    assert slabs[0] == 1 < slabs[1] < slabs[2]
    assert steps == pytest.approx(steps[0] * slabs)


def test_standing_gas_takes_the_temperature_of_its_pebbles(section):
    gas, pebbles, _ = section.split(section.soaked(replace(HOT, flux=0.0), PROFILE))
    assert gas == pytest.approx(pebbles)


def test_the_jacobian_takes_a_nudge_for_every_third_ring_of_gas_and_of_solid(
    section, start, monkeypatch
):
    evaluations = calls_of(monkeypatch, Section, "heating")
    section.jacobian(HOT, start)
    assert max(np.atleast_2d(state).shape[0] for _, state in evaluations) == 4 * 2 * 3


def test_soaking_starts_with_the_shell_between_the_room_and_the_bed(section, monkeypatch):
    monkeypatch.setattr(Section, "settle", lambda self, flow, state, wall: state)
    *lining, shell = section.split(section.soaked(HOT, PROFILE))[2].T
    assert all(296.15 < shell)
    assert all(shell < PROFILE)
    assert lining[-1] == pytest.approx(PROFILE)


def test_the_search_for_a_walled_cycle_starts_from_the_bare_beds(monkeypatch):
    def stop(self, state, tolerance):
        raise InterruptedError(self.section, state)

    monkeypatch.setattr(walled.March, "run", stop)
    with pytest.raises(InterruptedError) as stopped:
        walled.periodic_state(BED, Wall(), HOT, COLD, 0.5)
    section, state = stopped.value.args
    bare, _ = transient.periodic_state(BED, HOT, COLD)
    cycle_starts = np.polynomial.Chebyshev.fit(
        bare.heights.points, bare.solid[0], len(bare.solid[0]) - 1
    )
    for ring in section.split(state)[1].T:
        assert ring == pytest.approx(cycle_starts(section.heights.points), abs=1e-6)


def test_the_layers_behind_the_first_are_cut_into_even_cells():
    section = Section(BED, Wall(), 4, 1.5)
    outer = section.radii[section.rings :]
    for inside, outside in (0.63, 0.71), (0.71, 0.79):
        cells = np.diff(outer[(outer > inside - 1e-9) & (outer < outside + 1e-9)])
        assert cells == pytest.approx([0.04, 0.04])
