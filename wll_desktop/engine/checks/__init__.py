"""Entries become figures here, with a notice for whatever is missing, owed or unlikely."""
