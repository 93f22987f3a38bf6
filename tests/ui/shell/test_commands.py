"""The commands, their keys, and the page that lists them."""

import re
from collections import Counter

from tests.support import ROOT
from wll_desktop.ui.commands.command import Command
from wll_desktop.ui.shell import layout

COMMANDS = [command for menu in layout.BAR for command in menu.commands()]


def test_the_keyboard_page_lists_every_shortcut_and_no_other():
    page = (ROOT / "docs" / "keyboard.md").read_text("utf-8")
    table = page.partition("## Commands")[2].partition("\n## ")[0]
    rows = re.findall(r"^\| (.+?) \| (.+?) \|", table, re.MULTILINE)[1:]
    assert rows == [(", ".join(each.keys), each.name) for each in COMMANDS if each.keys]


def test_no_two_commands_share_a_shortcut():
    keys = Counter(key for each in COMMANDS if not each.is_local for key in each.keys)
    assert [key for key, uses in keys.items() if uses > 1] == []


def test_no_two_entries_of_a_menu_share_a_letter():
    shared = {}
    for menu in layout.BAR:
        entries = [entry for group in menu.groups for entry in group]
        labels = [each.label if isinstance(each, Command) else each.title for each in entries]
        letters = Counter(re.findall(r"&(\w)", " ".join(labels).lower()))
        shared |= {(menu.title, letter): uses for letter, uses in letters.items() if uses > 1}
    assert shared == {}
