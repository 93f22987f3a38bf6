"""The Summary, Underwriting and Notes sheets."""
