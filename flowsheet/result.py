"""The result that a user holds: a solution that can be saved and shown."""

import warnings
from pathlib import Path

from .formatting import visible
from .solution import Solution


class Result(Solution):
    """What `Flowsheet.solve` returns, in SI. It cannot be changed.

    `result[path]` reads a metric, a stream ("turbine.outlet"), a property of one
    ("turbine.outlet.T", "stack.inlet.mole_fractions.NO"), or a unit's power, parameter or result.
    """

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A result cannot be changed, so '{name}' cannot be set on it.")

    def save(self, path: str | Path) -> None:
        """Write the result as JSON. The file is replaced only once the new one is whole."""
        from .reports.files import write_atomically
        from .reports.formats import Format
        from .reports.saving import to_json, too_large

        content = f"{to_json(self)}\n".encode()
        write_atomically(path, content, Format.JSON)
        if excess := too_large(content):
            warnings.warn(f"'{path}' is saved, but {excess}", stacklevel=2)

    @staticmethod
    def load(path: str | Path, *, limits: bool = True) -> "Result":
        """Read a saved result. It can be shown like any other, or start another solve.

        `limits=False` reads a file of any size, which may take 40 times that size in memory.
        """
        from .reports.saving import load

        return load(path, limits)._as(Result)

    def __str__(self) -> str:
        from .reports.text import captured, print_result

        return captured(lambda console: print_result(self, console))

    def __repr__(self) -> str:
        return visible(super().__repr__())

    def _repr_html_(self) -> str:
        from .reports.notebook import result_html

        return result_html(self)
