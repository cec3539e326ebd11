"""The figures that Amano's thesis gives for its open cycle, and how much each of ours proves."""

from heatbalance.flowsheet import Flowsheet, Result
from heatbalance.units import VacuumPump

GRAVITY = 9.80665
BY_INJECTION = "injection_ratio meets the thesis's saving"


def compare_sizes(plant: Flowsheet) -> None:
    """The figures that hold for an open cycle of any flow."""
    compare_jet_speed(plant)
    plant.compare("warm leg", "evaporator.leg_height", 10, "m", tolerance=0.5, kind="derived")
    if "condenser" in plant.units:
        plant.compare("cold leg", "condenser.leg_height", 10, "m", tolerance=0.5, kind="derived")


def compare_jet_speed(plant: Flowsheet) -> None:
    note = "Our nozzle is about choked, so this is the speed of sound times our nozzle coefficient."
    speed = "turbine.jet_speed"
    plant.compare("jet speed", speed, 365, "m/s", tolerance=0.05 * 365, kind="assumed", note=note)


def compare_inputs(plant: Flowsheet, degasser_approach: float | None) -> None:
    """The 100 kW plant's figures that do not depend on its condensers."""

    def seawater(result: Result) -> float:
        intakes = result["warm_sea.outlet"], result["cold_sea.outlet"]
        return float(sum(water.m / water.rho for water in intakes))

    def intake_power(result: Result) -> float:
        lifted = sum(
            result[f"{s}_sea.m"] * result[f"{s}_intake.head_loss"] for s in ("warm", "cold")
        )
        return float(GRAVITY * lifted / result["warm_pump.efficiency"])

    note = "The thesis's own eqs. 3.19 and 3.20 give 2.9 m for 365 m/s at 1200 rpm."
    plant.compare(
        "wheel", "turbine.wheel_diameter", 2.5, "m", tolerance=0.25, kind="differs", note=note
    )
    note = (
        "We read the thesis's total as each side's. Half of that cannot give 150 kW in one stage."
    )
    plant.compare("seawater", seawater, 0.2, "m³/s", tolerance=0.02, kind="differs", note=note)
    note = "The thesis's own eqs. 3.2 and 3.3 give 1 kW for its intakes at 0.2 m³/s, and 8 at 0.4."
    name = "intake pumping"
    plant.compare(name, intake_power, 50e3, "W", tolerance=5e3, kind="differs", note=note)
    left = "warm_degasser.gas_left"
    if degasser_approach == 1:
        note = "Water in equilibrium with its bubbles keeps less gas than the thesis says."
        plant.compare("gas left", left, 0.26, tolerance=0.03, kind="differs", note=note)
    elif degasser_approach is not None:
        note = "The degassers' approach to equilibrium, 0.9, was chosen to meet this."
        plant.compare("gas left", left, 0.26, tolerance=0.03, kind="calibrated", note=note)


def compare_loads(plant: Flowsheet) -> None:
    note = "The thesis does not itemise the 50 kW between gross and net. Ours are listed."
    plant.compare("own loads", loads, 50e3, "W", tolerance=5e3, kind="differs", note=note)


def loads(result: Result) -> float:
    return float(result["gross_power"] - result["net_power"])


def exhaust_saving(result: Result) -> float | None:
    """The power of an ordinary pump on the same exhaust, over the low-loss pump's."""
    ordinary = VacuumPump("ordinary", efficiency=result["exhaust_pump.efficiency"])
    low_loss = float(result["exhaust_pump.power"])
    return ordinary.run(result["exhaust_pump.inlet"]).power / low_loss if low_loss else None
