"""The other experiments on Fuji-1's heater, and on the small test bed that came before it."""

import math
from collections.abc import Callable
from functools import partial

from heatbalance.flowsheet import Flowsheet, Result
from heatbalance.thermo import Gas
from heatbalance.units import (
    Burner,
    BypassHeating,
    Evacuation,
    Flushing,
    Mixer,
    RegeneratorPair,
    SingleBlow,
    Sink,
    Source,
)
from heatbalance.units.regenerator import thermal_shock, wall_flow_share

RESOLUTION = 0.75  # twice as fine moves a blow by under 0.05 K, and takes ten times as long
ARGON = Gas(mole={"Ar": 1})
FLUE_GAS = Gas(mole={"CO2": 1.2, "H2O": 2.2, "N2": 8.65})  # appendix 4-1, at an air ratio of 1
TOWN_GAS = Gas(mole={"CH4": 88.2, "C2H6": 5.3, "C3H8": 4.8, "C4H10": 1.7})
AIR = Gas(mole={"N2": 0.79, "O2": 0.21})
CHAMBER_HEIGHT = 2.6  # m: section 8.3 has the burner's 0.25 kg/s stay there for 2 s, at 2150 K
TORR = 101325 / 760
# Table 2-3's three aluminas: density and conductivity. T-162's density is 3600 to 3800.
PEBBLES = {"T-162": (3700, 1.6), "HD": (3600, 6.7), "SSA-995": (3900, 8.4)}


def small_bed() -> Flowsheet:
    """Chapter 2: three pebbles in one quench, and the argon that passes along the wall."""
    plant = Flowsheet("The test bed before Fuji-1")
    bed = SingleBlow(
        "bed",
        bed_diameter=0.2,
        bed_height=1.05,
        voidage=0.4,
        friction="ergun",
        profile=["1175 degC", "1870 degC"],  # of section 2.6 at the bottom, and 2.5 at the top
        duration=120,
    )
    argon = ARGON.stream(m=0.1, P="0.3 MPa", T="23 degC")  # no row depends on this, our pressure
    plant.chain(Source("argon", argon), bed, Sink("vent"))

    def quench(density: float, conductivity: float) -> Callable[[Result], float]:
        def difference(_: Result) -> float:
            packed = bed.varied(density=density, conductivity=conductivity)
            return thermal_shock(packed, ["1175 degC", "865 degC"], duration=120).difference

        return difference

    row = "surface less centre of a quenched {} pebble".format
    shock = {name: quench(*properties) for name, properties in PEBBLES.items()}
    plant.compare(row("T-162"), shock["T-162"], 100, "delta_K", claim="over")
    at_most = partial(plant.compare, published=30, unit="delta_K", claim="under", tolerance=3)
    note = 'The thesis says "at most about 30" of SSA-995 and HD. We take "about" as a tenth.'
    at_most(row("SSA-995"), shock["SSA-995"], note=note)
    note += " HD came in 20 and 25 mm, and we take 20 mm, the size of the other two."
    at_most(row("HD"), shock["HD"], kind="assumed", note=note)
    plant.metric("wall_flow_share", lambda result: wall_flow_share(bed, result["bed.outlet"]))
    plant.compare(
        "argon along the test bed's wall",
        "wall_flow_share",
        0.3,
        tolerance=0.05,
        kind="assumed",
        note="The thesis gives no voidage for the wall zone. We take 0.5.",
    )
    return plant


def heating() -> Flowsheet:
    """Section 3.5: the bottom stays at 400 °C for 40 h by a bypass, or else by a taller bed."""
    plant = Flowsheet("Heating Fuji-1's bed")
    for name, share, height in ("heater", 0.8, 3.0), ("tall", 0.0, 12.0):
        burner = Burner(f"{name}_burner")
        heater = BypassHeating(
            name,
            bed_diameter=1.1,
            bed_height=height,
            chamber_height=CHAMBER_HEIGHT,
            bypass_share=share,
            duration="40 h",
            T_start="220 degC",
            resolution=RESOLUTION,
        )
        # The burner's rated 766 kW, at an air ratio of 1.
        air = Source(f"{name}_air", AIR.stream(m=0.2364, P="0.13 MPa", T="220 degC"))
        fuel = Source(f"{name}_fuel", TOWN_GAS.stream(m=0.0141, P="0.13 MPa", T="23 degC"))
        plant.chain(air, burner.air)
        plant.chain(fuel, burner.fuel)
        plant.chain(burner.outlet, heater.inlet)
        plant.chain(heater.outlet, Sink(f"{name}_stack"))
        plant.chain(heater.bypass, Sink(f"{name}_bypass"))
    plant.spec("heater.T_bottom", "400 degC", vary="heater.bypass_share", bounds=(0, 1))
    plant.spec("tall.T_bottom", "400 degC", vary="tall.bed_height", bounds=(3, 30))

    plant.metric("bypass_share", "heater.bypass_share")
    plant.metric("top_temperature", "heater.T_top", "K")
    plant.metric("height_without_bypass", "tall.bed_height", "m")
    plant.mark_calibrated("bypass_share", by="the bottom's measured 400 °C")
    plant.compare(
        "top of the bed after heating",
        "top_temperature",
        "1850 degC",
        "K",
        tolerance=25,
        kind="assumed",
        note="The chamber is our model, and the flame is at equilibrium and then frozen.",
    )
    plant.compare(
        "flue gas through the bypass",
        "bypass_share",
        0.5,
        claim="over",
        kind="assumed",
        note="The text says most of it. Ours is the constant share that gives its bottom 400 °C.",
    )
    plant.compare(
        "bed height without a bypass",
        "height_without_bypass",
        10,
        "m",
        tolerance=0.5,
        kind="differs",
        note="Our flame is at full heat throughout. The thesis's starts at an air ratio of 3 and "
        "rises on a schedule that only a figure gives.",
    )
    plant.compare(
        "heat taken by the wall",
        "heater.wall_share",
        0.3,
        tolerance=0.05,
        kind="differs",
        note="Ours includes what the shell loses to the room. The rig's shell had heaters.",
    )
    return plant


