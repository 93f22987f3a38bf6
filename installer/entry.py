"""Where both frozen programs start: wll, and wll-desktop, which has no console."""

import multiprocessing
import sys

from wll_desktop.cli import main

multiprocessing.freeze_support()  # `wll book` starts copies of itself to read a large folder.
sys.exit(main())
