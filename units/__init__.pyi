# Written by docs/reference/generate.py from the units' declarations. Do not edit it.
from typing import Literal

from ..flowsheet import boundary
from ..thermo import Stream
from ..thermo.quantities import Quantity
from . import (
    basic,
    boilers,
    combustion,
    cooling,
    exchangers,
    machines,
    mhd,
    microchannel,
    nozzles,
    otec,
    purification,
    regenerator,
)

__all__ = [
    "AirCooler",
    "Attemperator",
    "BarometricCondenser",
    "Bleed",
    "Burner",
    "BypassHeating",
    "Charge",
    "ClosedFeedwaterHeater",
    "Compressor",
    "Condenser",
    "Cooler",
    "CoolingTower",
    "Deaerator",
    "Degasser",
    "Diffuser",
    "DrainLeg",
    "Drum",
    "Evacuation",
    "Evaporator",
    "FlashEvaporator",
    "Flushing",
    "GasTurbine",
    "HeatExchanger",
    "Heater",
    "InjectionLeg",
    "MHDGenerator",
    "MicrochannelExchanger",
    "Mixer",
    "Nozzle",
    "NozzleTurbine",
    "OpenFeedwaterHeater",
    "Pipe",
    "Pump",
    "RegeneratorPair",
    "SeedInjector",
    "SeedRecovery",
    "Separator",
    "Shaft",
    "SingleBlow",
    "Sink",
    "Source",
    "Splitter",
    "Stack",
    "StagedFiring",
    "SteamCycle",
    "SurfaceCondenser",
    "Turbine",
    "VacuumPump",
    "Valve",
    "ZeolitePurifier",
    "ZirconiumPurifier",
]

class AirCooler(cooling.AirCooler):
    """Cools or condenses the stream from `inlet` to `outlet` with the air on its `air` side.

    duty = m (h_in - h_out), and m_air (h_air_out - h_air_in) = duty + fan_power, where
    fan_power = fan_pressure V_air_in / fan_efficiency. The least air is that with which the two
    would touch in counterflow, and the pinch and UA are also those of counterflow.

    For a condenser give `x_out=0` or `subcooling`. To find the condensing pressure, hold
    `approach`, which is then the initial temperature difference, with a spec.

    Ports:
        Inlets: air_in, inlet
        Outlets: air_out, outlet
        Sides: hot (inlet to outlet), cold (air_in to air_out)

    Parameters:
        air_ratio [default 1.5]: Air flow over the least that an endless unit would need. It
            must be above 1.
        fixed_air [default False]: Whether it takes the air flow as it comes, and does not find
            it. It must be False or True.
        fan_pressure [ΔPa, default 150]: The fans' rise in pressure; 0 for natural draught. It
            must be at least 0 Pa.
        fan_efficiency [default 0.7]: Of the fans with their drives. It must be above 0 and at
            most 1.
        T_out [K]: Outlet temperature. It must be above 0 K.
        approach [ΔK]: Outlet above the entering air. It must be above 0 K.
        x_out: Outlet vapour fraction. It must be at least 0 and at most 1.
        subcooling [ΔK]: Outlet below its bubble point. It must be at least 0 K.
        air_rise [ΔK]: The air's warming by the duty. It must be above 0 K.
        pressure_loss [default 0]: Share of the inlet pressure lost. It must be at least 0 and
            below 1.
        pressure_drop [ΔPa]: Pressure lost. It must be at least 0 Pa.
        cleanliness [default 1]: Off design: UA over a clean one's, as in fouling. It must be
            above 0.
        Give exactly one of T_out, approach, x_out, subcooling.
        Give at most one of air_ratio, air_rise.
        Give at most one of pressure_loss, pressure_drop.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        duty [W]: Heat rejected
        fan_power [W]: Power drawn, which ends as heat in the air
        pinch [ΔK]: Least temperature difference along the profile
        UA [W/K]: Integral of the duty over the temperature difference
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> AirCooler("condenser", x_out=0, air_rise="12 K")
    """

    def __init__(
        self,
        name: str,
        *,
        air_ratio: Quantity = ...,
        fixed_air: bool | Quantity = ...,
        fan_pressure: Quantity = ...,
        fan_efficiency: Quantity = ...,
        T_out: Quantity = ...,
        approach: Quantity = ...,
        x_out: Quantity = ...,
        subcooling: Quantity = ...,
        air_rise: Quantity = ...,
        pressure_loss: Quantity = ...,
        pressure_drop: Quantity = ...,
        cleanliness: Quantity = ...,
    ) -> None: ...

class Attemperator(boilers.Attemperator):
    """A desuperheater: sprays as much water into steam, or into a gas, as cools it to `T_out`.

    The spray is found from m_in h_in + m_spray h_spray = (m_in + m_spray) h_out. It is zero, with a
    warning, where the inlet is that cool already.

    Ports:
        Inlets: inlet, spray
        Outlets: outlet

    Parameters:
        T_out [K]: Outlet temperature. It must be above 0 K.
        superheat [ΔK]: Outlet above its dew point. It must be at least 0 K.
        Give exactly one of T_out, superheat.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        spray_share: Spray over the outlet's flow
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Attemperator("spray", T_out="540 degC")
    """

    def __init__(
        self,
        name: str,
        *,
        T_out: Quantity = ...,
        superheat: Quantity = ...,
    ) -> None: ...

class BarometricCondenser(otec.BarometricCondenser):
    """Steam condenses on falling jets of cold seawater, which give up their own air to it.

    The water warms by Y (T_x - T_in), where T_x is pure steam's saturation temperature at the
    vessel's pressure, but not beyond the steam's dew point. Y comes from the `model`:

    - `fitted`: 0.13 ln X + 0.45, with X the `exhaust_ratio`. Above X = 69 it is held at 1.
    - `laminar`: conduction into the jets through their condensate, for Re below 2300.
    - `turbulent`: Nu = a √(We Pr) Re^(5/16), for Re from 3000 to 1e5.

    The vent leaves saturated, and no colder than the cold inlet. The water leaves at the
    vessel's floor, for a DrainLeg. Source: Amano's thesis, eqs. 2.86 to 2.98 and 2.106.

    Ports:
        Inlets: inlet, cold_in
        Outlets: vent, cold_out
        Sides: cold (cold_in to cold_out)

    Parameters:
        elevation [m]: Of its floor; as high as the supply reaches if left out.
        jet_length [m, default 0]: Fall from the spouts to the floor. It must be at least 0 m.
        jet_diameter [m, default 0.01]: Bore of a spout. It must be above 0 m.
        jets: Number of spouts. It must be above 0.
        exhaust_ratio: X, the vent's flow over its air's, which sets the pressure upstream; if
            left out, the vent takes whatever does not condense at the inlet's pressure. It must
            be above 1.
        model [default 'fitted']: What gives Y. It must be 'fitted' or 'laminar' or 'turbulent'.
        jet_constant [default 0.87]: a, calibrated on the fitted model. It must be above 0.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        leg_height [m]: Height at which the atmosphere holds the drain water
        spare_head [m]: Head that the supply has left at the spouts
        P [Pa]: Pressure of steam and air together
        condensed [kg/s]: Steam that condenses
        duty [W]: Heat that the cold water takes
        temperature_efficiency: Y, the cold water's rise over that to saturation
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> BarometricCondenser("condenser", exhaust_ratio=20, jet_length=0.1)
    """

    def __init__(
        self,
        name: str,
        *,
        elevation: Quantity = ...,
        jet_length: Quantity = ...,
        jet_diameter: Quantity = ...,
        jets: Quantity = ...,
        exhaust_ratio: Quantity = ...,
        model: Literal["fitted", "laminar", "turbulent"] | Quantity = ...,
        jet_constant: Quantity = ...,
    ) -> None: ...

class Bleed(basic.Bleed):
    """Takes from a stream what the unit after its `bleed`, such as a feedwater heater, needs.

    m_bleed = fraction m. Left out, the fraction is found from that unit's balance.

    Ports:
        Inlets: inlet
        Outlets: outlet, bleed

    Parameters:
        fraction [found if left out]: Share bled. It must be at least 0 and at most 1.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Bleed("bleed")
    """

    def __init__(
        self,
        name: str,
        *,
        fraction: Quantity = ...,
    ) -> None: ...

class Burner(combustion.Burner):
    """Burns a fuel in air to chemical equilibrium, lean or rich, at constant enthalpy.

    The outlet minimises the Gibbs energy (by Cantera) over the reactants and 28 gaseous products
    of C, H, O, N and S; soot is not among them. It leaves at the air's pressure less the loss,
    and its composition then stays frozen until the next burner. With no fuel or no oxygen the
    streams only mix.

    A real flame's CO, H2 and radicals recombine as it is cooled, and give up to 3 % of its heat
    back. For a boiler, set `complete`: the fuel then burns to CO2, H2O, SO2 and N2 alone.

    With `hold_air_ratio` or `T_out` it finds the flow that feeds its fuel. The ash of a Fuel leaves
    by `ash`, which may stay open.

    m_out h_out + m_ash h_ash = m_air h_air + m_fuel (h_fuel - heat_loss LHV), with enthalpies of
    formation. Source of the species' data: McBride, Gordon and Reno, "Coefficients for Calculating
    Thermodynamic and Transport Properties of Individual Species".

    Ports:
        Inlets: air, fuel
        Outlets: outlet, ash (optional)

    Parameters:
        pressure_loss [default 0]: Share of the air's pressure lost. It must be at least 0 and
            below 1.
        pressure_drop [ΔPa]: Pressure that the air loses. It must be at least 0 Pa.
        heat_loss [default 0]: Share of the fuel's LHV lost. It must be at least 0 and below 1.
        complete [default False]: Whether a lean flame burns with no dissociation. It must be
            False or True.
        frozen [default ()]: Species that neither form nor decay, such as ('NO',).
        hold_air_ratio: Air ratio, held by the fuel flow. It must be above 0.
        T_out [K]: Outlet temperature of a lean flame, held by the fuel flow. It must be above 0
            K.
        T_ash [K]: Temperature at which ash leaves; else the fuel's own. It must be above 0 K.
        real_gas [default False]: Whether the outlet is a Mixture, for a high pressure, and not
            a Gas. It must be False or True.
        Give at most one of hold_air_ratio, T_out.
        Give at most one of pressure_loss, pressure_drop.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        air_ratio: Oxygen supplied over oxygen needed
        dry_O2: Mole fraction of O2 in the outlet without its water
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Burner("combustor", T_out="1200 degC", pressure_loss=0.04)
    """

    def __init__(
        self,
        name: str,
        *,
        pressure_loss: Quantity = ...,
        pressure_drop: Quantity = ...,
        heat_loss: Quantity = ...,
        complete: bool | Quantity = ...,
        frozen: object = ...,
        hold_air_ratio: Quantity = ...,
        T_out: Quantity = ...,
        T_ash: Quantity = ...,
        real_gas: bool | Quantity = ...,
    ) -> None: ...

