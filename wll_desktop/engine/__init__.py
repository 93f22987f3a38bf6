"""The manual, and nothing else: a quote and a rate book go in, and a worksheet comes out.

The arithmetic is in storage, handling, cold_storage and reporting, in the manual's order. `checks`
turns entries into figures and notices, `worksheet` holds the result, and `rating` joins them.
"""
