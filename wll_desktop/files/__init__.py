"""Reading and safely writing quotes and rate books."""