class BypassHeating(regenerator.BypassHeating):
    """A flame heats a bed from the top, while `bypass_share` of it leaves above the packing.

    All the gas crosses the combustion chamber, whose lining would chill a small flame. The bypass
    thus keeps the top hot, and the small flow through the bed keeps the bottom cool. The chamber
    is as wide as the bed and is stirred, and its lining's face is at the gas's temperature:

        m (h_in - h_chamber) = heat conducted into the lining

    The lining has the layers of `wall`, and the roof counts as more of it. Below is the
    two-dimensional bed of `SingleBlow`, fed at the chamber's rising temperature. Bed and lining
    start steady around `T_start`. The flows are constant, the gas's composition is frozen, and
    both outlets are means over time.

    Source: Yoshikawa (1986), sections 2.5 and 3.5, for the method. He has no model of the chamber.

    Ports:
        Inlets: inlet
        Outlets: outlet, bypass

    Parameters:
        bed_height [m, default 3]: Height of the packing. It must be above 0 and at most 100 m.
        bed_diameter [m, default 8.6]: Diameter of one bed. It must be above 0 and at most 1000
            m.
        packing [default 'pebbles']: What fills the bed. It must be 'pebbles' or 'cored-brick'.
        element_diameter [m, default 0.02]: Diameter of a pebble, or of a brick's hole. It must
            be at least 0.0001 and at most 0.5 m.
        voidage [default 0.39]: Share of the bed that is open to gas. It must be at least 0.05
            and at most 0.9.
        material [default 'alumina']: The ceramic. It must be 'alumina' or 'zirconia' or
            'magnesia'.
        density [kg/m^3]: Replaces the material's own. It must be at least 100 and at most 25000
            kg/m^3.
        specific_heat [J/(kg K)]: Replaces the material's own. It must be at least 100 and at
            most 10000 J/(kg K).
        conductivity [W/(m K)]: Replaces the material's own. It must be at least 0.1 and at most
            1000 W/(m K).
        temperature_limit [K]: Replaces the material's own. It must be above 0 K.
        friction [default 'carman']: Friction correlation for pebbles. It must be 'carman' or
            'ergun' or 'handley-heggs' or 'hicks' or 'leva'.
        radiation [default True]: Add the radiation of CO2 and H2O to the film. It must be False
            or True.
        internal_resistance [default False]: Add conduction inside the packing to the film's
            resistance. It must be False or True.
        wall [default ...]: Round the bed and the chamber.
        resolution [default 1]: Multiplies the points of every grid. It must be at least 0.5 and
            at most 3.
        bypass_share [required]: Of the inlet, led past the bed. It must be at least 0 and at
            most 1.
        duration [s, required]: Of the heating. It must be at least 1 and at most 1e+07 s.
        chamber_height [m, required]: Of the combustion chamber above the packing. It must be
            above 0 and at most 100 m.
        T_start [K, default 296.15]: Of the packing and the lining's face. It must be at least
            200 and at most 3500 K.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        bed_mass [kg]: Packing in one bed
        lifting_ratio: Pressure gradient at the top over the packing's weight
        peak_temperature [K]: The hottest that the packing gets
        solid_swing [ΔK]: The most that the packing changes at any height
        internal_difference [ΔK]: The most by which a pebble's surface and centre differ
        wall_loss [W]: Heat lost through the shells of the beds on blow
        T_chamber [K]: Gas in the chamber at the end
        T_top [K]: Top of the packing at the end
        T_bottom [K]: Bottom of the packing at the end
        chamber_loss [W]: Mean heat into the chamber's lining
        wall_share: Of the heat given up in the bed, what enters its wall
        pressure_loss: Share of the inlet's pressure lost in the bed
        final_profile [K]: The packing at the end, as a SingleBlow's `profile`
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> BypassHeating("bed", bypass_share=0.5, duration="5 h", chamber_height="1 m")
    """

    def __init__(
        self,
        name: str,
        *,
        bed_height: Quantity = ...,
        bed_diameter: Quantity = ...,
        packing: Literal["pebbles", "cored-brick"] | Quantity = ...,
        element_diameter: Quantity = ...,
        voidage: Quantity = ...,
        material: Literal["alumina", "zirconia", "magnesia"] | Quantity = ...,
        density: Quantity = ...,
        specific_heat: Quantity = ...,
        conductivity: Quantity = ...,
        temperature_limit: Quantity = ...,
        friction: object = ...,
        radiation: bool | Quantity = ...,
        internal_resistance: bool | Quantity = ...,
        wall: object = ...,
        resolution: Quantity = ...,
        bypass_share: Quantity,
        duration: Quantity,
        chamber_height: Quantity,
        T_start: Quantity = ...,
    ) -> None: ...

class Charge(boundary.Charge):
    """Fills a closed loop: `Charge(name, stream)` fixes the medium and the flow at this point.

    The stream's state is only where the first pass starts. With `hold_pressure` it also fixes
    the pressure, which the loop must then return to. What leaks from the loop needs a make-up
    stream of the same flow, and the species that it brings in are carried round.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Arguments:
        stream [required]: See the description above.
        hold_pressure [default False]: See the description above.

    Parameters:
        m [kg/s, default the stream's]: Mass flow. It must be at least 0 kg/s.
        P [Pa]: The pressure held, with hold_pressure. It must be above 0 Pa.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        filling: The medium that the loop was filled with
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Charge("loop", Fluid("Water").stream(m=100, P="8 kPa", x=0))
    """

    def __init__(
        self,
        name: str,
        stream: Stream,
        *,
        hold_pressure: Quantity = ...,
    ) -> None: ...

class ClosedFeedwaterHeater(exchangers.ClosedFeedwaterHeater):
    """Heats the feedwater on its `cold` side by condensing steam from a Bleed on its `hot` side.

    The feedwater leaves `terminal_difference` below the steam's condensing temperature. The drain
    leaves saturated, or `drain_approach` above the incoming feedwater. The drain of a heater at a
    higher pressure may enter at `drain_in`, where it flashes.

    The bleed is found from Σ m (h - h_hot_out) = m_cold (h_cold_out - h_cold_in), summed over the
    steam and the incoming drain.

    Ports:
        Inlets: hot_in, cold_in, drain_in (optional)
        Outlets: hot_out, cold_out
        Sides: hot (hot_in to hot_out), cold (cold_in to cold_out)

    Parameters:
        flow_exponent: Off design: n in UA ~ flow^n, if not the law's. It must be at least 0 and
            at most 1.
        hot_share: Off design: the hot side's share of 1 / UA. It must be at least 0 and at most
            1.
        cleanliness [default 1]: Off design: UA over a clean one's, as in fouling. It must be
            above 0.
        terminal_difference [ΔK, required]: Condensing temperature less the feedwater's outlet.
        drain_approach [ΔK]: Drain's outlet less the feedwater's inlet. It must be at least 0 K.
        cold_pressure_loss [default 0]: Share of the feedwater's pressure lost. It must be at
            least 0 and below 1.
        cold_pressure_drop [ΔPa]: Pressure that the feedwater loses. It must be at least 0 Pa.
        Give at most one of cold_pressure_loss, cold_pressure_drop.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        duty [W]: Heat passed
        pinch [ΔK]: Least temperature difference along the profile
        UA [W/K]: Integral of the duty over the temperature difference
        effectiveness: Duty over the duty at which the temperatures would touch
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> ClosedFeedwaterHeater("heater", terminal_difference="3 K", drain_approach="6 K")
    """

    def __init__(
        self,
        name: str,
        *,
        flow_exponent: Quantity = ...,
        hot_share: Quantity = ...,
        cleanliness: Quantity = ...,
        terminal_difference: Quantity,
        drain_approach: Quantity = ...,
        cold_pressure_loss: Quantity = ...,
        cold_pressure_drop: Quantity = ...,
    ) -> None: ...

class Compressor(machines.Compressor):
    """Raises the pressure of a gas, or of any fluid above its critical pressure.

    h_out = h_in + (h_s - h_in) / efficiency, where h_s has the inlet's entropy. A polytropic
    efficiency applies to each small step instead: dh = v dP / polytropic_efficiency.
    power = -m (h_out - h_in) / motor_efficiency.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        P_out [Pa]: Outlet pressure. It must be above 0 Pa.
        pressure_ratio: High pressure over low. It must be at least 1.
        efficiency: Isentropic efficiency. It must be above 0 and at most 1.
        polytropic_efficiency: Efficiency of each small step. It must be above 0 and at most 1.
        efficiency_curve: Off design: rows of flow over the design's, and efficiency.
        motor_efficiency [default 1]: Shaft power over power drawn. It must be above 0 and at
            most 1.
        speed [default 1]: Off design: speed over the design's. It must be above 0.
        guide_vanes [default 0]: Off design: degrees closed, each 1 % of the flow. It must be at
            least -15 and at most 80.
        map: Off design: rows of speed, flow, pressure ratio and efficiency.
        Give exactly one of P_out, pressure_ratio.
        Give exactly one of efficiency, polytropic_efficiency.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        shaft_power [W]: Power at the shaft, positive when produced
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Compressor("compressor", pressure_ratio=12, efficiency=0.85)
    """

    def __init__(
        self,
        name: str,
        *,
        P_out: Quantity = ...,
        pressure_ratio: Quantity = ...,
        efficiency: Quantity = ...,
        polytropic_efficiency: Quantity = ...,
        efficiency_curve: object = ...,
        motor_efficiency: Quantity = ...,
        speed: Quantity = ...,
        guide_vanes: Quantity = ...,
        map: object = ...,
    ) -> None: ...

class Condenser(exchangers.Condenser):
    """Condenses the vapour on its `hot` side against a coolant on its `cold` side.

    duty = m_hot (h_hot_in - h_hot_out), where the condensate is saturated but for `subcooling`.
    To find the coolant's flow or the condensing pressure, hold `terminal_difference` or `pinch`
    with a spec.

    Ports:
        Inlets: hot_in, cold_in
        Outlets: hot_out, cold_out
        Sides: hot (hot_in to hot_out), cold (cold_in to cold_out)

    Parameters:
        flow_exponent: Off design: n in UA ~ flow^n, if not the law's. It must be at least 0 and
            at most 1.
        hot_share: Off design: the hot side's share of 1 / UA. It must be at least 0 and at most
            1.
        cleanliness [default 1]: Off design: UA over a clean one's, as in fouling. It must be
            above 0.
        hot_pressure_loss [default 0]: Share of the hot inlet's pressure lost. It must be at
            least 0 and below 1.
        cold_pressure_loss [default 0]: Share of the cold inlet's pressure lost. It must be at
            least 0 and below 1.
        hot_pressure_drop [ΔPa]: Pressure that the hot side loses. It must be at least 0 Pa.
        cold_pressure_drop [ΔPa]: Pressure that the cold side loses. It must be at least 0 Pa.
        subcooling [ΔK, default 0]: Condensate below its bubble point. It must be at least 0 K.
        Give at most one of hot_pressure_loss, hot_pressure_drop.
        Give at most one of cold_pressure_loss, cold_pressure_drop.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        duty [W]: Heat passed
        pinch [ΔK]: Least temperature difference along the profile
        UA [W/K]: Integral of the duty over the temperature difference
        effectiveness: Duty over the duty at which the temperatures would touch
        terminal_difference [ΔK]: Condensing temperature less the coolant's outlet
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Condenser("condenser", subcooling="2 K")
    """

    def __init__(
        self,
        name: str,
        *,
        flow_exponent: Quantity = ...,
        hot_share: Quantity = ...,
        cleanliness: Quantity = ...,
        hot_pressure_loss: Quantity = ...,
        cold_pressure_loss: Quantity = ...,
        hot_pressure_drop: Quantity = ...,
        cold_pressure_drop: Quantity = ...,
        subcooling: Quantity = ...,
    ) -> None: ...

class Cooler(basic.Cooler):
    """Gives heat to the outside: a condenser, an intercooler or a cooling tower.

    heat = m (h_out - h_in), which is negative.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        T_out [K]: Outlet temperature. It must be above 0 K.
        x_out: Outlet vapour fraction. It must be at least 0 and at most 1.
        superheat [ΔK]: Outlet above its dew point. It must be at least 0 K.
        subcooling [ΔK]: Outlet below its bubble point. It must be at least 0 K.
        duty [W]: Heat moved, as a magnitude. It must be at least 0 W.
        pressure_loss [default 0]: Share of the inlet pressure lost. It must be at least 0 and
            below 1.
        pressure_drop [ΔPa]: Pressure lost. It must be at least 0 Pa.
        P_out [Pa]: Outlet pressure. It must be above 0 Pa.
        heat_temperature [K]: Temperature of the heat's source or sink; else the stream's own.
            It must be above 0 K.
        Give exactly one of T_out, x_out, superheat, subcooling, duty.
        Give at most one of pressure_loss, pressure_drop, P_out.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Cooler("condenser", x_out=0)
    """

    def __init__(
        self,
        name: str,
        *,
        T_out: Quantity = ...,
        x_out: Quantity = ...,
        superheat: Quantity = ...,
        subcooling: Quantity = ...,
        duty: Quantity = ...,
        pressure_loss: Quantity = ...,
        pressure_drop: Quantity = ...,
        P_out: Quantity = ...,
        heat_temperature: Quantity = ...,
    ) -> None: ...

