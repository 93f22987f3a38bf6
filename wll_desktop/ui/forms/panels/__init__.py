"""The forms: each declares its fields, with their labels and help."""
