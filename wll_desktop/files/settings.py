"""The user's own folder and preferences, and the company's defaults for the whole computer."""

import json
import os
from pathlib import Path

from pydantic import ConfigDict

from ..model import show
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


def defaults_file() -> Path:
    if chosen := os.environ.get("WLL_DEFAULTS"):
        return Path(chosen).absolute()
    from platformdirs import site_config_path

    return site_config_path("WLL Desktop", appauthor=False) / "company.json"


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


def _read(path: Path, remedy: str) -> tuple[Settings, list[str]]:
    """A file's settings and any warnings. A damaged file gives blanks, so work can go on."""
    if not os.path.lexists(path):
        return Settings(), []
    try:
        return validated(Settings, json.loads(read_text(path)), path), []
    except (ValueError, RecursionError):
        return Settings(), [f"{path} is damaged. {remedy}"]
    except WllError as error:
        return Settings(), [str(error)]


def own_settings() -> tuple[Settings, list[str]]:
    return _read(_file(), "Set your preferences again to replace it.")


def company_defaults() -> tuple[dict[str, str], list[str]]:
    """The settings that the computer's administrator has filled in, and any warnings."""
    settings, damage = _read(defaults_file(), "Ask your IT department to correct its JSON.")
    # A misspelt key for the folder must not pass for a company that has no rate books.
    for key in settings.model_extra or ():
        damage.append(f"{defaults_file()} has the unknown key {show.quoted(key)}.")
    keys = [key for key in Settings.model_fields if not key.startswith("signer_")]
    return {key: value for key in keys if (value := getattr(settings, key)).strip()}, damage


def usable_settings() -> tuple[Settings, list[str]]:
    """The user's settings, with the company's default for each blank; and any warnings."""
    (own, damage), (defaults, problems) = own_settings(), company_defaults()
    taken = {key: value for key, value in defaults.items() if not getattr(own, key).strip()}
    return own.model_copy(update=taken), damage + problems


def change_settings(**changes: str) -> None:
    """A value that equals the company's default is stored blank, so that it follows the default."""
    (settings, damage), (defaults, _) = own_settings(), company_defaults()
    changes = {key: "" if text == defaults.get(key) else text for key, text in changes.items()}
    make_folder(home())
    if damage:
        write_atomically(home() / "settings-damaged.json", read_start(_file(), LARGEST_FILE))
    text = json.dumps(settings.model_dump() | changes, indent=2)
    write_atomically(_file(), f"{text}\n".encode())