class CoolingTower(cooling.CoolingTower):
    """Cools fresh water on its `water` side by evaporating some of it into its `air` side.

    The water leaves `approach` above the air's wet bulb, at the air's pressure. The air leaves
    saturated, as in Merkel's theory, with the water's heat and the fans' power:
    m_dry_air (h_air_out - h_air_in) = Σ m h of the water in - Σ m h of the water out + fan_power,
    and fan_power = fan_pressure V_air_in / fan_efficiency.

    With a Source at `makeup`, as much water leaves as enters, and the tower finds that Source's
    flow: blowdown = evaporation / (cycles - 1), and makeup = evaporation + blowdown. Drift counts
    as blowdown. With `makeup` left open it is once-through, and has no blowdown.

    Ports:
        Inlets: air_in, water_in, makeup (optional)
        Outlets: air_out, water_out, blowdown (optional)
        Sides: water (water_in to water_out), air (air_in to air_out)

    Parameters:
        air_ratio [default 1.5]: Air flow over the least that an endless unit would need. It
            must be above 1.
        fixed_air [default False]: Whether it takes the air flow as it comes, and does not find
            it. It must be False or True.
        fan_pressure [ΔPa, default 150]: The fans' rise in pressure; 0 for natural draught. It
            must be at least 0 Pa.
        fan_efficiency [default 0.7]: Of the fans with their drives. It must be above 0 and at
            most 1.
        approach [ΔK]: Cold water above the air's wet bulb. It must be above 0 K.
        T_out [K]: Cold water's temperature. It must be above 0 K.
        cycles [default 4]: Cycles of concentration: salts in the basin over the make-up's. It
            must be above 1.
        liquid_gas_ratio: L/G: water flow over that of dry air. It must be above 0.
        range [ΔK]: Hot water less cold; if given, it finds the water's flow. It must be above 0
            K.
        Give exactly one of approach, T_out.
        Give at most one of air_ratio, liquid_gas_ratio.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        duty [W]: Heat rejected
        fan_power [W]: Power drawn, which ends as heat in the air
        evaporation [kg/s]: Water taken up by the air
        merkel_number: KaV/L, the size of the fill that this duty needs
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> CoolingTower("tower", approach="6 K", range="10 K")
    """

    def __init__(
        self,
        name: str,
        *,
        air_ratio: Quantity = ...,
        fixed_air: bool | Quantity = ...,
        fan_pressure: Quantity = ...,
        fan_efficiency: Quantity = ...,
        approach: Quantity = ...,
        T_out: Quantity = ...,
        cycles: Quantity = ...,
        liquid_gas_ratio: Quantity = ...,
        range: Quantity = ...,
    ) -> None: ...

class Deaerator(exchangers.Deaerator):
    """An open feedwater heater with a vent, and any number of drains: `Deaerator(name, drains=2)`.

    The drains enter at `drain1`, `drain2`, ... The outlet is saturated liquid at the steam's
    pressure, and the `vent` saturated vapour: m_vent = vent_fraction Σ m. The steam is found from
    Σ m h = m_out h_out + m_vent h_vent, and may come from a Bleed or a Source.

    Ports:
        Inlets: inlet, steam_in, drain1, drain2, ... (as many as drains)
        Outlets: outlet, vent (optional)

    Arguments:
        drains [default 0]: How many ports drain1, drain2, ... it has.

    Parameters:
        vent_fraction [default 0]: Share of all that enters which is vented. It must be at least
            0 and below 1.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        duty [W]: Heat taken up by the feedwater
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Deaerator("deaerator", drains=2, vent_fraction=0.001)
    """

    def __init__(
        self,
        name: str,
        drains: Quantity = ...,
        *,
        vent_fraction: Quantity = ...,
    ) -> None: ...

class Degasser(otec.Degasser):
    """A wide part of the riser, at the height where the water's pressure has fallen to P.

    By Henry's law the water is in balance with the gas that it has given up when their partial
    pressures and its vapour pressure add up to P. It goes the share `approach` of the way
    there, and loses no head. Source: Amano's thesis, section 3.3 (1).

    Ports:
        Inlets: inlet
        Outlets: outlet, vent

    Parameters:
        P [Pa, required]: Pressure, above the water's vapour pressure. It must be above 0 Pa.
        approach [default 1]: Gas released over that at equilibrium. It must be at least 0 and
            at most 1.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        gas_left: Share of the dissolved gas that stays, by mass
        elevation [m]: Height at which it stands
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Degasser("degasser", P="20 kPa", approach=0.9)
    """

    def __init__(
        self,
        name: str,
        *,
        P: Quantity,
        approach: Quantity = ...,
    ) -> None: ...

class Diffuser(nozzles.Diffuser):
    """Slows a flow and raises its pressure, as an engine's intake does. Its inlet is static.

    h_out = h_in + (velocity² - velocity_out²) / 2, and P_out is where the inlet's entropy gives
    h_s = h_in + efficiency (h_out - h_in). power = -m (h_out - h_in). Given `P_out`, it reports the
    velocity that this takes. A shock's loss must be counted in the efficiency.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        velocity [m/s]: At the inlet. It must be at least 0 m/s.
        mach: At the inlet. It must be at least 0.
        P_out [Pa]: Outlet pressure. It must be above 0 Pa.
        efficiency [default 1]: Isentropic rise in enthalpy over the real one. It must be above
            0 and at most 1.
        velocity_out [m/s, default 0]: At the outlet. It must be at least 0 m/s.
        Give exactly one of velocity, mach, P_out.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        drag [N]: Ram drag: the momentum that enters, m velocity
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Diffuser("intake", mach=0.8, efficiency=0.95)
    """

    def __init__(
        self,
        name: str,
        *,
        velocity: Quantity = ...,
        mach: Quantity = ...,
        P_out: Quantity = ...,
        efficiency: Quantity = ...,
        velocity_out: Quantity = ...,
    ) -> None: ...

class DrainLeg(otec.DrainLeg):
    """A barometric leg: seawater falls through it from a vacuum to sea level, z = 0.

    The water stands in the leg as high as the atmosphere holds it. `spare_head` is how far that
    is below the level from which it comes; with less than none, the vessel above floods.
    A second flow may share the leg.

    Ports:
        Inlets: inlet, inlet2 (optional)
        Outlets: outlet

    Parameters:
        P_out [Pa, default 101325]: Pressure at sea level. It must be above 0 Pa.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        spare_head [m]: Head that the water from `inlet` has to spare
        spare_head2 [m]: The same for `inlet2`
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> DrainLeg("leg")
    """

    def __init__(
        self,
        name: str,
        *,
        P_out: Quantity = ...,
    ) -> None: ...

class Drum(boilers.Drum):
    """A steam drum, whose water circulates from the `downcomer` through tubes to the `riser`.

    The steam is saturated vapour at the feed's pressure, and the rest leaves as saturated liquid:
    m_steam = (1 - blowdown) m_feed, and m_downcomer = circulation_ratio m_steam.

    The tubes are any unit that heats. If their heat is given, as by a duty or a pinch, give
    `circulation_ratio`, and the drum finds its feed from Σ m h = 0. If they are given an outlet
    such as x_out, leave the ratio out, and the drum finds that.

    Ports:
        Inlets: feed, riser
        Outlets: steam, downcomer, drain (optional)

    Parameters:
        circulation_ratio [found if left out]: Downcomer's flow over the steam's. It must be at
            least 1.
        blowdown [default 0]: Share of the feed that leaves by the drain. It must be at least 0
            and below 1.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        duty [W]: Heat that turns the feed into steam and blowdown
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Drum("drum", circulation_ratio=5, blowdown=0.01)
    """

    def __init__(
        self,
        name: str,
        *,
        circulation_ratio: Quantity = ...,
        blowdown: Quantity = ...,
    ) -> None: ...

class Evacuation(purification.Evacuation):
    """Takes from a stream the gas that stays behind in a heater at each switch.

    The heater blows down to `P_start`, is pumped to `P_end`, and keeps a residue. Each leaves by
    its port as a mean flow, m = ΔP V / (R T interval), with the inlet's enthalpy: place the unit
    at the heater's cold end. `pumped` is at the steady pressure that costs a VacuumPump the same
    isothermal work. pump_speed = (273 K / T) (V / duration) ln(P_start / P_end).

    Give `duration` to size the pump, or the `speed` of a pump to find the duration and chart the
    pump-down. A booster raises that speed to `booster_speed` below `P_booster`.

    Range: no leaks, and no gas adsorbed on the packing. Source: Yoshikawa, equations 10-1 to 10-3.

    Ports:
        Inlets: inlet
        Outlets: outlet, blowdown, pumped, residue

    Parameters:
        volume [m³, default 186]: Gas space of the heaters that switch together. It must be
            above 0 m³.
        temperature [K, default 1950]: Mean temperature of the gas in them. It must be at least
            273 K.
        P_full [Pa]: Their working pressure; else the inlet's. It must be above 0 Pa.
        interval [s, default 150]: Time from one switch to the next. It must be above 0 s.
        P_start [Pa, default 100000]: Pressure at which the pump takes over. It must be above 0
            Pa.
        P_end [Pa, default 600]: Vacuum reached. It must be above 0 Pa.
        duration [s, default 100]: Of the pumping. It must be above 0 s.
        speed [m³/s]: Of a given pump, at 273 K, for which the duration is found. It must be
            above 0 m³/s.
        booster_speed [m³/s]: The same once its booster runs. It must be above 0 m³/s.
        P_booster [Pa]: Pressure at which the booster starts. It must be above 0 Pa.
        Give at most one of duration, speed.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        inventory [kg]: Gas in the heater before it is emptied
        pump_speed [m³/s]: Suction volume of one pump for the duration, at 273 K
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Evacuation("evacuation", volume=186, P_end="600 Pa")
    """

    def __init__(
        self,
        name: str,
        *,
        volume: Quantity = ...,
        temperature: Quantity = ...,
        P_full: Quantity = ...,
        interval: Quantity = ...,
        P_start: Quantity = ...,
        P_end: Quantity = ...,
        duration: Quantity = ...,
        speed: Quantity = ...,
        booster_speed: Quantity = ...,
        P_booster: Quantity = ...,
    ) -> None: ...

class Evaporator(boilers.Evaporator):
    """A drum with its tubes, which boils all the water that its `hot` side can.

    The water in the tubes is at the boiling point, so T_hot_out = T_boiling + pinch. The steam
    leaves saturated, and the blowdown by the `drain`. The feed is found from
    m_hot (h_hot_in - h_hot_out) = m_steam h_steam + m_drain h_drain - m_feed h_feed.

    Ports:
        Inlets: hot_in, cold_in
        Outlets: hot_out, cold_out, drain (optional)
        Sides: hot (hot_in to hot_out), cold (cold_in to cold_out)

    Parameters:
        pinch [ΔK]: Hot outlet less the boiling point. It must be above 0 K.
        UA [W/K]: Integral of the duty over the temperature difference. It must be above 0 W/K.
        flow_exponent: Off design: n in UA ~ flow^n, if not the law's. It must be at least 0 and
            at most 1.
        hot_share: Off design: the hot side's share of 1 / UA. It must be at least 0 and at most
            1.
        cleanliness [default 1]: Off design: UA over a clean one's, as in fouling. It must be
            above 0.
        blowdown [default 0]: Share of the feed that leaves by the drain. It must be at least 0
            and below 1.
        hot_pressure_loss [default 0]: Share of the hot inlet's pressure lost. It must be at
            least 0 and below 1.
        hot_pressure_drop [ΔPa]: Pressure that the hot side loses. It must be at least 0 Pa.
        Give exactly one of pinch, UA.
        Give at most one of hot_pressure_loss, hot_pressure_drop.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        duty [W]: Heat passed
        effectiveness: Duty over the duty at which the temperatures would touch
        approach [ΔK]: Boiling point less the feed's temperature
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Evaporator("evaporator", pinch="10 K")
    """

    def __init__(
        self,
        name: str,
        *,
        pinch: Quantity = ...,
        UA: Quantity = ...,
        flow_exponent: Quantity = ...,
        hot_share: Quantity = ...,
        cleanliness: Quantity = ...,
        blowdown: Quantity = ...,
        hot_pressure_loss: Quantity = ...,
        hot_pressure_drop: Quantity = ...,
    ) -> None: ...

