"""Schedules of locations, as brokers send them."""
