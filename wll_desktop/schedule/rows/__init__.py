"""Deciding which rows of a table are locations, and reading each location's entries."""
