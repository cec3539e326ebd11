"""The commands for design studies."""

from .options import Commands


def add_commands(commands: Commands) -> None:
    pass
