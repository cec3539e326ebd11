"""Units as data sheets print them. The factors are from NIST Special Publication 811."""

import pickle
import random
import warnings

import pytest

from heatbalance.flowsheet import InputError
from heatbalance.thermo import Fluid, Gas, Mixture, Seawater, to_si
from heatbalance.thermo.quantities import DIFFERENCE, DROP, Measured, check_si

ATM, PSI, AT, LB, BTU, GALLON, FT = (
    101325,
    6894.757,
    98066.5,
    0.45359237,
    1055.056,
    3.785412e-3,
    0.3048,
)

# What 2 of each spelling is in SI. Spellings of one value are parted by commas.
SPELLINGS = {
    "Pa": {
        "barg,bar g,bar(g),barG,BARG,bar (g),bar-g,bar gauge,bar[g],barü,bar(e),bar rel": 2e5 + ATM,
        "psig,PSIG,psi(g),psi g": 2 * PSI + ATM,
        "kPa(g),kPag,kPaG,KPAG": 2e3 + ATM,
        "MPaG,MPa(G),MPa.G,MPag,ＭＰａＧ,㎫G,MPa・G": 2e6 + ATM,
        "kg/cm2G,kgf/cm2G,kg/cm²g,kg/cm2(g),atg,atü": 2 * AT + ATM,
        "mbarg,mbar(g)": 200 + ATM,
        "bar(a),bara,bar a,bar abs,BAR,Bar,barA,bar (abs.),ｂａｒ": 2e5,
        "psia,PSIA,PSI,lbf/in2,lb/in2,lb/sq in": 2 * PSI,
        "ata,at,kg/cm2,kgf/cm²,kg/cm2A,kg/cm2 abs,ksc,kp/cm2": 2 * AT,
        "Mpa,MPA,MPaA,MPa(a),N/mm2,㎫": 2e6,
        "KPa,kpa,KPA,kPaa,kN/m2": 2e3,
        "mPa": 2e-3,
        "MBAR,mbar,mBar,hPa,hpa": 200,
        "mmAq,mmH2O,mm H2O,mmH₂O,mmWC,mmWS,mm w.c.,mmCE": 2 * 9.80665,
        "mH2O,mAq,mWS,m WC": 2 * 9806.65,
        'inH2O,in. w.c.,inWC,"WC': 2 * 249.0889,
        'inHgA,inHg,in. Hg,in Hg abs,inHga,in-Hg,"Hg': 2 * 3386.389,
        "mmHg,mmHgA,mm Hg,MMHG,torr,Torr": 2 * 133.3224,
        "inHg vac,inHgV": ATM - 2 * 3386.389,
    },
    "K": {
        "deg C,deg. C,degrees Celsius,℃,ºC,˚C,° C,DEGC,degc,°c": 275.15,
        "C,Celsius,oC,C°,grad C,Grad Celsius": 275.15,
        "deg F,℉,degF,°F,F,degrees F,F°": (2 + 459.67) / 1.8,
        "R,°R,degR,deg R,Rankine": 2 / 1.8,
        "°K,degK,Kelvin,k,Ｋ,grad K,K°": 2,
    },
    DIFFERENCE: {"deg C,℃,C,C°": 2, "deg F,F,R,F°": 2 / 1.8},
    DROP: {"bar,barg": 2e5, "psi,psid,psig": 2 * PSI, "in wg,in w.g.,inH2O": 2 * 249.0889},
    "W/K": {"kW/C°,kW/°C": 2e3, "Btu/hr-F°": 2 * BTU * 1.8 / 3600},
    "": {"mol%,wt%,vol %": 0.02, "ppmv": 2e-6},
    "kg/s": {
        "tonnes per hour": 2 / 3.6,
        "mt/h,MT/h,MT/hr,tph,TPH,T/h,T/H,te/h,tonne/hr,metric ton/h,ｔ／ｈ": 2 / 3.6,
        "lbm/s,lb/sec,LB/S,lbs/s": 2 * LB,
        "kpph,KPPH,klb/h,klb/hr,KLB/HR": 2 * LB / 3.6,
        "pph,lbm/hr,#/hr": 2 * LB / 3600,
        "MMlb/hr": 2e6 * LB / 3600,
        "short_ton/h": 4000 * LB / 3600,
        "Kg/s,KG/S,kg s-1,kg·s⁻¹,kg/sec,㎏/s": 2,
        "tpd,t/d,MTPD": 2e3 / 86400,
        "kt/a,kt/yr,ktpa": 2e6 / 365.25 / 86400,
        "Mt/a,MMTPA": 2e9 / 365.25 / 86400,
        "t/y": 2e3 / 365.25 / 86400,
        "STPD": 4000 * LB / 86400,
    },
    "W": {
        "MMBtu/h,MMBTU/hr,mmBtu/hr,MMBtuh,MM Btu/hr,MMBH,Dth/h": 2e6 * BTU / 3600,
        "MBH,kBtu/h,KBTU/HR,kBtuh": 2e3 * BTU / 3600,
        "MWe,MWth,MWt,MW(e),MW(th),MW_th,MWel,Mw,ＭＷ": 2e6,
        "mW": 2e-3,
        "KW,kw,kWe,kWth,kJ/s,㎾": 2e3,
        "TR,RT,USRT,ton,tons": 2 * 3516.853,
        "JRT": 2 * 3320 * 4186.8 / 3600,
        "PS,CV": 2 * 735.4988,
        "hp,HP,bhp,shp": 2 * 745.6999,
        "BoHP": 2 * 33475 * BTU / 3600,
        "MMkcal/h,Gcal/h": 2e6 * 4184 / 3600,
    },
    "m³/s": {
        "gpm,GPM,USgpm,US gpm,gal/min": 2 * GALLON / 60,
        "cfm,ACFM,ft3/min,cu ft/min,cubic feet per minute": 2 * FT**3 / 60,
        "MLD": 2e3 / 86400,
        "cbm/h,m3/hr,m³/h,M3/H,㎥/h,m^3 h^-1": 2 / 3600,
        "l/min,LPM,L/min": 2e-3 / 60,
    },
    "J/(kg K)": {
        "kJ/kgK,kJ/kg K,kJ/kg-K,kJ/kg.K,kJ/kg·K,kJ/kg/K,kJ/(kg·°C),kJ/kg°C,KJ/KGK,kJ/kg*K": 2e3,
        "kJ kg-1 K-1,kJ kg⁻¹ K⁻¹,kJ/kg deg C,J/gK": 2e3,
        "Btu/lb-F,Btu/lbm-R,Btu/(lb °F),BTU/lbF": 2 * 4186.8,
    },
    "W/(m² K)": {"W/m2K,W/m²K,W/m^2-K,W/(m2 °C)": 2, "Btu/hr-ft2-F,Btu/(h·ft²·°F)": 2 * 5.678263},
    "W/(m K)": {"W/mK,W/m.K,W/m°C": 2},
    "Pa s": {"cP,mPas,mPa·s,mpa s": 2e-3, "Pas,Pa.s": 2},
    "1/s": {"RPM,r/min,min-1,min⁻¹,/min,U/min": 2 / 60},
    "T": {"mT": 2e-3},
    "kg/m²": {"kg/cm2": 2e4},
}


