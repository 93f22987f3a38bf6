"""Quotes and rate books as frozen data, and the reading and showing of figures."""
