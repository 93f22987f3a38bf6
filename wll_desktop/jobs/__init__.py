"""Whole jobs that the window, the command and the Python interface share."""
