"""The notebooks run, and each figure in bold is one that the code above it prints."""

import ast
import io
import re
import sys
from contextlib import redirect_stdout
from pathlib import Path
from types import ModuleType

import nbformat
import pytest
from matplotlib import pyplot

FOLDER = Path(__file__).parents[2] / "docs" / "course"
NOTEBOOKS = sorted(path.name for path in FOLDER.glob("*.ipynb"))


def run(source, names):
    """Run a cell as Jupyter would, and return its text. A last expression is displayed."""
    *body, last = ast.parse(source).body or [ast.parse("None").body[0]]
    with redirect_stdout(io.StringIO()) as printed:
        exec(compile(ast.Module(body, []), "cell", "exec"), names)
        if not isinstance(last, ast.Expr):
            exec(compile(ast.Module([last], []), "cell", "exec"), names)
        elif (
            shown := eval(compile(ast.Expression(last.value), "cell", "eval"), names)
        ) is not None:
            if hasattr(shown, "savefig"):
                shown.savefig(io.BytesIO(), format="png", dpi=30)
            elif hasattr(shown, "_repr_svg_"):
                assert "<svg" in shown._repr_svg_()
            else:
                print(repr(shown))
    pyplot.close("all")
    return printed.getvalue()


def unsupported(prose, printed):
    """The bold figures that no printed number rounds to."""
    numbers = [float(text) for text in re.findall(r"\d+(?:\.\d+)?", printed)]
    return [
        figure
        for figure, decimals in re.findall(r"\*\*(\d+\.?(\d*))\*\*", prose)
        if all(abs(number - float(figure)) > 0.51 * 10.0 ** -len(decimals) for number in numbers)
    ]


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_runs_and_its_prose_is_true(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    module = ModuleType("notebook")
    monkeypatch.setitem(sys.modules, "notebook", module)
    printed, wrong = "", []
    for cell in nbformat.read(FOLDER / name, as_version=4).cells:
        if cell.cell_type == "code":
            printed = run(cell.source, vars(module))
        elif figures := unsupported(cell.source, printed):
            wrong.append(f"{figures} are not in:\n{printed}")
    assert not wrong, "\n".join(wrong)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_is_complete_and_stored_clean(name):
    notebook = nbformat.read(FOLDER / name, as_version=4)
    nbformat.validate(notebook)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert re.search(r"^## Exercise$.*^## Answer$.*\*\*\d", prose, re.M | re.S)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)
    assert f"({name})" in (FOLDER / "README.md").read_text("utf-8")
    assert [
        link for link in re.findall(r"\]\((.*?)\)", prose) if not (FOLDER / link).exists()
    ] == []