class FlashEvaporator(otec.FlashEvaporator):
    """Warm seawater boils in a vacuum, and gives up all of its air with the steam.

    The `superheat` is the inlet's temperature above the boiling point under the steam's partial
    pressure. The water loses the share `completeness` of it. Give the pressure or the superheat,
    or neither if a NozzleTurbine of fixed area follows: the pressure then settles where the
    flash makes what the nozzle passes.

    With `model="spray"` the completeness is 1 - exp(-s t) for the time t of the fall, with
    s d = 0.52 exp(0.053 ΔT) m/s, which holds where We Re^(-1/8) exp(ΔT / 35)² ≥ 24.
    Source: Amano's thesis, eqs. 3.6 to 3.11.

    Ports:
        Inlets: inlet
        Outlets: outlet, steam

    Parameters:
        elevation [m]: Of its floor; as high as the supply reaches if left out.
        jet_length [m, default 0]: Fall from the spouts to the floor. It must be at least 0 m.
        jet_diameter [m, default 0.01]: Bore of a spout. It must be above 0 m.
        jets: Number of spouts. It must be above 0.
        P [Pa]: Pressure of steam and air together. It must be above 0 Pa.
        superheat [ΔK, found if left out]: Inlet temperature above the boiling point. It must be
            above 0 K.
        model [default 'fixed']: What sets the completeness. It must be 'fixed' or 'spray'.
        completeness [default 1]: Share of the superheat that is lost. It must be above 0 and at
            most 1.
        pressure_loss [default 0]: In the demister, as a fraction. It must be at least 0 and
            below 1.
        pressure_drop [ΔPa]: In the demister. It must be at least 0 Pa.
        Give at most one of P, superheat.
        Give at most one of pressure_loss, pressure_drop.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        leg_height [m]: Height at which the atmosphere holds the drain water
        spare_head [m]: Head that the supply has left at the spouts
        duty [W]: Heat that the warm water gives up
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> FlashEvaporator("evaporator", superheat="4 K")
    """

    def __init__(
        self,
        name: str,
        *,
        elevation: Quantity = ...,
        jet_length: Quantity = ...,
        jet_diameter: Quantity = ...,
        jets: Quantity = ...,
        P: Quantity = ...,
        superheat: Quantity = ...,
        model: Literal["fixed", "spray"] | Quantity = ...,
        completeness: Quantity = ...,
        pressure_loss: Quantity = ...,
        pressure_drop: Quantity = ...,
    ) -> None: ...

class Flushing(purification.Flushing):
    """Flushes an evacuated heater with `pure` gas, fills it, and joins it to the loop.

    The heater is a stirred tank: after `volumes` fillings have passed, C / C0 = exp(-volumes) of
    its impurities remain and enter the loop. The others leave in `spent`. All pure gas that is
    not flush joins the loop, to replace what was recovered and bled.

    With `carryover="conserved"` all of the `residue` enters the flush. Fuji-1's measurements show
    half of its CO2 and 7 % of its N2; "measured" takes those, treats other gases like N2, and
    lets the rest out by `vent`.

    The flush, and the filling that is later recovered, leave at the heater's `temperature`, so its
    packing gives packing_heat = m_flush (h_heater - h_pure) + m_filling (h_heater - h_inlet). The
    streams are shown without it, as after a cooler: charge it to the gas that heats the packing.

    Streams are means over time. The peaks and the chart follow the loop from one switch to the
    next, by equation 7-1 and a seed equilibrium in each lap. Source: Yoshikawa, chapter 7.

    Ports:
        Inlets: inlet, pure, residue
        Outlets: outlet, spent, vent

    Parameters:
        volume [m³, default 186]: Gas space of the heaters that switch together. It must be
            above 0 m³.
        temperature [K, default 1950]: Mean temperature of the gas in them. It must be at least
            273 K.
        P_full [Pa]: Their working pressure; else the inlet's. It must be above 0 Pa.
        interval [s, default 150]: Time from one switch to the next. It must be above 0 s.
        volumes [default 3]: Flush, in fillings of the heater. It must be at least 0.
        carryover [default 'measured']: How much of the residue enters the flush. It must be
            'measured' or 'conserved'.
        loop_share [default 0.328]: Share of the loop's gas that each switch replaces. It must
            be above 0 and at most 1.
        seed_fraction [default 1e-05]: Mole fraction of potassium in each lap. It must be at
            least 0 and at most 0.005.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        packing_heat [W]: Heat that the flush and the filling take from the packing
        peak_n2: Highest mole fraction of N2 in the loop
        peak_co2: Highest mole fraction of CO2 in the loop
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Flushing("flushing", volumes=3)
    """

    def __init__(
        self,
        name: str,
        *,
        volume: Quantity = ...,
        temperature: Quantity = ...,
        P_full: Quantity = ...,
        interval: Quantity = ...,
        volumes: Quantity = ...,
        carryover: Literal["measured", "conserved"] | Quantity = ...,
        loop_share: Quantity = ...,
        seed_fraction: Quantity = ...,
    ) -> None: ...

class GasTurbine(mhd.GasTurbine):
    """Expands hot gas through cooled stages, mixes in the spent coolant, and expands the rest.

    The cooled stages bring the gas down to the blades' temperature. They lose the heat Q to the
    blades and ΔH in warming the spent coolant, so m_coolant (h(T_blade) - h_coolant) = m (Q + ΔH).
    All stages are polytropic. The coolant does no work in the cooled stages.

    With `blade_temperature` the turbine takes the coolant that it needs from a Bleed upstream.
    Without, it reports the temperature that its coolant holds; with the `coolant` port open it is
    uncooled. Range: ideal gases, convection cooling. Source: Yoshikawa, appendix 9-1.

    Ports:
        Inlets: inlet, coolant (optional)
        Outlets: outlet

    Parameters:
        P_out [Pa, required]: Outlet pressure. It must be above 0 Pa.
        polytropic_efficiency [default 0.88]: Efficiency of each small step. It must be above 0
            and at most 1.
        blade_temperature [K]: Highest temperature of the blades. It must be above 0 K.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        coolant_ratio: Coolant flow over hot gas flow
        blade_heat [W]: Heat from the gas to the blades
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> GasTurbine("turbine", P_out="1 bar", blade_temperature="1100 K")
    """

    def __init__(
        self,
        name: str,
        *,
        P_out: Quantity,
        polytropic_efficiency: Quantity = ...,
        blade_temperature: Quantity = ...,
    ) -> None: ...

class HeatExchanger(exchangers.HeatExchanger):
    """Passes heat from the `hot` side to the `cold` side.

    duty = m_hot (h_hot_in - h_hot_out) = m_cold (h_cold_out - h_cold_in). The pinch, UA and
    effectiveness come from the real temperature profile, with its phase changes and its varying
    heat capacity, and pressure falling in proportion to the duty. UA is None where the
    temperatures touch.

    Counterflow and parallel flow follow that profile exactly. In cross flow and in a shell, UA is
    counterflow's over the correction factor F for the four end temperatures, and the pinch is
    counterflow's. In plain "crossflow" neither side is mixed. Each shell has an even number of
    tube passes.

    Ports:
        Inlets: hot_in, cold_in
        Outlets: hot_out, cold_out
        Sides: hot (hot_in to hot_out), cold (cold_in to cold_out)

    Parameters:
        duty [W]: Heat passed. It must be at least 0 W.
        pinch [ΔK]: Least temperature difference along the profile. It must be at least 0 K.
        UA [W/K]: Integral of the duty over the temperature difference. It must be at least 0
            W/K.
        effectiveness: Duty over the duty at which the temperatures would touch. It must be at
            least 0 and at most 1.
        flow_exponent: Off design: n in UA ~ flow^n, if not the law's. It must be at least 0 and
            at most 1.
        hot_share: Off design: the hot side's share of 1 / UA. It must be at least 0 and at most
            1.
        cleanliness [default 1]: Off design: UA over a clean one's, as in fouling. It must be
            above 0.
        hot_pressure_loss [default 0]: Share of the hot inlet's pressure lost. It must be at
            least 0 and below 1.
        cold_pressure_loss [default 0]: Share of the cold inlet's pressure lost. It must be at
            least 0 and below 1.
        hot_pressure_drop [ΔPa]: Pressure that the hot side loses. It must be at least 0 Pa.
        cold_pressure_drop [ΔPa]: Pressure that the cold side loses. It must be at least 0 Pa.
        hot_end_approach [ΔK]: Hot inlet less cold outlet. It must be at least 0 K.
        cold_end_approach [ΔK]: Hot outlet less cold inlet. It must be at least 0 K.
        T_hot_out [K]: Hot outlet temperature. It must be above 0 K.
        T_cold_out [K]: Cold outlet temperature. It must be above 0 K.
        x_hot_out: Hot outlet vapour fraction. It must be at least 0 and at most 1.
        x_cold_out: Cold outlet vapour fraction. It must be at least 0 and at most 1.
        hot_superheat [ΔK]: Hot outlet above its dew point. It must be at least 0 K.
        cold_superheat [ΔK]: Cold outlet above its dew point. It must be at least 0 K.
        hot_subcooling [ΔK]: Hot outlet below its bubble point. It must be at least 0 K.
        cold_subcooling [ΔK]: Cold outlet below its bubble point. It must be at least 0 K.
        arrangement [default 'counterflow']: How the streams meet. It must be 'counterflow' or
            'parallel' or 'shell-and-tube' or 'crossflow' or 'crossflow-hot-mixed' or
            'crossflow-cold-mixed'.
        shell_passes [default 1]: Shells in series, if shell-and-tube. It must be at least 1.
        Give exactly one of effectiveness, pinch, hot_end_approach, cold_end_approach, UA, duty,
            T_hot_out, x_hot_out, hot_superheat, hot_subcooling, T_cold_out, x_cold_out,
            cold_superheat, cold_subcooling.
        Give at most one of hot_pressure_loss, hot_pressure_drop.
        Give at most one of cold_pressure_loss, cold_pressure_drop.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> HeatExchanger("recuperator", effectiveness=0.8, hot_pressure_loss=0.02)
    """

    def __init__(
        self,
        name: str,
        *,
        duty: Quantity = ...,
        pinch: Quantity = ...,
        UA: Quantity = ...,
        effectiveness: Quantity = ...,
        flow_exponent: Quantity = ...,
        hot_share: Quantity = ...,
        cleanliness: Quantity = ...,
        hot_pressure_loss: Quantity = ...,
        cold_pressure_loss: Quantity = ...,
        hot_pressure_drop: Quantity = ...,
        cold_pressure_drop: Quantity = ...,
        hot_end_approach: Quantity = ...,
        cold_end_approach: Quantity = ...,
        T_hot_out: Quantity = ...,
        T_cold_out: Quantity = ...,
        x_hot_out: Quantity = ...,
        x_cold_out: Quantity = ...,
        hot_superheat: Quantity = ...,
        cold_superheat: Quantity = ...,
        hot_subcooling: Quantity = ...,
        cold_subcooling: Quantity = ...,
        arrangement: object = ...,
        shell_passes: Quantity = ...,
    ) -> None: ...

class Heater(basic.Heater):
    """Adds heat from outside the plant: a boiler, a reheater or a solar receiver.

    heat = m (h_out - h_in), which counts towards the plant's heat input.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        T_out [K]: Outlet temperature. It must be above 0 K.
        x_out: Outlet vapour fraction. It must be at least 0 and at most 1.
        superheat [ΔK]: Outlet above its dew point. It must be at least 0 K.
        subcooling [ΔK]: Outlet below its bubble point. It must be at least 0 K.
        duty [W]: Heat moved, as a magnitude. It must be at least 0 W.
        pressure_loss [default 0]: Share of the inlet pressure lost. It must be at least 0 and
            below 1.
        pressure_drop [ΔPa]: Pressure lost. It must be at least 0 Pa.
        P_out [Pa]: Outlet pressure. It must be above 0 Pa.
        heat_temperature [K]: Temperature of the heat's source or sink; else the stream's own.
            It must be above 0 K.
        Give exactly one of T_out, x_out, superheat, subcooling, duty.
        Give at most one of pressure_loss, pressure_drop, P_out.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Heater("boiler", T_out="480 degC")
    """

    def __init__(
        self,
        name: str,
        *,
        T_out: Quantity = ...,
        x_out: Quantity = ...,
        superheat: Quantity = ...,
        subcooling: Quantity = ...,
        duty: Quantity = ...,
        pressure_loss: Quantity = ...,
        pressure_drop: Quantity = ...,
        P_out: Quantity = ...,
        heat_temperature: Quantity = ...,
    ) -> None: ...

