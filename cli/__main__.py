"""Lets `python -m heatbalance.cli` stand for the command."""

from . import main

if __name__ == "__main__":
    raise SystemExit(main())
