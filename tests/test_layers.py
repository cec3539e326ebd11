"""Which folder may import which, and which libraries load only when they are needed."""

import ast
import importlib
import importlib.util
import subprocess
import sys
from pathlib import Path

import pytest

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