def purging() -> Flowsheet:
    """Sections 3.6, 3.7 and 7.2: the flue gas is pumped out, and argon sweeps out the rest."""
    plant = Flowsheet("Purging Fuji-1's heater")
    area, top, bottom = math.pi * 0.55**2, 2100, 600
    voids, chamber = 0.39 * 3 * area, CHAMBER_HEIGHT * area
    # The one temperature at which the space holds as much gas as it does with a straight profile.
    T = (voids + chamber) / (voids * math.log(top / bottom) / (top - bottom) + chamber / top)
    interval = 600.0  # streams are means over this time, and no figure depends on it
    space = {"volume": voids + chamber, "temperature": T, "interval": interval}
    argon = ARGON.stream(P="0.8 MPa", T="23 degC")
    filling = argon.at(T=T).rho * (voids + chamber)

    # The flush of section 7.2, and table 3-2's shortest blow at its highest flow.
    for name, vacuum, volumes in ("flush", 600, 3), ("blow", 5 * TORR, 6 * 60 / filling):
        pumps = Evacuation(
            f"{name}_pumps",
            P_start="0.13 MPa",
            P_end=vacuum,
            speed=0.1,
            booster_speed=0.55,
            P_booster=100 * TORR,
            **space,
        )
        sweep = Flushing(name, volumes=volumes, carryover="conserved", seed_fraction=0, **space)
        collected = Mixer(f"{name}_argon")
        flue_gas = FLUE_GAS.stream(m=0.25, P="0.13 MPa", T=bottom)
        plant.chain(Source(f"{name}_flue_gas", flue_gas), pumps.inlet)
        for port in "outlet", "blowdown", "pumped":
            plant.chain(pumps.port(port), Sink(f"{name}_{port}"))
        plant.chain(pumps.residue, sweep.residue)
        plant.chain(Source(f"{name}_no_loop", argon.at(m=0)), sweep.inlet)
        supply = argon.at(m=(volumes + 1) * filling / interval)
        plant.chain(Source(f"{name}_supply", supply), sweep.pure)
        plant.chain(sweep.vent, Sink(f"{name}_vent"))
        plant.chain(sweep.spent, collected.inlet1)
        plant.chain(sweep.outlet, collected.inlet2)
        plant.chain(collected, Sink(f"{name}_tank"))

    def ppm(stream: str, gas: str) -> Callable[[Result], float]:
        return lambda result: 1e6 * float(result[f"{stream}.mole_fractions"].get(gas, 0.0))

    plant.metric("pump_down_time", "blow_pumps.duration", "s")
    plant.compare(
        "pump-down to 5 Torr",
        "pump_down_time",
        180,
        "s",
        tolerance=30,
        kind="differs",
        note="Equation 10-1 at the pumps' rated speeds leaves out leaks, the suction line and what "
        "the porous lining gives off. The thesis sizes the 1000 MW plant's pumps by it.",
    )
    # Section 10.3 reads these off figure 7-4: 5.67 ppm of CO2, and 44.9 kg of N2 for 44.3 of CO2.
    for gas, measured in ("CO2", 5.67), ("N2", 9.1):
        plant.compare(
            f"{gas} in the argon that flushes and fills, ppm",
            ppm("flush_argon.outlet", gas),
            measured,
            tolerance=0.1 * measured,
            kind="differs",
            note="We conserve the flue gas that 600 Pa leaves. The measurements show far less.",
        )
    plant.compare(
        "N2 late in a blow, ppm",
        ppm("blow.outlet", "N2"),
        20,
        tolerance=2,
        kind="differs",
        note="A stirred tank is clean by then. The rig must have had a lasting source of N2.",
    )
    return plant


def helium() -> Flowsheet:
    """Section 6.3: helium at a tenth of argon's flow and half its pressure, in a bed at 1000 °C."""
    plant = Flowsheet("Helium against argon in Fuji-1's bed")
    for name, flow, P in ("Ar", 6.0, 0.8e6), ("He", 0.6, 0.4e6):
        pair = RegeneratorPair(name, bed_diameter=1.1, beds=1)
        gas = Gas(mole={name: 1}).stream(m=flow, P=P, T="999 degC")
        plant.chain(Source(f"{name}_hot", gas.at(T="1001 degC")), pair.hot, Sink(f"{name}_cooled"))
        plant.chain(Source(f"{name}_cold", gas), pair.cold, Sink(f"{name}_heated"))

    def ratio(key: str) -> Callable[[Result], float]:
        return lambda result: float(result[f"He.{key}"] / result[f"Ar.{key}"])

    plant.metric("pressure_loss_ratio", ratio("cold_pressure_loss"))
    plant.metric("film_ratio", ratio("reduced_period"))  # in one bed, Π follows the film alone
    plant.compare(
        "helium's share of pressure lost, over argon's",
        "pressure_loss_ratio",
        0.25,
        tolerance=0.025,
        kind="differs",
        note="The thesis's own scaling gives a quarter of the drop, which is half of the share. "
        "Helium's lower Reynolds number adds the rest.",
    )
    plant.compare(
        "helium's film coefficient, over argon's",
        "film_ratio",
        1.7,
        tolerance=0.1,
        kind="differs",
        note="The correlation is the same, so the properties differ. It lists none for helium.",
    )
    return plant