@pytest.mark.parametrize("unit", SPELLINGS)
@pytest.mark.filterwarnings("error")
def test_what_engineers_type(unit):
    for spellings, expected in SPELLINGS[unit].items():
        for spelt in spellings.split(","):
            assert to_si(f"2 {spelt}", unit) == pytest.approx(expected, rel=1e-6), spelt


@pytest.mark.parametrize("unit", ["Pa", "K", "kg/s", "W", "m³/s", "J/(kg K)"])
def test_with_no_dimension_to_go_by_the_likely_one_is_read(unit):
    for spellings, expected in SPELLINGS[unit].items():
        for spelt in set(spellings.split(",")) - {"ton", "tons"}:
            assert Measured(f"2 {spelt}") == pytest.approx(expected, rel=1e-6), spelt
    assert Measured("5 T") == 5
    assert Measured("3 kg/m2") == 3


@pytest.mark.parametrize("text", ["10 K deg", "10 kelvin arcminute"])
def test_an_angle_is_no_factor_of_a_temperature(text):
    for unit in "K", DIFFERENCE:
        with pytest.raises(InputError, match="not a known unit"):
            to_si(text, unit)


@pytest.mark.parametrize(
    ("typed", "name"),
    [("HFC-134a", "R134a"), ("HFO-1234yf", "R1234yf"), ("MEG 30 wt%", "INCOMP::MEG-30%")],
)
def test_trade_names_of_fluids(typed, name):
    assert Fluid(typed).stream(P=1e6, T=280).rho == Fluid(name).stream(P=1e6, T=280).rho


