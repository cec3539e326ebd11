"""What an editor, `help` and the command tell of a unit."""

import inspect
import pydoc
import runpy
from pathlib import Path

import jedi
import pytest

import heatbalance.units
from heatbalance import cases
from heatbalance.cli import main
from heatbalance.flowsheet import Inlet, InputError, Outlet, Unit, help, parameter
from heatbalance.thermo import Fluid, words
from heatbalance.units import Mixer, Source, Turbine

ROOT = Path(__file__).parents[2]
UNITS = [getattr(heatbalance.units, name) for name in heatbalance.units.__all__]


@pytest.mark.parametrize("unit", UNITS, ids=lambda unit: unit.__name__)
def test_help_lists_everything_and_its_example_runs(unit):
    text = pydoc.render_doc(unit, renderer=pydoc.plaintext)
    assert all(f"    {name}" in unit.__doc__ for name in (*unit.declared, *unit.outputs))
    assert all(word in text for word in (*unit.inlet_names, *unit.outlet_names, "Example:"))
    (example,) = help.paragraphs(unit)[1]
    assert type(eval(example[4:], {unit.__name__: unit, "Fluid": Fluid})) is unit
    eval(example[4:], {unit.__name__: inspect.signature(unit).bind, "Fluid": Fluid})


def test_a_signature_has_the_true_arguments():
    assert str(inspect.signature(Mixer)) == "(name, inlets=2, *, throttles=False)"
    assert str(inspect.signature(Source)).startswith("(name, stream, *, m=None, P=None, T=None")
    assert inspect.signature(Turbine).parameters["generator_efficiency"].default == 1


def test_a_users_unit_gets_both_from_its_declaration():
    class Filter(Unit):
        """Takes out the dust."""

        inlet, outlet = Inlet(), Outlet(optional=True)
        drop = parameter("delta_Pa", "Pressure lost", minimum=0)

    assert str(inspect.signature(Filter)) == "(name, *, drop)"
    assert Filter.__doc__.startswith("Takes out the dust.")
    assert "drop [ΔPa, required]: Pressure lost. It must be at least 0" in Filter.__doc__
    assert "Outlets: outlet (optional)" in Filter.__doc__


@pytest.mark.stored
def test_the_stub_is_current():
    stub = runpy.run_path(str(ROOT / "docs" / "reference" / "generate.py"))["stub"]()
    assert stub == (ROOT / "units" / "__init__.pyi").read_text("utf-8"), "run its generate.py"


def test_an_editor_completes_a_parameter(tmp_path):
    (tmp_path / "heatbalance").mkdir()
    for name in "thermo", "flowsheet", "units":
        (tmp_path / "heatbalance" / name).symlink_to(ROOT / name)
    code = "from heatbalance.units import Turbine\nTurbine('t', poly"
    script = jedi.Script(code, project=jedi.Project(tmp_path))
    assert [found.name for found in script.complete()] == ["polytropic_efficiency="]


def test_jupyter_completes_paths_that_can_be_read():
    result = cases.load("gs-cycle").build().solve()
    paths = result._ipython_key_completions_()
    assert {"efficiency", "gas_turbine.power", "burner.air.T"} <= set(paths)
    assert all(path in result for path in paths if not path.endswith(("cp", "ity")))
    assert "stage1.P_out" in result.within("air_compressor")._ipython_key_completions_()


@pytest.mark.parametrize(
    ("topic", "text"),
    [
        ([], "Turbine                Expands a stream for power."),
        (["turbine"], Turbine.__doc__),
        (["heat-exchanger"], "hot (hot_in to hot_out)"),
        (["Fluid"], "CoolProp"),
        (["rankine"], "Parameters of rankine"),
        (["sweep"], "--vary"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_the_command_prints_help(topic, text, capsys):
    assert main(["help", *topic]) == 0
    assert text in capsys.readouterr().out


@pytest.mark.parametrize(
    ("topic", "meant"),
    [
        ("Turbin", "'Turbine'"),
        ("Boiler", "'Heater'"),
        ("Throttle", "'Valve'"),
        ("throtle", "'Valve'"),
        ("flash tank", "'Separator'"),
        ("CycleCloser", "'Charge'"),
        ("SimpleHeatExchanger", "'Cooler' or 'Heater'"),
    ],
)
def test_an_unknown_topic_gets_what_it_means(topic, meant, capsys):
    assert main(["help", topic]) == 2
    assert f"Did you mean {meant}?" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("unit", "word", "meant"),
    [
        ("Turbine", "isentropic_efficiency", "'efficiency'"),
        ("Pump", "isentropic_eficiency", "'efficiency'"),
        ("Compressor", "eta_s", "'efficiency'"),
        ("Turbine", "polytropic_eficiency", "'polytropic_efficiency'"),
        ("GasTurbine", "isentropic_efficiency", "'polytropic_efficiency', which is not the isen"),
        ("Heater", "pr", "'pressure_loss', which is 1 - pr"),
        ("Heater", "Q", "'duty'"),
        ("HeatExchanger", "ttd_u", "'hot_end_approach'"),
        ("ClosedFeedwaterHeater", "ttd_u", "'terminal_difference'"),
    ],
)
def test_a_textbooks_or_tespys_word_leads_to_our_parameter(unit, word, meant):
    with pytest.raises(InputError, match=f"Did you mean {meant}"):
        getattr(heatbalance.units, unit)("unit", **{word: 0.85})


def test_other_words_lead_only_to_names_that_exist():
    ours = {"power", "x", "humidity_ratio", "inlet1", "inlet2"}
    for unit in UNITS:
        ours |= {unit.__name__, *unit.declared, *unit.inlet_names, *unit.outlet_names}
    assert set(words._OTHER_WORDS) <= ours


@pytest.mark.parametrize(
    ("unit", "text"),
    [
        ("Mixer", "Inlets: inlet1, inlet2, ... (as many as inlets)"),
        ("Mixer", "inlets [default 2]: How many"),
        ("Mixer", "throttles [default False]"),
        ("Deaerator", "Inlets: inlet, steam_in, drain1, drain2, ..."),
        ("Splitter", "Outlets: outlet1, outlet2, ... (as many as outlets)"),
    ],
)
def test_help_shows_numbered_ports_and_the_arguments(unit, text):
    assert text in getattr(heatbalance.units, unit).__doc__


def test_a_users_unit_shows_its_numbered_ports():
    class Header(Unit):
        def __init__(self, name, taps=1):
            super().__init__(name)
            self.add_ports(outlets=[f"tap{n + 1}" for n in range(taps)])

    assert "Outlets: tap1, tap2, ... (as many as taps)" in Header.__doc__


def test_a_new_case_solves_and_replaces_nothing(tmp_path, capsys):
    path = tmp_path / "mine.py"
    assert main(["new", str(path)]) == 0
    assert "heatbalance run mine.py" in path.read_text()
    assert cases.load(path).build().solve().net_power == pytest.approx(10e6)
    path.write_text("mine")
    for name in path, tmp_path / "mine.txt", tmp_path / "no" / "folder.py":
        assert main(["new", str(name)]) == 2
    assert path.read_text() == "mine"
