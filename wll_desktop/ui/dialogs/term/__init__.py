"""Dialogs for a policy's term: its transactions, its outcome and its versions."""
