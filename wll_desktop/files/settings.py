"""The user's own folder, and the preferences that the window and the command share."""

import json
import os
from pathlib import Path

from pydantic import ConfigDict

from ..model.errors import WllError
from ..model.parts import Part, Text
from ..model.sign_off import Picture
from .disk import LARGEST_FILE, make_folder, read_start, read_text, write_atomically
from .validation import validated


def home() -> Path:
    if chosen := os.environ.get("WLL_HOME"):
        return Path(chosen).absolute()
    from platformdirs import user_data_path

    return user_data_path("WLL Desktop", appauthor=False)


class Settings(Part):
    model_config = ConfigDict(extra="allow")  # A newer release's settings pass through unharmed.

    company_name: Text = ""
    logo: Picture = ""
    company_address: Text = ""
    letter_conditions: Text = ""
    letter_forms: Text = ""
    letter_disclosures: Text = ""
    rate_book_folder: Text = ""  # blank for the one in the user's own folder
    signer_name: Text = ""
    signer_title: Text = ""
    signer_picture: Picture = ""


def _file() -> Path:
    return home() / "settings.json"


def read_settings() -> Settings:
    path = _file()
    if not os.path.exists(path):  # noqa: PTH110 - Path.exists can raise
        return Settings()
    try:
        data = json.loads(read_text(path))
    except (ValueError, RecursionError):
        raise WllError(f"{path} is damaged. Set your preferences again to replace it.") from None
    return validated(Settings, data, path)


def usable_settings() -> tuple[Settings, list[str]]:
    """The settings and any warnings. A damaged file gives the defaults, so work can go on."""
    try:
        return read_settings(), []
    except WllError as error:
        return Settings(), [str(error)]


def change_settings(**changes: str) -> None:
    settings, damage = usable_settings()
    make_folder(home())
    if damage:
        write_atomically(home() / "settings-damaged.json", read_start(_file(), LARGEST_FILE))
    text = json.dumps(settings.model_dump() | changes, indent=2)
    write_atomically(_file(), f"{text}\n".encode())
