"""The forms. Each places the model's fields, and gives their help."""