def test_full_width_numbers():
    assert to_si("１０．５　ｂａｒ", "Pa") == 10.5e5
    assert to_si("－５℃", "K") == 268.15


@pytest.mark.parametrize(
    ("text", "unit", "expected", "advice"),
    [
        ("3.6 ton/h", "kg/s", 2 * LB, "short_ton, or t "),
        ("3.6 Mlb/hr", "kg/s", 1000 * LB, "MMlb, or klb"),
        ("3.6 MBtu/h", "W", 1000 * BTU, "MMBtu, or kBtu"),
        ("2 mw", "W", 2e6, "MW. Write that, or mW"),
        ("2 Mbar", "Pa", 2e11, "mbar"),
        ("3.6 Ton/h", "kg/s", 2 * LB, "short_ton, or t "),
        ("3.6 ktons/h", "kg/s", 2000 * LB, "short_ton, or t "),
        ("2 kbbl/s", "m³/s", 63e3 * GALLON, "oil_bbl for 42"),
        ("2 barrels/s", "m³/s", 63 * GALLON, "oil_bbl for 42"),
        ("2 Mgal/s", "m³/s", 2e6 * GALLON, "kgal for a thousand"),
        ("2 MT/yr", "kg/s", 2e3 / 365.25 / 86400, "Mt for a million"),
        ("3.6 Mt/h", "kg/s", 1e6, "Write t "),
        ("7000 gr/s", "kg/s", LB, "g for a gram"),
        ("2 mPaG", "Pa", ATM, "MPa"),
        ("3.6 Mkcal/h", "W", 4184e3, "Gcal"),
        ("2 in wg", "Pa", 2 * 249.0889, "From the atmosphere"),
        ("2 psid", "Pa", 2 * PSI, "psig"),
    ],
)
def test_two_meanings_warn_each_time(text, unit, expected, advice):
    for _ in range(2):
        with pytest.warns(UserWarning, match=f"flow = .*{advice}"):
            assert to_si(text, unit, "flow") == pytest.approx(expected)


@pytest.mark.parametrize(
    "text",
    [
        "1 Pa*9⁹⁹⁹⁹⁹⁹⁹⁹⁹",
        "1 Pa*" + "(" * 10 + "min/s" + ")^9" * 10,
        "1 Pa^9 ^9 ^9 ^9",
        "1 cubic square Pa squared^9",
        "10⁵ Pa",
        "1 000 Pa",
        "1½ bar",
        "1 Pa/",
        "1 (Pa",
        pytest.param("1 " + "Pa " * 100_000, id="long"),
        pytest.param("1" + " " * 100_000 + "x" + " " * 100_000 + "y", id="spaces"),
    ],
)
def test_arithmetic_is_refused(text):
    with pytest.raises(InputError, match="not a known unit") as refusal:
        to_si(text, "Pa")
    assert len(str(refusal.value)) < 500


def test_any_text_is_read_or_refused():
    draw = random.Random(1)
    pieces = (
        "Pa bar kg m s K degC °F k M ( ) / * ^ ** - . · 2 3 9 -1 % g H2O ² N deg _ e dB".split()
    )
    for _ in range(1500):
        text = "1 " + "".join(draw.choices([*pieces, " "], k=draw.randint(1, 6)))
        try:
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                assert to_si(text, draw.choice(["Pa", "K", DIFFERENCE, "", "kg/s"])) > -1e300
                Measured(text)
        except InputError:
            pass


@pytest.mark.parametrize("label", ["MWe", "scfm", "kJ/kg-K", "€/MWh", "barg"])
def test_a_label_that_pint_lacks_can_still_be_declared(label):
    assert check_si(label, "A metric") == label


METHANE = Gas(mole={"CH4": 1})


