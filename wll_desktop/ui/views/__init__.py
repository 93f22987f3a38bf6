"""The window's three panes."""
