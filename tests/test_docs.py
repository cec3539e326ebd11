"""The manual is true: its Python runs, its links lead somewhere and its cases exist."""

import re
import sys
from pathlib import Path
from types import ModuleType

import pytest

from heatbalance import cases

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def name_of(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=name_of)
def test_the_python_on_a_page_runs_from_top_to_bottom(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    module = ModuleType("page")
    monkeypatch.setitem(sys.modules, "page", module)
    for block in blocks(page, "python"):
        exec(compile(block, name_of(page), "exec"), vars(module))
    assert len(vars(module)) > len(vars(ModuleType("empty"))) + 1


def test_the_plant_in_the_readme_makes_its_power():
    names = {}
    exec(blocks(PAGES[0], "python")[0], names)
    assert names["result"].net_power == pytest.approx(100e6)
    # From the steam tables: 0.85 * 1266.2 kJ/kg less 9.5 for the pump, of 3166.2 put in.
    assert names["result"].efficiency == pytest.approx(0.3369, abs=1e-4)


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    text = re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.M | re.S)
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", text):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text("utf-8"), re.M)
            assert anchor in [
                re.sub(r"[^\w\- ]", "", h).lower().replace(" ", "-") for h in headings
            ]


def test_every_bundled_case_is_in_the_manual():
    manual = "".join(page.read_text("utf-8") for page in PAGES[1:])
    assert [name for name in cases.names() if name not in manual] == []
