"""What each command's module is handed, to declare its flags with."""

import argparse
from collections.abc import Callable

# From a command's name, summary and example.
Declare = Callable[[str, str, str], argparse.ArgumentParser]
