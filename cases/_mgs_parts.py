"""What the combined cycles of Yoshikawa's thesis share."""

from heatbalance.cases._air import dry_air
from heatbalance.flowsheet import Flowsheet, Group
from heatbalance.thermo import Gas, heating_value
from heatbalance.units import Bleed, Burner, Compressor, GasTurbine, Mixer, Source

ATMOSPHERE = 1e5
STACK_TEMPERATURE = 423.0
NATURAL_GAS = {"CH4": 88.2, "C2H6": 5.3, "C3H8": 4.8, "C4H10": 1.7}  # per cent by mole


def air_supply(m: float, T: float) -> Source:
    return Source("air", dry_air().stream(m=m, P=ATMOSPHERE, T=T))


def natural_gas(name: str, heat: float, P: float, T: float) -> Source:
    """Fuel that brings `heat` as its HHV, delivered at the burner's pressure."""
    gas = Gas(mole=NATURAL_GAS)
    return Source(name, gas.stream(m=heat / heating_value(gas, "HHV"), P=P, T=T))


def air_compressor(P_out: float, stages: int, coolant: bool) -> Group:
    """Stages of equal pressure ratio.

    Between them the air leaves by `to_intercooler1` and returns by `from_intercooler1`, and so on.
    With `coolant`, a port of that name gives the gas turbine the air that its blades need.
    """
    inside, ratio = Flowsheet(), (P_out / ATMOSPHERE) ** (1 / stages)
    machines = [
        Compressor(f"stage{n}", pressure_ratio=ratio, efficiency=0.9) for n in range(1, stages + 1)
    ]
    ports = {"inlet": machines[0].inlet, "outlet": machines[-1].outlet}
    for n in range(1, stages):
        ports[f"to_intercooler{n}"] = machines[n - 1].outlet
        ports[f"from_intercooler{n}"] = machines[n].inlet
    if coolant:
        bleed = Bleed("bleed")
        inside.chain(machines[-1], bleed)
        ports.update(outlet=bleed.outlet, coolant=bleed.bleed)
    return Group("air_compressor", inside, **ports)


def second_burner() -> Group:
    """Burns out the flue gas at its `inlet`, with more `air` and `fuel`.

    At a turbine's inlet temperature nitrogen oxides neither form nor decay, so they pass through.
    """
    inside, mixer = Flowsheet(), Mixer("mixer")
    flame = Burner("flame", frozen=("NO", "NO2", "N2O"))
    inside.chain(mixer, flame.air)
    ports = {"inlet": mixer.inlet1, "air": mixer.inlet2, "fuel": flame.fuel, "outlet": flame.outlet}
    return Group("second_burner", inside, **ports)


def gas_turbine(cooled: bool) -> GasTurbine:
    return GasTurbine(
        "gas_turbine",
        P_out=ATMOSPHERE,
        polytropic_efficiency=0.88,
        blade_temperature=1100.0 if cooled else None,
    )
