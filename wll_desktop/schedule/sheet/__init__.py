"""A sheet as the broker saw it, whatever its format."""
