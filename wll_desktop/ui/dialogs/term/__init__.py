"""Dialogs for a policy's transactions, outcome and signed versions."""
