"""Writing a file so that it is either whole or untouched."""

import os
import uuid
from contextlib import suppress
from pathlib import Path

from ...thermo.errors import InputError


def write_atomically(path: str | Path, content: str | bytes) -> None:
    """Write beside the file and then rename, so that a crash cannot leave half of it."""
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".{uuid.uuid4().hex[:12]}.part")
    data = content.encode() if isinstance(content, str) else content
    try:
        if Path(path).exists() and not Path(path).is_file():  # a pipe or a device is not replaced
            Path(path).write_bytes(data)
            return
        with scratch.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(scratch, target)
    except OSError as error:
        raise InputError(f"Cannot write '{path}': {error.strerror}.") from None
    finally:
        with suppress(OSError):
            scratch.unlink()
