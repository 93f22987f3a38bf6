"""Formulas, cells and pages. No rule of rating is written here."""