class InjectionLeg(otec.InjectionLeg):
    """A DrainLeg that carries a condenser's exhaust down with it: the low-loss exhaust.

    The steam condenses in the water, and the air goes down as bubbles. They lag by Harmathy's
    rise velocity, about 0.25 m/s, so the water must fall faster than that. They lighten the
    column, which must stand higher by ∫ α / (1 - α) dP / (ρ g) for the void fraction α, and the
    water's velocity head is lost at the foot. Above α = 0.25, Taitel, Barnea and Dukler's limit
    of bubbly flow, it warns. Amano's thesis, section 3.3 (5), has neither the head nor the limit.

    All the water passes the point of injection, where it gives up dissolved air by Henry's law.
    That air adds to the bubbles all the way down, and leaves with the water.

    Ports:
        Inlets: inlet, inlet2 (optional), gas
        Outlets: outlet, vent

    Parameters:
        P_out [Pa, default 101325]: Pressure at sea level. It must be above 0 Pa.
        velocity [m/s, default 1]: The water's volume flow over the leg's section. It must be
            above 0 m/s.
        efficiency [default 1]: Of the compression, for losses other than slip. It must be above
            0 and at most 1.
        approach [default 1]: Its water's air released over that at equilibrium. It must be at
            least 0 and at most 1.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        spare_head [m]: Head that the water from `inlet` has to spare
        spare_head2 [m]: The same for `inlet2`
        gas_head [m]: Head that the air costs, with the velocity head
        void_fraction: Gas by volume where it enters
        least_pressure [Pa]: Lowest at which the gas can enter as bubbles
        diameter [m]: Bore that gives the `velocity`
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> InjectionLeg("leg", velocity=1.0)
    """

    def __init__(
        self,
        name: str,
        *,
        P_out: Quantity = ...,
        velocity: Quantity = ...,
        efficiency: Quantity = ...,
        approach: Quantity = ...,
    ) -> None: ...

class MHDGenerator(mhd.MHDGenerator):
    """Draws electric power from a seeded noble gas that expands through a magnetic field.

    power = extraction m cp T_in, and P_out / P_in = (1 - extraction / efficiency)^(cp / R).
    Both figures are inputs: the plasma is not modelled. Range: monatomic gases, whose cp is
    constant, with at most 200 ppm of N2 and 50 ppm of CO2. Source: Yoshikawa, equation 9-2.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        extraction [default 0.3]: Power over the inlet's enthalpy flow, counted from 0 K. It
            must be at least 0 and below 1.
        efficiency [default 0.75]: Isentropic efficiency. It must be above 0 and at most 1.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        pressure_ratio: Inlet pressure over outlet pressure
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> MHDGenerator("mhd", extraction=0.3, efficiency=0.75)
    """

    def __init__(
        self,
        name: str,
        *,
        extraction: Quantity = ...,
        efficiency: Quantity = ...,
    ) -> None: ...

class MicrochannelExchanger(microchannel.MicrochannelExchanger):
    """A counterflow block of fine channels, sized for a duty or rated from its `length` or `area`.

    Nu = C1 Re^0.8 Pr^0.6 and f = C2 Re^-0.25 on both sides, with the real properties at each point.
    Then area = ∫ dQ / (U ΔT) and ΔP = ∫ f G² / (2 ρ D) dl, where 1 / U adds both films and the
    wall. Given one side's pressure loss, the frontal area is found as well.

    The S-fin constants (0.0473, 2.29) were measured for Re of 115 to 1580 in water and 20,000 to
    200,000 in CO2 at 9 to 12.5 MPa and 280 to 390 K, and for Pr of 0.96 to 11.4. The double tube's
    are 0.010 and 0.155. `fit_surface` makes a surface from your own test points. Headers,
    acceleration and conduction along the plates are left out.

    Source: Utamura and Tamaura, "Thermal-hydraulic characteristics of a microchannel heat exchanger
    for solar gas turbines".

    Ports:
        Inlets: hot_in, cold_in
        Outlets: hot_out, cold_out
        Sides: hot (hot_in to hot_out), cold (cold_in to cold_out)

    Parameters:
        duty [W]: Heat passed. It must be at least 0 W.
        pinch [ΔK]: Least temperature difference along the profile. It must be above 0 K.
        effectiveness: Duty over the duty at which the temperatures would touch. It must be at
            least 0 and below 1.
        T_hot_out [K]: Hot outlet temperature. It must be above 0 K.
        T_cold_out [K]: Cold outlet temperature. It must be above 0 K.
        temperature_efficiency: The hot side's fall in temperature over the inlets' difference.
            It must be at least 0 and below 1.
        hot_end_approach [ΔK]: Hot inlet less cold outlet. It must be above 0 K.
        cold_end_approach [ΔK]: Hot outlet less cold inlet. It must be above 0 K.
        length [m]: Length of the channels. It must be above 0 m.
        area [m²]: Heat transfer area of the hot side. It must be above 0 m².
        frontal_area [m², default 0.001092]: Cross-section of the whole core. It must be above 0
            m².
        hot_pressure_loss: Share of the hot inlet's pressure lost. It must be above 0 and below
            0.9.
        cold_pressure_loss: Share of the cold inlet's pressure lost. It must be above 0 and
            below 0.9.
        hot_pressure_drop [ΔPa]: Hot inlet less hot outlet. It must be above 0 Pa.
        cold_pressure_drop [ΔPa]: Cold inlet less cold outlet. It must be above 0 Pa.
        surface [default 's-fin']: 's-fin', 'double-tube', or what fit_surface returns.
        heat_transfer_constant: C1, in place of the surface's. It must be above 0.
        friction_constant: C2, in place of the surface's. It must be above 0.
        core [default 'water-heater']: The test piece, with fine hot and coarse cold channels,
            or bare plates of fine ones. It must be 'water-heater' or 'stack'.
        hot_diameter [m]: Hydraulic diameter, in place of the core's. It must be above 0 m.
        cold_diameter [m]: The same for the cold side. It must be above 0 m.
        hot_porosity: Flow area over frontal area, in place of the core's. It must be above 0
            and below 1.
        cold_porosity: The same for the cold side. It must be above 0 and below 1.
        hot_area_density [1/m]: Area over volume, in place of the core's. It must be above 0
            1/m.
        cold_area_density [1/m]: The same for the cold side. It must be above 0 1/m.
        wall_thickness [m, default 0.00044]: Between the sides. It must be at least 0 m.
        wall_conductivity [W/(m K), default 390]: Copper's by default. It must be above 0 W/(m
            K).
        local_pressure [default True]: Let the computed friction lower the pressure at which
            properties are taken. It must be False or True.
        Give exactly one of duty, T_hot_out, T_cold_out, effectiveness, temperature_efficiency,
            pinch, hot_end_approach, cold_end_approach, length, area.
        Give at most one of frontal_area, hot_pressure_loss, cold_pressure_loss,
            hot_pressure_drop, cold_pressure_drop.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        UA [W/K]: Integral of the duty over the temperature difference
        volume [m³]: Frontal area times length
        U [W/(m² K)]: UA over the area
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> MicrochannelExchanger("gas_cooler", T_cold_out="65 degC")
    """

    def __init__(
        self,
        name: str,
        *,
        duty: Quantity = ...,
        pinch: Quantity = ...,
        effectiveness: Quantity = ...,
        T_hot_out: Quantity = ...,
        T_cold_out: Quantity = ...,
        temperature_efficiency: Quantity = ...,
        hot_end_approach: Quantity = ...,
        cold_end_approach: Quantity = ...,
        length: Quantity = ...,
        area: Quantity = ...,
        frontal_area: Quantity = ...,
        hot_pressure_loss: Quantity = ...,
        cold_pressure_loss: Quantity = ...,
        hot_pressure_drop: Quantity = ...,
        cold_pressure_drop: Quantity = ...,
        surface: object = ...,
        heat_transfer_constant: Quantity = ...,
        friction_constant: Quantity = ...,
        core: Literal["water-heater", "stack"] | Quantity = ...,
        hot_diameter: Quantity = ...,
        cold_diameter: Quantity = ...,
        hot_porosity: Quantity = ...,
        cold_porosity: Quantity = ...,
        hot_area_density: Quantity = ...,
        cold_area_density: Quantity = ...,
        wall_thickness: Quantity = ...,
        wall_conductivity: Quantity = ...,
        local_pressure: bool | Quantity = ...,
    ) -> None: ...

class Mixer(basic.Mixer):
    """Joins the streams at `inlet1`, `inlet2`, ... with no heat or work: `Mixer(name, inlets=2)`.

    m_out h_out = Σ m h, and each species is kept. The streams leave at the lowest pressure among
    those that flow. It warns if that throttles a feed by over 5 %, unless `throttles=True` says
    that this is meant, as in a tank. A recycle that has no pressure of its own takes the feed's.
    Different real fluids form a Mixture, and Seawater takes up water. A Gas takes up other gases
    and common fluids, such as injected steam, and is ideal: it warns where a dense fluid puts that
    1 K off, and refuses 10 K.

    Ports:
        Inlets: inlet1, inlet2, ... (as many as inlets)
        Outlets: outlet

    Arguments:
        inlets [default 2]: How many ports inlet1, inlet2, ... it has.
        throttles [default False]: See the description above.

    Results:
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Mixer("junction", inlets=3)
    """

    def __init__(
        self,
        name: str,
        inlets: Quantity = ...,
        *,
        throttles: Quantity = ...,
    ) -> None: ...

class Nozzle(nozzles.Nozzle):
    """Expands a gas, a vapour or a liquid into a jet, in surroundings at `P_out`.

    velocity² = efficiency (velocity_in² + 2 (h_in - h_s)), where h_s has the inlet's entropy, and
    power = m (velocity² - velocity_in²) / 2. The throat is where ρ velocity is greatest, and the
    nozzle is `choked` if that is above `P_out`. It then widens again and expands fully, with
    thrust = m velocity.

    A `convergent` one ends at its throat, with thrust = m velocity + exit_area (P_throat - P_out).
    Its outlet and power are those of the jet further on, at `P_out` and a velocity of thrust / m.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        P_out [Pa, required]: Pressure that it discharges into. It must be above 0 Pa.
        efficiency [default 1]: The jet's kinetic energy over the isentropic one's. It must be
            above 0 and at most 1.
        convergent [default False]: Whether it ends at its throat. It must be False or True.
        velocity_in [m/s, default 0]: At the inlet. It must be at least 0 m/s.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        velocity [m/s]: At the exit
        mach: At the exit; None for a liquid
        thrust [N]: Gross thrust, with no intake's drag taken off
        choked: Whether a lower P_out would pass no more through its throat
        P_throat [Pa]: Pressure at the throat
        throat_area [m²]: The narrowest section
        exit_area [m²]: The last section
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Nozzle("nozzle", P_out="1 atm", efficiency=0.98)
    """

    def __init__(
        self,
        name: str,
        *,
        P_out: Quantity,
        efficiency: Quantity = ...,
        convergent: bool | Quantity = ...,
        velocity_in: Quantity = ...,
    ) -> None: ...

class NozzleTurbine(otec.NozzleTurbine):
    """A nozzle of fixed area, whose jet drives an impulse wheel.

    The jet has V = φ √(2 Δh_s) and the flow is ρ V A. The nozzle chokes at the pressure ratio
    ((n + 1) / 2)^(n / (n - 1)); a lower back pressure then gains nothing unless the nozzle is
    `divergent`. The power is the jet's m V² / 2, times the efficiencies of wheel and generator.
    A wheel of given diameter keeps 4 ν (1 - ν) of its best efficiency, where ν is the rim's
    speed over the jet's; otherwise it is sized for ν = 1/2.

    With an `area`, something upstream must be free to meet the flow, as a FlashEvaporator's
    pressure is. Without one, the nozzle is sized. Leave out `P_out` and `pressure_ratio` if a
    condenser sets the back pressure. Source: Amano's thesis, eqs. 3.12 to 3.20.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        area [m²]: Of the nozzle's throat. It must be above 0 m².
        P_out [Pa]: Back pressure. It must be above 0 Pa.
        pressure_ratio [found if left out]: Inlet over outlet. It must be above 1.
        nozzle_coefficient [default 0.95]: φ, the jet's speed over the ideal. It must be above 0
            and at most 1.
        exponent [default 1.135]: n, which fixes where it chokes. It must be above 1 and at most
            1.7.
        divergent [default False]: Whether the jet expands beyond the throat. It must be False
            or True.
        wheel_efficiency [default 1]: Shaft power over the jet's, at best. It must be at least 0
            and at most 1.
        generator_efficiency [default 1]: Of the generator. It must be above 0 and at most 1.
        speed [1/s, default 20]: Turns in a second. It must be above 0 1/s.
        wheel_diameter [m]: Sized if left out. It must be above 0 m.
        Give at most one of P_out, pressure_ratio.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        jet_speed [m/s]: V
        jet_power [W]: The jet's kinetic energy
        choked: Whether the back pressure is below the critical
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> NozzleTurbine("turbine", area=0.53)
    """

    def __init__(
        self,
        name: str,
        *,
        area: Quantity = ...,
        P_out: Quantity = ...,
        pressure_ratio: Quantity = ...,
        nozzle_coefficient: Quantity = ...,
        exponent: Quantity = ...,
        divergent: bool | Quantity = ...,
        wheel_efficiency: Quantity = ...,
        generator_efficiency: Quantity = ...,
        speed: Quantity = ...,
        wheel_diameter: Quantity = ...,
    ) -> None: ...

