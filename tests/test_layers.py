"""Which folder may import which, and which libraries load only when they are needed."""

import ast
import graphlib
import importlib
import importlib.util
import subprocess
import sys
from pathlib import Path

import pytest
from CoolProp.CoolProp import PropsSI

ROOT = Path(__file__).parents[1]
MAY_IMPORT = {
    "thermo": {"thermo"},
    "flowsheet": {"thermo", "flowsheet"},
    "units": {"thermo", "flowsheet", "units"},
    "cases": {"thermo", "flowsheet", "units", "cases"},
    "cli": {"thermo", "flowsheet", "units", "cases", "cli"},
}


def imports(file):
    """Each of our modules that a file imports, the name that it takes, and if it is relative."""
    package = ".".join(("heatbalance", *file.relative_to(ROOT).parts[:-1]))
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.ImportFrom):
            module = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            found = [(module, alias.name, node.level > 0) for alias in node.names]
        else:
            found = [(a.name, None, False) for a in node.names] if type(node) is ast.Import else []
        yield from (entry for entry in found if entry[0].split(".")[0] == "heatbalance")


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_a_folder_imports_only_those_below_it(folder):
    for file in (ROOT / folder).rglob("*.py"):
        for module, name, relative in imports(file):
            assert f"{module}.{name}".split(".")[1] in MAY_IMPORT[folder], f"{file}: {module}"
            assert relative or folder == "cases", f"{file} imports {module} absolutely"


def test_no_modules_import_each_other_in_a_circle():
    files = {
        ".".join(("heatbalance", *file.relative_to(ROOT).with_suffix("").parts)): file
        for folder in MAY_IMPORT
        for file in (ROOT / folder).rglob("*.py")
    }
    files = {name.removesuffix(".__init__"): file for name, file in files.items()}
    needs = {
        name: {f"{m}.{n}" if f"{m}.{n}" in files else m for m, n, _ in imports(file)}
        for name, file in files.items()
    }
    assert "heatbalance.flowsheet.solver.solve" in needs["heatbalance.flowsheet.plant"]
    graphlib.TopologicalSorter(needs).prepare()  # which raises an error that lists a circle


def test_cases_use_only_what_a_user_may():
    for file in (ROOT / "cases").glob("*.py"):
        for module, name, _ in imports(file):
            if file.name != "__init__.py" and not module.startswith("heatbalance.cases"):
                public = getattr(importlib.import_module(module), "__all__", ())
                assert name in public, f"{file.name}: {module}.{name} is not public"


def libraries_loaded_by(code):
    script = f"import sys\n{code}\nprint(*{{name.split('.')[0] for name in sys.modules}})"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    return set(done.stdout.decode().splitlines()[-1].split())


DRAWING = {"matplotlib", "pandas", "pygraphviz", "distributed"}
PHYSICS = {"CoolProp", "cantera", "gsw", "scipy", "networkx", "pint"}


def test_listing_the_cases_loads_no_slow_library():
    loaded = libraries_loaded_by("from heatbalance.cli import main; main(['list'])")
    assert not loaded & (DRAWING | PHYSICS | {"numpy"})


def test_importing_every_package_loads_no_slow_library():
    packages = ("thermo", "units", "cases", "flowsheet.reports", "flowsheet.studies")
    code = "\n".join(f"from heatbalance.{package} import *" for package in packages)
    assert not libraries_loaded_by(code) & (DRAWING | PHYSICS)


def test_a_run_that_draws_nothing_loads_no_drawing_library():
    loaded = libraries_loaded_by("from heatbalance.cli import main; main(['run', 'cgam'])")
    assert "cantera" in loaded
    assert not loaded & DRAWING


def test_the_command_prepares_only_its_own_fluids_and_gets_the_same_states():
    code = (
        "from heatbalance.thermo import Fluid, coolprop; coolprop.own_the_process();"
        "print(Fluid('CO2').stream(P=73.77e5, x=0.3).h, coolprop._prepared)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True, text=True)
    h, prepared = done.stdout.split(maxsplit=1)  # CoolProp's own notice is not among it
    assert float(h) == pytest.approx(PropsSI("H", "P", 73.77e5, "Q", 0.3, "CO2"), rel=1e-9)
    assert prepared.strip() in ("{'CarbonDioxide'}", "None")  # None for an untested CoolProp
