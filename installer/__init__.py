"""Sets the project up, and builds its installers."""