class OpenFeedwaterHeater(exchangers.OpenFeedwaterHeater):
    """Mixes feedwater and a drain with enough steam from a Bleed to saturate them.

    The outlet is saturated liquid at the steam's pressure. The bleed is found from
    Σ m h = m_out h_out, summed over the inlets.

    Ports:
        Inlets: inlet, steam_in, drain_in (optional)
        Outlets: outlet

    Results:
        duty [W]: Heat taken up by the feedwater
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> OpenFeedwaterHeater("heater")
    """

    def __init__(
        self,
        name: str,
    ) -> None: ...

class Pipe(otec.Pipe):
    """An insulated pipe: Δp = f (L / d) ρ u² / 2 + ρ g (rise + extra_head).

    The density is the inlet's, so it suits liquids, and gases that lose under a tenth of their
    pressure.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        length [m, required]: Length. It must be at least 0 m.
        diameter [m, required]: Bore. It must be above 0 m.
        friction_factor [default 0.02]: Darcy's f. It must be at least 0 and at most 1.
        rise [m, default 0]: Height of the outlet above the inlet.
        extra_head [m, default 0]: Head lost otherwise, as by cold water in a lighter sea. It
            must be at least 0 m.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        velocity [m/s]: Mean velocity
        head_loss [m]: Head lost to friction and `extra_head`
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Pipe("intake", length="800 m", diameter="0.7 m")
    """

    def __init__(
        self,
        name: str,
        *,
        length: Quantity,
        diameter: Quantity,
        friction_factor: Quantity = ...,
        rise: Quantity = ...,
        extra_head: Quantity = ...,
    ) -> None: ...

class Pump(machines.Pump):
    """Raises the pressure of a liquid, or of a supercritical fluid.

    h_out = h_in + (h_s - h_in) / efficiency, where h_s has the inlet's entropy.
    power = -m (h_out - h_in) / motor_efficiency.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        P_out [Pa]: Outlet pressure. It must be above 0 Pa.
        pressure_ratio: High pressure over low. It must be at least 1.
        efficiency: Isentropic efficiency. It must be above 0 and at most 1.
        polytropic_efficiency: Efficiency of each small step. It must be above 0 and at most 1.
        efficiency_curve: Off design: rows of flow over the design's, and efficiency.
        motor_efficiency [default 1]: Shaft power over power drawn. It must be above 0 and at
            most 1.
        speed [default 1]: Off design: speed over the design's. It must be above 0.
        head_curve: Off design: 'typical', or rows of volume flow over the design's, and head.
        Give exactly one of P_out, pressure_ratio.
        Give exactly one of efficiency, polytropic_efficiency.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        shaft_power [W]: Power at the shaft, positive when produced
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Pump("pump", P_out="80 bar", efficiency=0.8)
    """

    def __init__(
        self,
        name: str,
        *,
        P_out: Quantity = ...,
        pressure_ratio: Quantity = ...,
        efficiency: Quantity = ...,
        polytropic_efficiency: Quantity = ...,
        efficiency_curve: object = ...,
        motor_efficiency: Quantity = ...,
        speed: Quantity = ...,
        head_curve: object = ...,
    ) -> None: ...

class RegeneratorPair(regenerator.RegeneratorPair):
    """Ceramic beds that the `hot` gas heats from the top and the `cold` gas cools from below.

    The outlets are the time means of the periodic state of

        -G dh/dz = A h_film (T_gas - T_solid) = (1 - e) ρ c dT_solid/dt

    with the gases' properties at their local temperature. Pebbles have the film coefficient of
    Handley and Heggs (Re from 100 to 4000) and one of five friction factors (Re up to 5000); cored
    brick has those of Dittus and Boelter (Re above 10,000) and of Churchill. A flow that would lift
    the packing is refused. With a `wall` the bed is two-dimensional, and a run takes a few tenths
    of a second. With `chemistry`, NO forms or decays at a finite rate along the hot gas's profile.

    Source: Yoshikawa (1986), chapters 4 to 6 and 8. The defaults are his table 10-2.

    Ports:
        Inlets: hot_in, cold_in
        Outlets: hot_out, cold_out
        Sides: hot (hot_in to hot_out), cold (cold_in to cold_out)

    Parameters:
        bed_height [m, default 3]: Height of the packing. It must be above 0 and at most 100 m.
        bed_diameter [m, default 8.6]: Diameter of one bed. It must be above 0 and at most 1000
            m.
        packing [default 'pebbles']: What fills the bed. It must be 'pebbles' or 'cored-brick'.
        element_diameter [m, default 0.02]: Diameter of a pebble, or of a brick's hole. It must
            be at least 0.0001 and at most 0.5 m.
        voidage [default 0.39]: Share of the bed that is open to gas. It must be at least 0.05
            and at most 0.9.
        material [default 'alumina']: The ceramic. It must be 'alumina' or 'zirconia' or
            'magnesia'.
        density [kg/m^3]: Replaces the material's own. It must be at least 100 and at most 25000
            kg/m^3.
        specific_heat [J/(kg K)]: Replaces the material's own. It must be at least 100 and at
            most 10000 J/(kg K).
        conductivity [W/(m K)]: Replaces the material's own. It must be at least 0.1 and at most
            1000 W/(m K).
        temperature_limit [K]: Replaces the material's own. It must be above 0 K.
        friction [default 'carman']: Friction correlation for pebbles. It must be 'carman' or
            'ergun' or 'handley-heggs' or 'hicks' or 'leva'.
        radiation [default True]: Add the radiation of CO2 and H2O to the film. It must be False
            or True.
        internal_resistance [default False]: Add conduction inside the packing to the film's
            resistance. It must be False or True.
        wall: A Wall, or 'on' for Fuji-1's: makes the bed two-dimensional.
        resolution [default 1]: Multiplies the points of every grid. It must be at least 0.5 and
            at most 3.
        beds [default 2]: Beds on each gas at a time. It must be at least 1 and at most 100.
        period [s, default 300]: Length of each blow. It must be at least 0.01 and at most 1e+06
            s.
        staggered [default True]: Whether the beds on one gas switch in turn. It must be False
            or True.
        chemistry [default 'frozen']: Nitrogen chemistry of the hot gas. It must be 'frozen' or
            'zeldovich' or 'gri30'.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        bed_mass [kg]: Packing in one bed
        lifting_ratio: Pressure gradient at the top over the packing's weight
        peak_temperature [K]: The hottest that the packing gets
        solid_swing [ΔK]: The most that the packing changes at any height
        internal_difference [ΔK]: The most by which a pebble's surface and centre differ
        wall_loss [W]: Heat lost through the shells of the beds on blow
        duty [W]: Heat gained by the cold gas
        effectiveness: Duty over the most that the inlets allow
        swing [ΔK]: Change in one bed's cold outlet during a blow
        mixed_swing [ΔK]: The same, once the beds' outlets are mixed
        hot_swing [ΔK]: Change in one bed's hot outlet during a blow
        hot_pressure_loss: Share of the hot inlet's pressure lost
        cold_pressure_loss: Share of the cold inlet's pressure lost
        hot_flux [kg/(m^2 s)]: Hot flow over the beds' cross-section
        cold_flux [kg/(m^2 s)]: Cold flow over the beds' cross-section
        reduced_length: Λ of the cold blow, at the middle temperature
        reduced_period: Π of the cold blow, at the middle temperature
        no: Mole fraction of NO in the hot outlet
        fixed_nitrogen: The same for NO, NO2, NH3, HCN and HNCO together
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> RegeneratorPair("beds", bed_height="3 m", bed_diameter="8.6 m", period="300 s")
    """

    def __init__(
        self,
        name: str,
        *,
        bed_height: Quantity = ...,
        bed_diameter: Quantity = ...,
        packing: Literal["pebbles", "cored-brick"] | Quantity = ...,
        element_diameter: Quantity = ...,
        voidage: Quantity = ...,
        material: Literal["alumina", "zirconia", "magnesia"] | Quantity = ...,
        density: Quantity = ...,
        specific_heat: Quantity = ...,
        conductivity: Quantity = ...,
        temperature_limit: Quantity = ...,
        friction: object = ...,
        radiation: bool | Quantity = ...,
        internal_resistance: bool | Quantity = ...,
        wall: object = ...,
        resolution: Quantity = ...,
        beds: Quantity = ...,
        period: Quantity = ...,
        staggered: bool | Quantity = ...,
        chemistry: Literal["frozen", "zeldovich", "gri30"] | Quantity = ...,
    ) -> None: ...

class SeedInjector(mhd.SeedInjector):
    """Evaporates potassium, fed as `Seed({"K": 1})`, into a hot gas with no heat from outside.

    m_out h_out = m_in h_in + m_seed h_seed, and the gas then carries the potassium as atoms. Its
    reactions with impurities hold almost no energy, and are worked out in SeedRecovery.
    Range: below potassium's vapour pressure. Source: Yoshikawa, section 7.3.

    Ports:
        Inlets: inlet, seed
        Outlets: outlet

    Results:
        seed_fraction: Mole fraction of potassium at the outlet
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> SeedInjector("injector")
    """

    def __init__(
        self,
        name: str,
    ) -> None: ...

class SeedRecovery(mhd.SeedRecovery):
    """Takes out the potassium and its compounds that condense at the inlet's temperature.

    The gas reaches equilibrium with K, KOH and K2CO3, which leave by `seed`. So the seed carries
    off CO2, CO, H2O and O2, and leaves N2 and the H2 that it sets free from water. The heat of
    reaction and condensation is rejected. Range: a gas that is at least 90 % noble, from 273 to
    2200 K. Source: Yoshikawa, section 7.3.

    Ports:
        Inlets: inlet
        Outlets: outlet, seed

    Results:
        recovery: Share of the potassium taken out
        metal_share: Share of the recovered mass that is still metal
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> SeedRecovery("recovery")
    """

    def __init__(
        self,
        name: str,
    ) -> None: ...

class Separator(basic.Separator):
    """Parts vapour from liquid: a drum, a moisture separator or a knock-out pot.

    m_vapour = x m, and both leave at the inlet's P and T. A single phase leaves whole by its own
    outlet. The phases of a Mixture each have their own composition. Water condensed from a Gas
    leaves as Fluid("Water").

    Ports:
        Inlets: inlet
        Outlets: vapour, liquid

    Results:
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Separator("flash_tank")
    """

    def __init__(
        self,
        name: str,
    ) -> None: ...

class Shaft(machines.Shaft):
    """Joins `machines`, by their names. It has no streams, so take it in with `plant.add`.

    drive and load are the power that its machines give and take, and
    net = mechanical_efficiency drive - load. With `vary`, the path of a parameter such as the
    turbine's P_out or the fraction of its Bleed, the solver makes net equal to `export`. That is
    a turbine that drives a pump or a compressor.

    A net above zero drives a generator, and one below zero is made up by a motor. The shaft's own
    `power` is less than zero by the losses, so the plant's net power counts each watt once.

    Parameters:
        machines [required]: The names of the units on it.
        vary: The parameter that balances it.
        export [W, default 0]: The net power that `vary` must leave.
        mechanical_efficiency [default 1]: Share of the drive that bearings and gears pass on.
            It must be above 0 and at most 1.
        generator_efficiency [default 1]: Of the generator or the motor at its end. It must be
            above 0 and at most 1.
        drive [W, default 0]: Power of its turbines, which the solver fills in. It must be at
            least 0 W.
        load [W, default 0]: Power that its other machines take, likewise. It must be at least 0
            W.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        net [W]: Power left at the coupling
        electric_power [W]: Power after the generator, or before the motor
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Shaft("spool", machines=["turbine", "compressor"], vary="turbine.P_out")
    """

    def __init__(
        self,
        name: str,
        *,
        machines: object,
        vary: object = ...,
        export: Quantity = ...,
        mechanical_efficiency: Quantity = ...,
        generator_efficiency: Quantity = ...,
        drive: Quantity = ...,
        load: Quantity = ...,
    ) -> None: ...

