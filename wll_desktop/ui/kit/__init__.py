"""The theme, and the general widgets that the rest of the window is built from."""
