"""Two CO2 water heaters with S-fin microchannels, side by side.

The duties of tables 3 and 4 in Utamura and Tamaura, "Thermal-hydraulic characteristics of a
microchannel heat exchanger for solar gas turbines".
"""

from typing import Annotated, Literal

from heatbalance.flowsheet import Flowsheet, case, parameter
from heatbalance.thermo import Fluid
from heatbalance.units import MicrochannelExchanger, Sink, Source

VARIANTS = [{"mode": "rating"}, {"local_pressure": True}]
RANGES = {
    "mode": ["sizing", "rating"],
    "local_pressure": [False, True],
    "co2_flow": (1.0, 1.6),
    "water_flow": (0.3, 1.0),
}
# CO2: kg/h, MPa, °C in and out. Water: kg/h, °C in and out. Then kW, m², litres and kPa.
DUTIES = {
    "high": ((57.8, 11.5, 118, 16), (48, 7, 90), (4.63, 0.286, 1.4, 170)),
    "medium": ((102, 10, 83, 27.8), (108, 17, 65), (6.02, 0.221, 1.1, 229)),
}
FRICTION = (
    "f is read as Darcy's factor. The paper's equation 8, read as Fanning's, gives four times as "
    "much, and neither meets both published losses."
)
NARROWER = (
    "Friction of twice the published loss cools the CO2 where it is closest to the water, and the "
    "narrower pinch needs more area."
)
AT_INLET = "With properties at the inlet pressures. With local_pressure=on it is 16 % too large."


@case
def build(
    mode: Literal["sizing", "rating"] = "sizing",
    local_pressure: bool = False,
    co2_flow: Annotated[float, parameter("", "As a multiple of the published", above=0)] = 1.0,
    water_flow: Annotated[float, parameter("", "As a multiple of the published", above=0)] = 1.0,
) -> Flowsheet:
    """Sizing takes the published water outlets, and rating the published areas.

    Properties are taken at the inlet pressures, since the computed friction is up to twice the
    published. With `local_pressure` they follow it.
    """
    plant = Flowsheet(f"Microchannel water heaters, {mode}")
    for name, ((m, P, T, T_out), (m_water, T_cold, T_hot), published) in DUTIES.items():
        kilowatts, area, litres, kilopascals = published
        co2 = Fluid("CO2").stream(m=co2_flow * m / 3600, P=P * 1e6, T=T + 273.15)
        water = Fluid("Water").stream(m=water_flow * m_water / 3600, P=0.25e6, T=T_cold + 273.15)
        given = {"T_cold_out": T_hot + 273.15} if mode == "sizing" else {"area": area}
        heater = MicrochannelExchanger(name, local_pressure=local_pressure, **given)
        plant.chain(Source(f"{name}_co2", co2), heater.hot, Sink(f"{name}_co2_out"))
        plant.chain(Source(f"{name}_water", water), heater.cold, Sink(f"{name}_water_out"))

        plant.metric(f"{name}_duty", f"{name}.duty", "W")
        plant.metric(f"{name}_area", f"{name}.area", "m²")
        plant.metric(f"{name}_pressure_drop", f"{name}.hot_pressure_drop", "Pa")
        # The paper claims 5 % for its correlations. The rest follows from the heat balance.
        sized = "" if name == "high" else NARROWER if local_pressure else AT_INLET
        rows = [
            ("duty", "duty", kilowatts * 1e3, "W", 0.01, ""),
            ("CO2 outlet", "hot_out.T", T_out + 273.15, "K", 1 / (T_out + 273.15), ""),
            ("CO2 pressure drop", "hot_pressure_drop", kilopascals * 1e3, "Pa", 0.05, FRICTION),
        ]
        if mode == "sizing":
            rows.append(("area", "area", area, "m²", 0.05, sized))
            rows.append(("volume", "volume", litres / 1e3, "m³", 0.05, sized))
        for label, path, value, unit, share, note in rows:
            plant.compare(
                f"{name}: {label}",
                f"{name}.{path}",
                value,
                unit,
                tolerance=share * value,
                kind="differs" if note in (FRICTION, NARROWER) else "predicted",
                note=note,
            )
    return plant