class SingleBlow(regenerator.SingleBlow):
    """A gas blown once through one bed, which starts at the temperatures of `profile`.

    The equations, ranges and bed are those of `RegeneratorPair`. The outlet is the mean over the
    blow, and `heat` is the mean rate at which the gas gains the bed's stored heat. A `wall` starts
    in the steady state that goes with the profile; with a wall and no flow, the bed stands and
    cools.

    Source: Yoshikawa (1986), sections 4.3 and 4.4.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        bed_height [m, default 3]: Height of the packing. It must be above 0 and at most 100 m.
        bed_diameter [m, default 8.6]: Diameter of one bed. It must be above 0 and at most 1000
            m.
        packing [default 'pebbles']: What fills the bed. It must be 'pebbles' or 'cored-brick'.
        element_diameter [m, default 0.02]: Diameter of a pebble, or of a brick's hole. It must
            be at least 0.0001 and at most 0.5 m.
        voidage [default 0.39]: Share of the bed that is open to gas. It must be at least 0.05
            and at most 0.9.
        material [default 'alumina']: The ceramic. It must be 'alumina' or 'zirconia' or
            'magnesia'.
        density [kg/m^3]: Replaces the material's own. It must be at least 100 and at most 25000
            kg/m^3.
        specific_heat [J/(kg K)]: Replaces the material's own. It must be at least 100 and at
            most 10000 J/(kg K).
        conductivity [W/(m K)]: Replaces the material's own. It must be at least 0.1 and at most
            1000 W/(m K).
        temperature_limit [K]: Replaces the material's own. It must be above 0 K.
        friction [default 'carman']: Friction correlation for pebbles. It must be 'carman' or
            'ergun' or 'handley-heggs' or 'hicks' or 'leva'.
        radiation [default True]: Add the radiation of CO2 and H2O to the film. It must be False
            or True.
        internal_resistance [default False]: Add conduction inside the packing to the film's
            resistance. It must be False or True.
        wall: A Wall, or 'on' for Fuji-1's: makes the bed two-dimensional.
        resolution [default 1]: Multiplies the points of every grid. It must be at least 0.5 and
            at most 3.
        profile [required]: The packing's temperatures at equal steps from bottom to top, joined
            by lines.
        duration [s, required]: Length of the blow. It must be at least 0.01 and at most 1e+07
            s.
        direction [default 'up']: Which way the gas flows. It must be 'up' or 'down'.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        bed_mass [kg]: Packing in one bed
        lifting_ratio: Pressure gradient at the top over the packing's weight
        peak_temperature [K]: The hottest that the packing gets
        solid_swing [ΔK]: The most that the packing changes at any height
        internal_difference [ΔK]: The most by which a pebble's surface and centre differ
        wall_loss [W]: Heat lost through the shells of the beds on blow
        T_out_start [K]: Outlet temperature as the blow starts
        T_out_end [K]: Outlet temperature as it ends
        swing [ΔK]: Highest less lowest outlet temperature
        pressure_loss: Share of the inlet's pressure lost
        flux [kg/(m^2 s)]: Flow over the bed's cross-section
        reynolds: Reynolds number, as a mean over height and time
        final_profile [K]: The packing afterwards, in the form of `profile`
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> SingleBlow("bed", bed_diameter="1.1 m", profile=[1000, 2000], duration="120 s")
    """

    def __init__(
        self,
        name: str,
        *,
        bed_height: Quantity = ...,
        bed_diameter: Quantity = ...,
        packing: Literal["pebbles", "cored-brick"] | Quantity = ...,
        element_diameter: Quantity = ...,
        voidage: Quantity = ...,
        material: Literal["alumina", "zirconia", "magnesia"] | Quantity = ...,
        density: Quantity = ...,
        specific_heat: Quantity = ...,
        conductivity: Quantity = ...,
        temperature_limit: Quantity = ...,
        friction: object = ...,
        radiation: bool | Quantity = ...,
        internal_resistance: bool | Quantity = ...,
        wall: object = ...,
        resolution: Quantity = ...,
        profile: object,
        duration: Quantity,
        direction: Literal["up", "down"] | Quantity = ...,
    ) -> None: ...

class Sink(boundary.Sink):
    """Takes a stream out of the plant.

    Ports:
        Inlets: inlet

    Results:
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Sink("exhaust")
    """

    def __init__(
        self,
        name: str,
    ) -> None: ...

class Source(boundary.Source):
    """Feeds a stream into the plant: `Source(name, stream)`.

    Its flow, pressure and temperature start as the stream's and can be set or varied. A
    saturated stream stays saturated when only one of P and T changes. The flow may be given in
    moles, as a gas's standard volume or as a liquid's volume, such as "500 Nm3/h".

    A gas keeps its composition, unless `relative_humidity` is given. Off design, an Ambient's air
    keeps its relative humidity.

    Ports:
        Outlets: outlet

    Arguments:
        stream [required]: See the description above.

    Parameters:
        m [kg/s, default the stream's]: Mass flow. It must be at least 0 kg/s.
        P [Pa, default the stream's]: Pressure. It must be above 0 Pa.
        T [K, default the stream's]: Temperature. It must be above 0 K.
        relative_humidity: Of a gas, in place of the water that it has. It must be at least 0
            and at most 1.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Source("feed", Fluid("Water").stream(m=10, P="2 bar", T="20 degC"))
    """

    def __init__(
        self,
        name: str,
        stream: Stream,
        *,
        m: Quantity = ...,
        P: Quantity = ...,
        T: Quantity = ...,
        relative_humidity: Quantity = ...,
    ) -> None: ...

class Splitter(basic.Splitter):
    """Divides a stream in two of the same state: m1 = fraction m, and the rest is outlet2's.

    `Splitter(name, outlets=3, fractions=[0.2, 0.3])` has `outlet1` to `outlet3`, of which the last
    takes the rest. Its shares are then the parameters `fraction1`, `fraction2` and so on. With
    `outlets`, a share that is None or left out is found by a unit downstream that draws its own
    flow, such as an Evaporator.

    Ports:
        Inlets: inlet
        Outlets: outlet1, outlet2, ... (as many as outlets)

    Arguments:
        outlets [optional]: How many ports outlet1, outlet2, ... it has.
        fractions [optional]: See the description above.

    Parameters:
        fraction: Share sent to outlet1. It must be at least 0 and at most 1.
        m1 [kg/s]: Flow sent to outlet1. It must be at least 0 kg/s.
        Give exactly one of fraction, m1.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Splitter("tee", fraction=0.3)
    """

    def __init__(
        self,
        name: str,
        *,
        outlets: Quantity = ...,
        fractions: Quantity = ...,
        fraction: Quantity = ...,
        m1: Quantity = ...,
        **shares: Quantity,
    ) -> None: ...

class Stack(combustion.Stack):
    """A Sink for flue gas, which reports its pollutants on a dry basis at a reference O2.

    c = c_dry (0.21 - reference_O2) / (0.21 - dry_O2), as in annex V of the European Union's
    Industrial Emissions Directive, which takes 6 % for solid fuels, 3 % for oil and gas in boilers
    and 15 % for gas turbines. With no `reference_O2` the figures are dry and not corrected. A
    normal cubic metre, Nm3, is at 0 °C and 1 atm.

    Ports:
        Inlets: inlet

    Parameters:
        reference_O2: Dry mole fraction of O2 to correct to. It must be at least 0 and below
            0.21.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        dry_O2: Mole fraction of O2 in the dry gas, as it is
        dry_CO2: Mole fraction of CO2 in the dry gas, as it is
        SO2: Mole fraction of SO2 and SO3, dry and corrected
        NOx: Mole fraction of NO and NO2, dry and corrected
        CO: Mole fraction of CO, dry and corrected
        SO2_mass [kg/m³]: The same in a normal cubic metre, weighed as SO2
        NOx_mass [kg/m³]: The same in a normal cubic metre, weighed as NO2
        CO_mass [kg/m³]: The same in a normal cubic metre
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Stack("stack", reference_O2=0.15)
    """

    def __init__(
        self,
        name: str,
        *,
        reference_O2: Quantity = ...,
    ) -> None: ...

class StagedFiring(mhd.StagedFiring):
    """Feeds a main burner at `air_ratio`, and sends the rest of the air to a second burner.

    Hold the second burner's temperature with a spec that varies the air supply. That falls no
    lower than the main burner and `least_air_ratio` need: from there on, fuel moves to the second
    burner instead. One unknown covers both cases. The main burner has the share min(trim, 1) of
    the fuel, and overall_air_ratio = max(trim, 1) max(least_air_ratio, air_ratio share).
    Source: Yoshikawa, section 10.4.

    Ports:
        Inlets: air, fuel
        Outlets: main_air, main_fuel, second_air, second_fuel

    Parameters:
        air_ratio [required]: The main burner's air over the stoichiometric. It must be above 0.
        least_air_ratio [default 1.05]: The least overall air ratio that burns the fuel out. It
            must be at least 1.
        trim [found if left out]: Above 1, the air over the least; below 1, the main burner's
            share of the fuel. It must be above 0.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        overall_air_ratio: All the air over the stoichiometric
        second_fuel_share: The second burner's share of the fuel
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> StagedFiring("firing", air_ratio=0.8)
    """

    def __init__(
        self,
        name: str,
        *,
        air_ratio: Quantity,
        least_air_ratio: Quantity = ...,
        trim: Quantity = ...,
    ) -> None: ...

class SteamCycle(mhd.SteamCycle):
    """Cools several hot streams and turns their pooled heat into power.

    `T_out={"exhaust": 423, "argon": 323}` makes the sides `exhaust` and `argon`, with the ports
    `exhaust_in`, `exhaust_out` and so on. power = efficiency × duty, where
    efficiency = level (1 - sqrt(T_ambient / T_source)) and T_source is the mean of the inlet
    temperatures, weighted by their duties.

    The curve has the form of Chambadal and Novikov, and stands in for Yoshikawa's figure 9-5. Its
    `level` is a calibration: see `exergy_efficiency` for what it asks of the cycle. More power
    than the heat's exergy is refused. Range: T_source from 600 to 1100 K.

    One efficiency on every source credits a cool one with more than it could give alone:
    excess = Σ max(efficiency × duty - exergy, 0) over the sources. With `by_source`, that is taken
    off the power, so that each source obeys the second law by itself.

    Parameters:
        T_out [required]: Each heat source's name and outlet temperature.
        level [required]: Efficiency over 1 - sqrt(T_ambient / T_source). It must be above 0 and
            at most 2.
        ambient_temperature [K, default 298.15]: Where the waste heat goes. It must be at least
            200 K.
        by_source [default False]: Hold each source's power to its own exergy. It must be False
            or True.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        duty [W]: Heat from all the sources
        source_temperature [K]: Mean inlet temperature, weighted by duty
        efficiency: Power over duty
        exergy [W]: The most work that the heat could give
        exergy_efficiency: Power over that exergy
        excess [W]: Power that is credited to sources beyond their own exergy
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> SteamCycle("steam", T_out={"exhaust": "150 degC"}, level=0.75)
    """

    def __init__(
        self,
        name: str,
        *,
        T_out: object,
        level: Quantity,
        ambient_temperature: Quantity = ...,
        by_source: bool | Quantity = ...,
    ) -> None: ...

