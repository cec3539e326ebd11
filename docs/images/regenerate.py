"""Draws the manual's pictures again. The one of `explore` needs Chromium on the PATH."""

import shutil
import signal
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from heatbalance import cases
from heatbalance.flowsheet import Flowsheet, Result, reports
from heatbalance.thermo import Ambient
from heatbalance.units import Cooler, Heater, Mixer, Separator, Sink, Source

FOUR_STREAMS = [
    ("1", "20 degC", "135 degC", "2 kW/K"),
    ("2", "170 degC", "60 degC", "3 kW/K"),
    ("3", "80 degC", "140 degC", "4 kW/K"),
    ("4", "150 degC", "30 degC", "1.5 kW/K"),
]


def air_conditioner() -> Result:
    plant, mixer, drain = Flowsheet("Air conditioner"), Mixer("mixer"), Separator("drain")
    outside, room = (Ambient(T=T, relative_humidity=0.5) for T in ("35 degC", "24 degC"))
    plant.chain(Source("outside", outside.stream(m=1)), mixer.inlet1)
    plant.chain(Source("return", room.stream(m=2)), mixer.inlet2)
    plant.chain(mixer, Cooler("coil", T_out="10 degC"), drain)
    plant.chain(drain.vapour, Heater("reheat", T_out="18 degC"), Sink("room"))
    plant.chain(drain.liquid, Sink("water"))
    return plant.solve()


def photograph_explore(path: Path) -> None:
    """The page for `rankine`, pinned at 80 bar and moved to 100."""
    command = [sys.executable, "-m", "heatbalance.cli", "explore", "rankine", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page()
                page.goto(server.stdout.readline().split()[1])
                page.wait_for_selector("body[aria-busy=false]")
                page.click("#pin")
                box = page.locator('[id="control boiler_pressure"]')
                box.fill("100")
                box.blur()
                expect(page.locator("#command")).to_contain_text("100bar", timeout=60_000)
                page.wait_for_selector("body[aria-busy=false]")
                page.screenshot(path=path)
        finally:
            server.send_signal(signal.SIGINT)


def main() -> None:
    here = Path(__file__).parent
    names = "mgs-1000mw", "combined-cycle", "rankine", "heat-pump"
    mgs, combined, rankine, heat_pump = (cases.load(name).build().solve() for name in names)
    reports.diagram(mgs).save(here / "mgs-1000mw.svg")
    reports.diagram(combined).save(here / "combined-cycle.svg")
    figures = {
        "rankine-ts": reports.plot_ts(rankine),
        "heat-pump-ph": reports.plot_ph(heat_pump),
        "air-conditioner": reports.plot_psychrometric(air_conditioner()),
        "four-streams-composite": reports.plot_composite(FOUR_STREAMS),
        "combined-cycle-tq": reports.plot_tq(combined),
        "combined-cycle-sankey": reports.plot_sankey(combined),
        "combined-cycle-exergy": reports.plot_exergy(combined),
    }
    for name, figure in figures.items():
        (here / f"{name}.svg").write_text(reports.figure_svg(figure), encoding="utf-8")
    photograph_explore(here / "explore.png")


if __name__ == "__main__":
    main()
