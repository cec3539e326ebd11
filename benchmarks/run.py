"""Every benchmark in turn, each in a process of its own. Exits 1 if one misses its target."""

import os
import platform
import subprocess
import sys
from pathlib import Path

BENCHMARKS = (
    "outside",
    "outside --further",
    "speed",
    "scaling",
    "mixtures",
    "regenerator",
    "studies",
    "robustness",
    "part_load",
    "year",
    "reports",
)


def main():
    print(f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores")
    missed = []
    for name in BENCHMARKS:
        print(f"\n== {name} ==", flush=True)
        script, *flags = name.split()
        path = Path(__file__).with_name(f"{script}.py")
        if subprocess.run([sys.executable, path, *flags]).returncode:
            missed.append(name)
    print(f"\nTargets missed in: {', '.join(missed)}." if missed else "\nEvery target is met.")
    return not missed


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
