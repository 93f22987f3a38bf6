"""The tasks that the window, the command and the Python interface share."""
