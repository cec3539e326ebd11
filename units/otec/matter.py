"""Taking water, steam and air apart, and putting them together again."""

from collections.abc import Mapping, Sequence

from ...flowsheet import SolveError
from ...thermo import Gas, Seawater, Stream
from ...thermo.mixing import component_flows, stream_with_energy
from ...thermo.roots import find_root
from ...thermo.species import species
from ...thermo.stream import GRAVITY

ATMOSPHERE = 101325.0


def seawater_of(stream: Stream, port: str) -> Seawater:
    """The medium of a stream that must be flowing seawater."""
    if not isinstance(stream.medium, Seawater):
        raise SolveError(
            f"its {port} takes Seawater, not {stream.medium.name}. "
            "Fresh water is Seawater(salinity=0)."
        )
    if stream.m == 0:
        raise SolveError(f"no water reaches its {port}. Give it a flow, or leave the unit out.")
    return stream.medium


def require_steam(stream: Stream) -> None:
    if not isinstance(stream.medium, Gas) or "H2O" not in stream.mass_fractions:
        raise SolveError(
            f"it takes steam as a Gas, such as Gas(mass={{'H2O': 0.999, 'N2': 0.001}}), "
            f"not {stream.medium.name}."
        )
    if stream.m == 0:
        raise SolveError("no steam reaches its inlet. Give it a flow, or leave the unit out.")


def air_in(*streams: Stream) -> dict[str, float]:
    """The flow of each gas that does not condense, dissolved or free, in kg/s."""
    return {name: m for name, m in component_flows(streams).items() if name not in ("H2O", "salt")}


def moles(flows: Mapping[str, float]) -> float:
    return sum(m / species(name).molar_mass for name, m in flows.items())


def moist(steam: float, air: Mapping[str, float]) -> tuple[Gas, float]:
    """The gas that these flows make, and their sum."""
    m = steam + sum(air.values())
    return Gas(mass={"H2O": steam if m else 1.0, **air}), m


def saturated_air(air: Mapping[str, float], water: Stream, P: float, z: float) -> Stream:
    """Air that bubbles out of water, at its temperature and with its vapour."""
    vapour = seawater_of(water, "inlet").vapour_pressure(water.T)
    gas, m = moist(moles(air) * species("H2O").molar_mass * vapour / (P - vapour), air)
    return (gas if m else Gas(mole={"N2": 1})).stream(m=m, P=P, T=water.T, z=z)


def released_air(water: Stream, dry: float) -> dict[str, float]:
    """The flow of each gas that leaves water before their partial pressures add up to `dry`."""
    medium = seawater_of(water, "inlet")
    dissolved, solubility = medium.dissolved, medium.solubility(water.T)
    masses = {gas: species(gas).molar_mass for gas in dissolved}

    def excess(bubbles: float) -> float:  # moles per pascal, beside a kilogram of water
        return sum(y / (solubility[g] + bubbles * masses[g]) for g, y in dissolved.items()) - dry

    most = sum(y / masses[gas] for gas, y in dissolved.items()) / dry
    bubbles = find_root(excess, 0.0, most) if excess(0.0) > 0 else 0.0
    shares = {gas: bubbles * M / (solubility[gas] + bubbles * M) for gas, M in masses.items()}
    return {gas: water.m * y * shares[gas] for gas, y in dissolved.items()}


def water_left(inlets: Sequence[Stream], gas: Stream, P: float, z: float) -> Stream:
    """The seawater that closes the balances when `gas` leaves the inlets behind."""
    entering, leaving = component_flows(inlets), component_flows([gas])
    left = {name: m - leaving.get(name, 0.0) for name, m in entering.items()}
    left = {name: m for name, m in left.items() if m > 1e-12 * entering[name]}
    if "H2O" not in left:
        raise SolveError("the gas would carry all of its water away. Give it more water.")
    energy = sum(stream.energy_flow for stream in inlets) - gas.energy_flow
    medium = inlets[0].medium.with_fractions(left)
    return stream_with_energy(medium, m=sum(left.values()), P=P, energy_flow=energy, z=z)


def level(water: Stream, P: float) -> float:
    """The elevation to which water rises, or sinks, before its pressure is P."""
    return water.z + (water.P - P) / (water.rho * GRAVITY)
