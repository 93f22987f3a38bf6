"""The look, and the plain parts that the rest of the window is made of."""