@pytest.mark.parametrize(
    ("flow", "moles"),
    [
        # An ideal gas fills 22.41397 L/mol at 0 °C and 23.6448 at 15 °C, and 379.48 ft³/lbmol.
        *((f"3600 {u}", 1 / 0.02241397) for u in ("Nm3/h", "nm3/h", "Nm³/h", "m3N/h", "NM3/HR")),
        ("3.6 kNm3/h", 1 / 0.02241397),
        ("3600 Sm3/h", 1 / 0.0236448),
        ("60 scfm", 1000 * LB / 379.48),
        ("0.0864 MMSCFD", 1000 * LB / 379.48),
        ("86.4 Mscfd", 1000 * LB / 379.48),
        *((f"3.6 {u}", 1) for u in ("kmol/h", "kgmol/h", "kgmole/hr", "kg-mol/h")),
        *((f"3.6 {u}", LB) for u in ("lbmol/h", "lbmole/hr", "lb-mol/hr")),
        *((f"3600 {u}", 1 / 0.02241397) for u in ("m³/h(N)", "m3/h (normal)", "m³/h i.N.", "NCMH")),
        *((f"3.6 {u}", 1 / 0.02241397) for u in ("KNm3/h", "km3N/h")),
        *((f"60 {u}", 1 / 22.41397) for u in ("SLPM", "slm")),
        ("60000 sccm", 1 / 22.41397),
        ("0.0864 MNm3/d", 1 / 0.02241397),
        *((f"0.0864 {u}", 1 / 0.0236448) for u in ("MSm3/d", "MMSCMD")),
        ("0.0864 MMcfd", 1000 * LB / 379.48),
        ("86.4 Mcf/d", 1000 * LB / 379.48),
    ],
)
def test_standard_volumes_of_a_gas(flow, moles):
    stream = METHANE.stream(m=flow, P="40 barg", T="60 deg C")
    assert stream.m == pytest.approx(moles * 0.016043, rel=2e-5)
    assert stream.at(m=1).at(m=flow, T=400).m == stream.m


def test_a_standard_volume_is_of_the_real_gas_unless_that_would_condense():
    def mass(medium):
        return medium.stream(m="3600 Nm3/h", P=1e5, T=500).m

    assert mass(Fluid("CO2")) == pytest.approx(1.9768, rel=1e-4)  # its density at 0 °C and 1 atm
    assert mass(Mixture(mole={"CO2": 1, "N2": 1e-6})) == pytest.approx(1.9768, rel=1e-4)
    assert mass(Fluid("Water")) == pytest.approx(18.015 / 22.414, rel=1e-4)
    assert mass(Gas(mole={"N2": 1, "H2O": 1})) == pytest.approx(23.0145 / 22.414, rel=1e-4)


def test_a_plain_volume_is_of_a_liquid():
    water = Fluid("Water").stream(m="100 gpm", P=ATM, T="20 degC")
    assert water.m == pytest.approx(100 * GALLON / 60 * 998.21, rel=1e-5)
    with pytest.raises(InputError, match="Nm3/h"):
        METHANE.stream(m="100 m3/h", P=ATM, T=300)
    with pytest.raises(InputError, match="Seawater is not a gas"):
        Seawater().stream(m="100 Nm3/h", P=ATM, T=300)


def test_standard_cubic_metres_of_oil_are_liquid_and_those_of_lng_are_gas():
    oil = Fluid("n-Dodecane")
    assert oil.stream(m="3600 Sm3/h", P=5e5, T=350).m == pytest.approx(753.0, rel=1e-3)
    assert oil.stream(m="86.4 kbpd", P=ATM, T=288.15).m == pytest.approx(42 * GALLON * 753, 1e-3)
    assert Fluid("CH4").stream(m="3600 Sm3/h", P=ATM, x=0).m == pytest.approx(0.6798, rel=1e-3)
    with pytest.raises(InputError, match="liquid's volume"):
        oil.stream(m="100 scfm", P=5e5, T=350)


def test_a_standard_volume_has_no_mass_without_a_medium():
    with pytest.raises(InputError, match="where the medium is known"):
        to_si("100 Nm3/h", "kg/s")
    flow = pickle.loads(pickle.dumps(Measured("3600 Nm3/h")))
    assert METHANE.stream(m=flow, P=ATM, T=300).m == pytest.approx(16.043 / 22.414, rel=1e-4)
    with pytest.raises(InputError, match="where the medium is known"):
        0.5 * flow


def test_a_difference_given_for_a_temperature_warns():
    with pytest.warns(UserWarning, match="is a difference"):
        assert to_si("18 delta_degF", "K") == pytest.approx(10)
    assert to_si("18 delta_degF", "delta_K") == pytest.approx(10)
