"""The density of one phase of a mixture, against a scan of its isotherm."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from CoolProp import CoolProp

from heatbalance.thermo.multifluid.model import Model, model_of, shares

MIXTURES = [(("Methane", "n-Propane"), (0.7, 0.3)), (("CarbonDioxide", "Water"), (0.02, 0.98))]


def outer_branch(fluids, z, T, densities):
    """The pressures and densities up to where the isotherm first turns back."""
    eos, pressures = CoolProp.AbstractState("HEOS", "&".join(fluids)), []
    eos.set_mole_fractions(z)
    eos.specify_phase(CoolProp.iphase_gas)
    for rho in densities:
        eos.update(CoolProp.DmolarT_INPUTS, rho, T)
        if eos.first_partial_deriv(CoolProp.iP, CoolProp.iDmolar, CoolProp.iT) <= 0:
            break
        pressures.append(eos.p())
    order = np.argsort(pressures)
    return np.array(pressures)[order], densities[order]


@pytest.mark.parametrize(("fluids", "z"), MIXTURES)
@pytest.mark.parametrize("reduced", [0.55, 0.7, 0.85, 0.9, 0.95])
@pytest.mark.parametrize("dense", [False, True])
def test_a_phase_exists_up_to_its_spinodal_and_no_further(fluids, z, reduced, dense):
    model = model_of(fluids)
    T, rho = model.reducing(z)
    scan = np.linspace(3.6, 1, 300) if dense else np.geomspace(1e-4, 1, 300)
    pressures, densities = outer_branch(fluids, z, reduced * T, rho * scan)
    for P in np.geomspace(1e5, 500e5, 40):
        found = model.phase(z, P, reduced * T, dense)
        if 1.01 * pressures[0] < P < 0.99 * pressures[-1]:
            assert found.rho == pytest.approx(np.interp(P, pressures, densities), rel=5e-3)
        elif P < 0.99 * pressures[0] if dense else P > 1.01 * pressures[-1]:
            assert found is None


class Watched:
    """CoolProp's state, noting each density that it is given."""

    def __init__(self, eos):
        self.eos, self.densities = eos, []

    def __getattr__(self, name):
        return getattr(self.eos, name)

    def update(self, pair, rho, T):
        self.densities.append(rho)
        self.eos.update(pair, rho, T)


@pytest.fixture(scope="module")
def watched():
    model = Model(("Methane", "Ethane"))
    model.eos = Watched(model.eos)
    return model


def search(model, P, T, dense):
    model.eos.densities.clear()
    return model.phase([0.9, 0.1], P, T, dense).rho, model.eos.densities


@pytest.mark.parametrize("T", [100, 130, 160])
def test_a_liquid_is_approached_from_a_little_above_its_density(watched, T):
    rho, tried = search(watched, 20e5, T, dense=True)
    assert 1 < tried[0] / rho < 1.25
    assert len(tried) <= 7


@pytest.mark.parametrize("dense", [False, True])
def test_a_warm_thin_gas_starts_from_the_ideal_gas_whichever_side_is_asked(watched, dense):
    _, tried = search(watched, 10e5, 280, dense)
    assert tried[0] == pytest.approx(10e5 / (8.314462618 * 280))


def test_a_dense_gas_starts_part_of_the_way_up(watched):
    rho, tried = search(watched, 300e5, 300, dense=False)
    assert 0.25 < tried[0] / rho < 1


def test_the_least_trace_keeps_its_share():
    assert shares([2, 2e-58, 0])[1:] == [pytest.approx(1e-58, abs=0), pytest.approx(0, abs=1e-58)]


def test_a_model_is_kept_while_another_is_made():
    with ThreadPoolExecutor(1) as thread:  # whose store of models starts empty
        pairs = [("Argon", other) for other in ("Nitrogen", "Oxygen", "Nitrogen")]
        first, _, again = thread.map(model_of, pairs)
    assert again is first
