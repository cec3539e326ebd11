"""What textbooks and TESPy call our units, parameters and ports, so that hints can name ours."""

import re

# Our name, and the other words for it. Their case and their joining signs do not count.
_OTHER_WORDS = {
    "AirCooler": "air_cooled_condenser dry_cooler fin_fan",
    "Attemperator": "desuperheater spray spray_cooler",
    "Bleed": "extraction tap",
    "Burner": "combustor combustion_chamber diabatic_combustion_chamber furnace afterburner",
    "Charge": "cycle_closer",
    "ClosedFeedwaterHeater": "feedwater_heater fwh preheater",
    "Compressor": "fan blower turbo_compressor",
    "Cooler": "intercooler aftercooler precooler gas_cooler cooling_coil chiller radiator "
    "dehumidifier simple_heat_exchanger",
    "Heater": "boiler steam_generator reheater superheater preheater heating_coil furnace "
    "simple_heat_exchanger",
    "HeatExchanger": "recuperator regenerator economiser economizer superheater preheater hrsg hx "
    "desuperheater sectioned_heat_exchanger moving_boundary_heat_exchanger "
    "parallel_flow_heat_exchanger",
    "Mixer": "merge mixing_chamber junction humidifier",
    "OpenFeedwaterHeater": "feedwater_heater fwh direct_contact_heater",
    "Pipe": "duct",
    "RegeneratorPair": "regenerator",
    "Separator": "flash flash_tank flash_chamber flash_drum droplet_separator moisture_separator",
    "Shaft": "generator motor bus power_bus spool",
    "Source": "feed",
    "Splitter": "tee divider",
    "Stack": "chimney",
    "Turbine": "expander steam_turbine",
    "Valve": "throttle throttling_valve throttle_valve expansion_valve capillary_tube trap "
    "steam_trap",
    # Parameters and results
    "efficiency": "isentropic_efficiency adiabatic_efficiency isentropic_eff eta eta_s eta_is "
    "eta_isentropic eta_t eta_c eta_p eta_th thermal_efficiency",
    "polytropic_efficiency": "eta_p eta_poly small_stage_efficiency",
    "efficiency_curve": "eta_s_char",
    "effectiveness": "efficiency epsilon eps eff_max",
    "P_out": "p p2 pressure outlet_pressure exit_pressure discharge_pressure back_pressure",
    "T_out": "t t2 temperature outlet_temperature exit_temperature",
    "x_out": "x quality outlet_quality exit_quality dryness dryness_fraction vapour_fraction "
    "vapor_fraction",
    "pressure_ratio": "pr rp compression_ratio expansion_ratio",
    "pressure_loss": "pr",
    "hot_pressure_loss": "pr1",
    "cold_pressure_loss": "pr2",
    "pressure_drop": "dp delta_p",
    "hot_pressure_drop": "dp1",
    "cold_pressure_drop": "dp2",
    "duty": "q q_dot q_in q_out heat heat_rate heat_load heat_duty",
    "power": "w w_dot work",
    "UA": "ka conductance",
    "pinch": "td_pinch ttd_min dt_min delta_t_min minimum_approach pinch_point",
    "hot_end_approach": "ttd_u",
    "cold_end_approach": "ttd_l",
    "terminal_difference": "ttd ttd_u terminal_temperature_difference",
    "drain_approach": "dca ttd_l drain_cooler_approach",
    "superheat": "td_dew",
    "subcooling": "td_bubble",
    "hold_air_ratio": "lamb lambda excess_air theoretical_air equivalence_ratio",
    "m": "m_dot flow flow_rate mass_flow mass_flow_rate",
    "P": "pressure",
    "T": "temperature",
    "x": "quality dryness dryness_fraction vapour_fraction vapor_fraction",
    "relative_humidity": "rh phi",
    "humidity_ratio": "omega specific_humidity moisture_content",
    # Ports
    "inlet": "in in1",
    "outlet": "out out1",
    "inlet1": "in1",
    "inlet2": "in2",
    "outlet1": "out1",
    "outlet2": "out2",
    "hot_in": "in1",
    "hot_out": "out1",
    "cold_in": "in2",
    "cold_out": "out2",
    "vapour": "vapor steam gas out2",
    "liquid": "out1",
}

# Where the same number under our name would give a wrong answer.
_CAUTIONS = {
    ("pr", "pressure_ratio"): "the higher pressure over the lower",
    ("pr", "pressure_loss"): "1 - pr",
    ("pr1", "hot_pressure_loss"): "1 - pr1",
    ("pr2", "cold_pressure_loss"): "1 - pr2",
    ("compressionratio", "pressure_ratio"): "a ratio of pressures and not of volumes",
    ("excessair", "hold_air_ratio"): "1 plus the excess",
    ("equivalenceratio", "hold_air_ratio"): "its inverse",
    ("isentropicefficiency", "polytropic_efficiency"): "not the isentropic one",
}


def plain(word: str) -> str:
    return re.sub(r"[-_ ]", "", word.lower())


def other_words(name: str) -> list[str]:
    """The plain words that mean this name of ours."""
    return [plain(word) for word in _OTHER_WORDS.get(name, "").split()]


def offered(name: str, word: str) -> str:
    """Our name in quotes, with how it differs from the plain word that was typed."""
    caution = _CAUTIONS.get((word, name))
    return f"'{name}', which is {caution}" if caution else f"'{name}'"
