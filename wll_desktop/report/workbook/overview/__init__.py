"""The Summary and Notes sheets."""
