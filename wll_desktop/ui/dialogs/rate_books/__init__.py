"""Dialogs that create and list rate book editions, and re-rate a quote on one."""
