"""One year's worksheet as formulas: what `engine` works out."""
