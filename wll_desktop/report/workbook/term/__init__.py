"""The term and the reporting form as formulas: what `policy` works out."""
