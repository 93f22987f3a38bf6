"""Formulas, cells and sheets. No rule of rating is written here."""
