"""Importing CoolProp, which spends three seconds on preparing all its fluids for saturation.

A process that is ours may skip that, and prepare only the fluids that it uses. Their values are the
same. That changes CoolProp for the whole process, so a program that imports us never gets it.
"""

import os
import sys
import threading
from functools import cache
from importlib import import_module
from typing import Any

_SKIP = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"
_TESTED = "8."  # another version may have another way to add a fluid, so it is imported as usual
_lock = threading.RLock()
_is_our_process = False
_prepared: set[str] | None = None  # None if CoolProp prepared every fluid itself


def own_the_process() -> None:
    global _is_our_process
    _is_our_process = True


def library(fluid: str = "") -> Any:
    """The module CoolProp.CoolProp, ready for that pure fluid."""
    with _lock:
        CoolProp = _imported()
        if fluid and _prepared is not None:
            name = CoolProp.AbstractState("HEOS", fluid).fluid_names()[0]
            if name not in _prepared:
                CoolProp.set_config_bool(CoolProp.OVERWRITE_FLUIDS, True)
                CoolProp.add_fluids_as_JSON("HEOS", CoolProp.get_fluid_param_string(name, "JSON"))
                _prepared.add(name)
        return CoolProp


@cache
def _imported() -> Any:
    global _prepared
    if not _is_our_process or "CoolProp" in sys.modules or _SKIP in os.environ:
        return import_module("CoolProp.CoolProp")
    from importlib.metadata import version

    if version("CoolProp").startswith(_TESTED):
        sys.stdout.flush()
        stdout, os.environ[_SKIP] = os.dup(1), "1"
        try:
            with open(os.devnull, "w") as nowhere:  # it announces the setting
                os.dup2(nowhere.fileno(), 1)
                import_module("CoolProp.CoolProp")
        finally:
            os.dup2(stdout, 1)
            os.close(stdout)
            del os.environ[_SKIP]
        _prepared = set()
    return import_module("CoolProp.CoolProp")
