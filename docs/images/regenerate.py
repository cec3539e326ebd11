"""Draws the pictures of the README and of docs/reports.md again."""

from pathlib import Path

import matplotlib

from heatbalance import cases
from heatbalance.flowsheet.reports import diagram, plot_exergy, plot_sankey, plot_tq, plot_ts


def main() -> None:
    here = Path(__file__).parent
    mgs, combined, rankine = (
        cases.load(name).build().solve() for name in ("mgs-1000mw", "combined-cycle", "rankine")
    )
    diagram(mgs).save(here / "mgs-1000mw.svg")
    diagram(combined).save(here / "combined-cycle.svg")
    figures = {
        "rankine-ts": plot_ts(rankine),
        "combined-cycle-tq": plot_tq(combined),
        "combined-cycle-sankey": plot_sankey(combined),
        "combined-cycle-exergy": plot_exergy(combined),
    }
    # Text stays text, and an unchanged picture gives an unchanged file.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "heatbalance"})
    for name, figure in figures.items():
        figure.savefig(here / f"{name}.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
