"""The annual rating as formulas, which restate what `engine` works out."""