class SurfaceCondenser(otec.SurfaceCondenser):
    """Steam with air condenses on vertical tubes of a cold liquid, and leaves as fresh water.

    Inside is Gnielinski's film, for Re from 3000 to 1e6, and then the wall. Outside is the `model`:

    - `sparrow-lin`: Nusselt's laminar film under the layer of air that Sparrow and Lin's
      equations give for still steam, at Sc = 0.55. The steam crosses the rows in turn and
      grows richer in air.
    - `fitted`: the resistance with which 0.5 l/s of 26 % glycol at 5 °C, in a tube of 1 m × 20 mm,
      has the temperature efficiency 0.012 ln X + 0.02. Above X = 100 it is held.

    The vent leaves saturated, and no colder than the cold inlet. The condensate leaves at the
    vent's temperature. Source: Amano's thesis, eqs. 2.13 to 2.85 and 2.107.

    Ports:
        Inlets: inlet, cold_in
        Outlets: vent, cold_out, condensate
        Sides: cold (cold_in to cold_out)

    Parameters:
        exhaust_ratio: X, the vent's flow over its air's, which sets the pressure upstream; if
            left out, the vent takes whatever does not condense at the inlet's pressure. It must
            be above 1.
        model [default 'sparrow-lin']: Of the steam's side. It must be 'sparrow-lin' or
            'fitted'.
        tubes [required]: Number of tubes. It must be above 0.
        passes [default 1]: Tubes that the water runs through in a row. It must be at least 1.
        length [m, default 1]: Of a tube. It must be above 0 m.
        inner_diameter [m, default 0.016]: Of a tube. It must be above 0 m.
        outer_diameter [m, default 0.02]: Of a tube. It must be above 0 m.
        wall_conductivity [W/(m K), default 238]: Aluminium's. It must be above 0 W/(m K).
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        P [Pa]: Pressure of steam and air together
        condensed [kg/s]: Steam that condenses
        duty [W]: Heat that the cold water takes
        temperature_efficiency: Y, the cold water's rise over that to saturation
        area [m²]: Outside the tubes
        velocity [m/s]: In the tubes
        duty_ratio: Overall coefficient over that with no air (eq. 2.27)
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> SurfaceCondenser("condenser", tubes=400, exhaust_ratio=20)
    """

    def __init__(
        self,
        name: str,
        *,
        exhaust_ratio: Quantity = ...,
        model: Literal["sparrow-lin", "fitted"] | Quantity = ...,
        tubes: Quantity,
        passes: Quantity = ...,
        length: Quantity = ...,
        inner_diameter: Quantity = ...,
        outer_diameter: Quantity = ...,
        wall_conductivity: Quantity = ...,
    ) -> None: ...

class Turbine(machines.Turbine):
    """Expands a stream for power.

    h_out = h_in - efficiency (h_in - h_s), where h_s has the inlet's entropy. A polytropic
    efficiency applies to each small step instead: dh = polytropic_efficiency v dP.
    power = generator_efficiency m (h_in - h_out).

    With a `baumann_factor`, the efficiency is that of dry stages. Wet ones lose that share of it
    for each share of their mean moisture, by Baumann's rule. A factor of 1 is usual.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        P_out [Pa]: Outlet pressure. It must be above 0 Pa.
        pressure_ratio: High pressure over low. It must be at least 1.
        efficiency: Isentropic efficiency. It must be above 0 and at most 1.
        polytropic_efficiency: Efficiency of each small step. It must be above 0 and at most 1.
        efficiency_curve: Off design: rows of flow over the design's, and efficiency.
        generator_efficiency [default 1]: Power delivered over shaft power. It must be above 0
            and at most 1.
        baumann_factor [default 0]: Efficiency lost to moisture, for each share of it. It must
            be at least 0 and at most 2.
        opening [default 1]: Off design: the first nozzles' area over the design's. It must be
            above 0.
        Give exactly one of P_out, pressure_ratio.
        Give exactly one of efficiency, polytropic_efficiency.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        shaft_power [W]: Power at the shaft, positive when produced
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Turbine("turbine", P_out="8 kPa", efficiency=0.85)
    """

    def __init__(
        self,
        name: str,
        *,
        P_out: Quantity = ...,
        pressure_ratio: Quantity = ...,
        efficiency: Quantity = ...,
        polytropic_efficiency: Quantity = ...,
        efficiency_curve: object = ...,
        generator_efficiency: Quantity = ...,
        baumann_factor: Quantity = ...,
        opening: Quantity = ...,
    ) -> None: ...

class VacuumPump(otec.VacuumPump):
    """A cooled compressor for a Gas, with or without steam in it.

    An `ordinary` pump takes n / (n - 1) R T (r^((n - 1) / n) - 1) for each kilogram, with
    n = 1.135 for the steam and the ratio of heat capacities for the rest. A `low-loss` pump is
    isothermal, R T ln r, and lifts the gas only as far as an InjectionLeg takes it. Both take
    less than adiabatic compression of the real vapour would, so both reject heat. The gas
    leaves at the inlet's temperature, or at its dew point if that is higher.

    With several `stages` of equal ratio, the steam that condenses between them costs no more
    work, and leaves with the gas as liquid. Source: Amano's thesis, eqs. 2.103 and 3.23.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        P_out [Pa, default 101325]: Outlet pressure. It must be above 0 Pa.
        pressure_ratio: Outlet over inlet. It must be at least 1.
        mode [default 'ordinary']: How it compresses. It must be 'ordinary' or 'low-loss'.
        efficiency [default 0.8]: Ideal work over real. It must be above 0 and at most 1.
        stages [default 1]: Number of stages. It must be at least 1 and at most 20.
        T_intercondenser [K]: Temperature between stages; the inlet's if left out. It must be
            above 0 K.
        Give at most one of P_out, pressure_ratio.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        suction_volume [m³/s]: Volume drawn in
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> VacuumPump("vacuum", P_out="1 atm", stages=3)
    """

    def __init__(
        self,
        name: str,
        *,
        P_out: Quantity = ...,
        pressure_ratio: Quantity = ...,
        mode: Literal["ordinary", "low-loss"] | Quantity = ...,
        efficiency: Quantity = ...,
        stages: Quantity = ...,
        T_intercondenser: Quantity = ...,
    ) -> None: ...

class Valve(basic.Valve):
    """Lowers the pressure at constant enthalpy: h_out = h_in.

    Off design, one that loses up to a tenth of the pressure, and does not flash, is a fixed
    resistance. Any other is a control valve, which delivers the pressure that is needed.

    Ports:
        Inlets: inlet
        Outlets: outlet

    Parameters:
        P_out [Pa]: Outlet pressure. It must be above 0 Pa.
        pressure_loss: Share of the inlet pressure lost. It must be at least 0 and below 1.
        pressure_drop [ΔPa]: Pressure lost. It must be at least 0 Pa.
        Give exactly one of pressure_loss, pressure_drop, P_out.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> Valve("valve", P_out="2 bar")
    """

    def __init__(
        self,
        name: str,
        *,
        P_out: Quantity = ...,
        pressure_loss: Quantity = ...,
        pressure_drop: Quantity = ...,
    ) -> None: ...

class ZeolitePurifier(purification.ZeolitePurifier):
    """Adsorbs CO2 and water on zeolite 5A, in columns that are regenerated by turns.

    height = zone_height + CO2 in a service life / (bulk_density loading area), area = m / flux.
    The loading is a Toth isotherm at the feed's partial pressure: "static" as measured by Wang and
    LeVan, or "dynamic", scaled down to what Yoshikawa measured in flowing argon. Water is held far
    more firmly: the layer that it takes is reported, and sets the size only if it is the taller.
    The power heats the packing once in each service life.

    Range: above 2.7 Pa of CO2 and 228 to 323 K if static; up to 220 Pa and 283 to 298 K if dynamic.
    Source: Yoshikawa, equation 7-6 and tables 7-1, 7-2 and 10-3.

    Ports:
        Inlets: inlet
        Outlets: outlet, retained

    Parameters:
        service_life [s, default 720000]: Time on line, for which the height is found. It must
            be above 0 s.
        height [m]: Height of the packing, for which the service life is found. It must be above
            0 m.
        pressure_loss [default 0]: Share of the inlet pressure lost. It must be at least 0 and
            below 1.
        pressure_drop [ΔPa]: Pressure lost. It must be at least 0 Pa.
        columns [default 8]: Columns on line. It must be at least 1.
        flux [kg/(m² s), default 1.1]: Gas flow through the empty cross-section. It must be
            above 0 kg/(m² s).
        bulk_density [kg/m³, default 640]: Of the packing. It must be above 0 kg/m³.
        zone_height [m, default 0.07]: Over which the outlet rises from 5 to 95 %. It must be
            above 0 m.
        isotherm [default 'dynamic']: Which loading sizes the column. It must be 'dynamic' or
            'static'.
        regeneration_temperature [K, default 523]: To which the packing is heated. It must be at
            least 373 K.
        Give at most one of service_life, height.
        Give at most one of pressure_loss, pressure_drop.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        diameter [m]: Of each column
        sorbent_mass [kg]: In all the columns on line
        removed [kg]: Of the gas that sets the size, in one service life
        breakthrough_time [s]: When the outlet reaches 5 % of the feed
        loading: Kilograms of CO2 on each of saturated zeolite
        water_height [m]: The layer that water saturates in a service life
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> ZeolitePurifier("zeolite", service_life="200 h")
    """

    def __init__(
        self,
        name: str,
        *,
        service_life: Quantity = ...,
        height: Quantity = ...,
        pressure_loss: Quantity = ...,
        pressure_drop: Quantity = ...,
        columns: Quantity = ...,
        flux: Quantity = ...,
        bulk_density: Quantity = ...,
        zone_height: Quantity = ...,
        isotherm: Literal["dynamic", "static"] | Quantity = ...,
        regeneration_temperature: Quantity = ...,
    ) -> None: ...

class ZirconiumPurifier(purification.ZirconiumPurifier):
    """Binds N2, and every other gas that is not noble, on hot zirconium sponge, which is used up.

    height = zone_height + N2 in a service life / (bulk_density loading area), with area = m / flux.
    N2 is the hardest to bind, so it sets the size. The gas is heated to `temperature` by its own
    outlet and then electrically: power = -(1 - recuperation) m (h(temperature) - h_in).

    Range: the loading of 0.027 was measured in argon at 1073 K and 0.54 to 1.08 m/s. It hardly
    depends on N2's pressure but falls steeply in the cold, so any other temperature needs a
    `loading` of its own. Source: Yoshikawa, section 7.5 and table 10-3.

    Ports:
        Inlets: inlet
        Outlets: outlet, retained

    Parameters:
        service_life [s, default 720000]: Time on line, for which the height is found. It must
            be above 0 s.
        height [m]: Height of the packing, for which the service life is found. It must be above
            0 m.
        pressure_loss [default 0]: Share of the inlet pressure lost. It must be at least 0 and
            below 1.
        pressure_drop [ΔPa]: Pressure lost. It must be at least 0 Pa.
        columns [default 4]: Columns on line. It must be at least 1.
        flux [kg/(m² s), default 2.7]: Gas flow through the empty cross-section. It must be
            above 0 kg/(m² s).
        bulk_density [kg/m³, default 2500]: Of the packing. It must be above 0 kg/m³.
        zone_height [m, default 0.2]: Over which the outlet rises from 5 to 95 %. It must be
            above 0 m.
        temperature [K, default 1073.15]: Of the sponge. It must be at least 273 K.
        loading: Kilograms of N2 on each of spent sponge; 0.027 at 1073 K. It must be above 0
            and at most 0.154.
        recuperation [default 0.9]: Share of the heating that the outlet gas gives. It must be
            at least 0 and below 1.
        Give at most one of service_life, height.
        Give at most one of pressure_loss, pressure_drop.
        A plain number is in the SI unit shown. Text may carry another, as "8 kPa".

    Results:
        diameter [m]: Of each column
        sorbent_mass [kg]: In all the columns on line
        removed [kg]: Of the gas that sets the size, in one service life
        breakthrough_time [s]: When the outlet reaches 5 % of the feed
        velocity [m/s]: Of the hot gas in the empty cross-section
        power, heat and loss [W], and each parameter as solved

    Example:
        >>> ZirconiumPurifier("zirconium", service_life="200 h")
    """

    def __init__(
        self,
        name: str,
        *,
        service_life: Quantity = ...,
        height: Quantity = ...,
        pressure_loss: Quantity = ...,
        pressure_drop: Quantity = ...,
        columns: Quantity = ...,
        flux: Quantity = ...,
        bulk_density: Quantity = ...,
        zone_height: Quantity = ...,
        temperature: Quantity = ...,
        loading: Quantity = ...,
        recuperation: Quantity = ...,
    ) -> None: ...
