"""Where a project keeps its inputs, relative to its top."""

from pathlib import Path

from seaworth.errors import InputError

CONFIG = Path("config/config.yaml")
EXAMPLE = Path("resources/example")
DOWNLOADS = Path("resources/ndbc")
FORECASTS = Path("resources/forecasts")  # by site and day; each run adds its own, and later ones read them


def check_config_exists(folder: Path, config: Path) -> None:
    if not (folder / config).is_file():
        raise InputError(
            folder / config, "there is no such file", "Name a project folder, or make one: seaworth init DIR"
        )
