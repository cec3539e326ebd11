"""Closed-cycle MHD generator, gas turbine and steam cycle on 1000 MW of natural gas.

Chapter 10 of Yoshikawa, "Study on the high-temperature regenerative heat exchanger for
closed-cycle MHD power generation" (1986).
"""

from typing import Annotated, Literal

from heatbalance.cases._mgs_parts import (
    STACK_TEMPERATURE,
    air_compressor,
    air_supply,
    gas_turbine,
    natural_gas,
    second_burner,
)
from heatbalance.cases._mgs_purification import purification
from heatbalance.flowsheet import Flowsheet, case, parameter
from heatbalance.thermo import Gas
from heatbalance.units import (
    Burner,
    Charge,
    Compressor,
    HeatExchanger,
    MHDGenerator,
    RegeneratorPair,
    Seed,
    SeedInjector,
    SeedRecovery,
    Sink,
    Source,
    StagedFiring,
    SteamCycle,
)

RANGES = {"air_ratio": (0.7, 1.0)}


@case
def build(
    air_ratio: Annotated[
        float, parameter("", "Of the main burner", minimum=0.4, maximum=1.05)
    ] = 0.8,
    extraction: Annotated[
        float, parameter("", "The generator's enthalpy extraction", above=0, below=1)
    ] = 0.3,
    mhd_efficiency: Annotated[
        float, parameter("", "The generator's isentropic efficiency", above=0, maximum=1)
    ] = 0.75,
    preheat_temperature: Annotated[
        float, parameter("K", "Argon entering the regenerators", minimum=400)
    ] = 1100.0,
    turbine_inlet_temperature: Annotated[
        float, parameter("K", "Held by the second burner", minimum=800)
    ] = 1500.0,
    turbine_inlet_pressure: Annotated[
        float, parameter("Pa", "Of the air; the beds take 0.3 %", minimum=2e5)
    ] = 1.5e6,
    argon_flow: Annotated[float, parameter("kg/s", "Round the loop", above=0)] = 737.0,
    argon_pressure: Annotated[float, parameter("Pa", "At the generator", minimum=2e5)] = 0.8e6,
    bed_height: Annotated[float, parameter("m", "Of the pebbles", above=0)] = 3.0,
    bed_diameter: Annotated[float, parameter("m", "Of each of the six beds", above=0)] = 8.6,
    pebble_diameter: Annotated[float, parameter("m", "Of the alumina pebbles", above=0)] = 0.02,
    period: Annotated[float, parameter("s", "Of each blow", above=0)] = 300.0,
    staggered: Annotated[
        bool, parameter("", "Whether the beds switch in turn", default=True)
    ] = True,
    chemistry: Annotated[
        str, parameter("", "Of NO in the beds", choices=("zeldovich", "gri30", "frozen"))
    ] = "zeldovich",
    seed_fraction: Annotated[
        float, parameter("", "Potassium in the argon, by mole", minimum=0, maximum=1e-3)
    ] = 1e-5,
    bleed: Annotated[
        float, parameter("", "Share of the argon purified in each lap", minimum=0, maximum=0.1)
    ] = 1e-3,
    flush: Annotated[
        float, parameter("", "Argon that flushes a bed, in fillings", minimum=0, maximum=20)
    ] = 3.0,
    vacuum: Annotated[
        float, parameter("Pa", "To which a bed is emptied", above=0, below=1e5)
    ] = 600.0,
    carryover: Annotated[
        str, parameter("", "Flue gas that reaches the argon", choices=("measured", "conserved"))
    ] = "measured",
    steam: Literal["curve", "rankine"] = "curve",
    steam_level: Annotated[
        float, parameter("", "Height of the steam curve (calibrated)", above=0)
    ] = 1.0,
    ambient_temperature: Annotated[
        float, parameter("K", "Not in the source", minimum=274, maximum=323)
    ] = 298.15,
    intercooler_temperature: Annotated[
        float, parameter("K", "Air leaving each; not in the source", minimum=274)
    ] = 313.15,
) -> Flowsheet:
    ambient = ambient_temperature
    compressor = air_compressor(turbine_inlet_pressure, stages=4, coolant=True)
    firing, main_burner, burner = (
        StagedFiring("firing", air_ratio=air_ratio),
        Burner("main_burner"),
        second_burner(),
    )
    regenerators = RegeneratorPair(
        "regenerators",
        bed_height=bed_height,
        bed_diameter=bed_diameter,
        element_diameter=pebble_diameter,
        period=period,
        staggered=staggered,
        chemistry=chemistry,
    )
    purifier = purification(
        regenerators,
        argon_pressure=argon_pressure,
        ambient=ambient,
        seed_fraction=seed_fraction,
        bleed=bleed,
        flush=flush,
        vacuum=vacuum,
        carryover=carryover,
    )
    turbine = gas_turbine(cooled=True)
    intercoolers = {f"intercooler{n}": intercooler_temperature for n in (1, 2, 3)}
    cooled_to = {"exhaust": STACK_TEMPERATURE, "argon": 323.0, **intercoolers}
    boilers = SteamCycle("steam", T_out=cooled_to, level=steam_level, ambient_temperature=ambient)
    plant = Flowsheet("M-G-S plant, 1000 MW", heating_value="HHV")

    plant.chain(air_supply(400, ambient), compressor, firing.air)
    for name in intercoolers:
        plant.chain(
            compressor.port(f"to_{name}"), boilers.side(name), compressor.port(f"from_{name}")
        )
    plant.chain(natural_gas("fuel", 1e9, turbine_inlet_pressure, ambient), firing.fuel)
    plant.chain(firing.main_air, main_burner.air)
    plant.chain(firing.main_fuel, main_burner.fuel)
    plant.chain(firing.second_air, burner.air)
    plant.chain(firing.second_fuel, burner.fuel)
    plant.chain(compressor.coolant, turbine.coolant)
    plant.chain(
        main_burner,
        regenerators.hot,
        purifier.flue,
        burner,
        turbine,
        boilers.side("exhaust"),
        Sink("stack"),
    )
    plant.spec("second_burner.outlet.T", turbine_inlet_temperature, vary="air.m")

    argon = Charge(
        "argon", Gas(mole={"Ar": 1}).stream(m=argon_flow, P=argon_pressure, T=preheat_temperature)
    )
    recuperator = HeatExchanger("recuperator", T_cold_out=preheat_temperature)
    injector, recovery = SeedInjector("seed_injector"), SeedRecovery("seed_recovery")
    plant.chain(
        argon,
        regenerators.cold,
        injector,
        MHDGenerator("mhd", extraction=extraction, efficiency=mhd_efficiency),
        recuperator.hot,
        boilers.side("argon"),
        recovery,
        Compressor("argon_compressor", P_out=argon_pressure, efficiency=0.9),
        purifier.argon,
        recuperator.cold,
        argon,
    )
    potassium = Seed({"K": 1}).stream(
        m=seed_fraction * argon_flow * 39.098 / 39.95, P=argon_pressure, T=400
    )
    plant.chain(Source("seed", potassium), injector.seed)
    plant.chain(recovery.seed, Sink("spent_seed"))
    plant.spec("mhd.inlet.P", argon_pressure, vary="argon_compressor.P_out")

    for name, path, unit in (
        ("flame_temperature", "main_burner.outlet.T", "K"),
        ("mhd_inlet_temperature", "mhd.inlet.T", "K"),
        ("mhd_power", "mhd.power", "W"),
        ("gas_turbine_power", "gas_turbine.power", "W"),
        ("steam_power", "steam.power", "W"),
        ("argon_swing", "regenerators.swing", "delta_K"),
        ("argon_pressure_loss", "regenerators.cold_pressure_loss", ""),
        ("stack_no", "stack.inlet.mole_fractions.NO", ""),
        ("zeolite_height", "purification.zeolite.height", "m"),
        ("zirconium_height", "purification.zirconium.height", "m"),
    ):
        plant.metric(name, path, unit)
    return plant
