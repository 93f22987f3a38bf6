"""Reading a cell's text as a figure, by a strict grammar."""
