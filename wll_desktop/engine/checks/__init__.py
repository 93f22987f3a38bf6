"""Turns entries into figures, with a notice for any that is missing, unapproved or unlikely."""
