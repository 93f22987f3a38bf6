"""Where both frozen programs start: wll, and wll-desktop, which has no console."""

import sys

from wll_desktop.cli import main

sys.exit(main())
