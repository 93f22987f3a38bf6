"""The first sheet and the last, which rate nothing."""
